import { parseName, symbolsOf, unknownsOf, type Expr } from "@seriatim/symbolic";
import { readExpression, type FormulaInput } from "../input/mathjs.js";

export interface Nonlinearity {
  readonly formula: Expr;
  readonly unknowns: readonly string[];
  /** The independent variables that it shows, in subscripts or otherwise. */
  readonly variables: readonly string[];
}

const USUAL_UNKNOWN = /^[uvw]\d*$/;
const USUAL_VARIABLES = ["x", "y", "z", "t"];
const SUBSCRIPTED = /^([A-Za-z]+\d*)_([xyztr]+)$/;

/**
 * Reads a formula in some unknowns. Unless they are named, they are u, v, w and whatever has a derivative.
 * With none of those, y or a lone other symbol is taken if `mustHaveUnknown`.
 */
export function readNonlinearity(
  input: FormulaInput,
  named: readonly string[] | undefined,
  mustHaveUnknown: boolean,
): Nonlinearity {
  const draft = readExpression(input);
  const symbols = symbolsOf(draft);
  const subscripted = symbols.map((name) => SUBSCRIPTED.exec(name)).filter((match) => match !== null);
  const terms = unknownsOf(draft);
  const isVariable = (name: string): boolean => name !== "y" && USUAL_VARIABLES.includes(name);
  const isApplied = ({ at }: (typeof terms)[number]): boolean =>
    at !== undefined && (unknownsOf(...at).length > 0 || !symbolsOf(...at).every(isVariable));
  const inferred = [
    ...symbols.filter((name) => USUAL_UNKNOWN.test(name)),
    ...subscripted.map((match) => match[1]),
    ...terms
      .filter(
        (term) => USUAL_UNKNOWN.test(term.name) || (!isApplied(term) && (term.order > 0 || term.partials.length > 0)),
      )
      .map(({ name }) => name),
  ];
  const others = symbols.filter((name) => !isVariable(name));
  const fallback = mustHaveUnknown ? (others.includes("y") ? ["y"] : others.length === 1 ? others : []) : [];
  const unknowns = named?.map(parseName) ?? [...new Set(inferred.length > 0 ? inferred : fallback)].sort();
  const letters = [...subscripted.flatMap((match) => [...match[2]]), ...terms.flatMap((term) => term.partials)];
  const shown = [...USUAL_VARIABLES, "r"].filter(
    (name) => !unknowns.includes(name) && (letters.includes(name) || (name !== "r" && symbols.includes(name))),
  );
  // With a second variable in the context, u_x stays a partial derivative and is not turned into u'.
  const variables = letters.length > 0 ? [...new Set([...shown, "x", "t"])] : shown;
  const context = { unknowns, variables: letters.length > 0 ? variables : shown.slice(0, 1) };
  return { formula: readExpression(input, context), unknowns, variables };
}
