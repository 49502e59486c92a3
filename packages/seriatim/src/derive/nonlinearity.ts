import {
  mul,
  parseName,
  replace,
  symbol,
  symbolsOf,
  unknown,
  unknownsOf,
  type Expr,
  type UnknownExpr,
} from "@seriatim/symbolic";
import { readExpression, type FormulaInput } from "../input/mathjs.js";

export interface Nonlinearity {
  readonly formula: Expr;
  readonly unknowns: readonly string[];
  /** The independent variables that it shows, in subscripts or otherwise. */
  readonly variables: readonly string[];
}

const USUAL_UNKNOWN = /^[uvw]\d*$/;
const USUAL_VARIABLES = ["x", "y", "z", "t"];
const SUBSCRIPTED = /^([A-Za-z]+\d*)_([xyzt]+)$/;

/** uu_x, uv and uu' are products. */
function withProductsSplit(draft: Expr): Expr {
  return replace(draft, (node) => {
    if (node.kind !== "symbol" && node.kind !== "unknown") return undefined;
    const [, front, name] = /^([uvw]+)([uvw](?:_[xyzt]+)?)$/.exec(node.name) ?? [];
    return front ? mul(...[...front].map(symbol), { ...node, name }) : undefined;
  });
}

/** u, v, w, and whatever has a derivative without being an abstract function of those. */
function evidentUnknowns(draft: Expr): string[] {
  const isOfVariables = ({ at = [] }: UnknownExpr): boolean =>
    unknownsOf(...at).length === 0 && symbolsOf(...at).every((name) => name !== "y" && USUAL_VARIABLES.includes(name));
  const differentiated = unknownsOf(draft).filter(
    (term) => term.order + term.partials.length > 0 && isOfVariables(term),
  );
  const names = [...symbolsOf(draft), ...unknownsOf(draft).map(({ name }) => name)];
  return [
    ...names.filter((name) => USUAL_UNKNOWN.test(name)),
    ...names.flatMap((name) => SUBSCRIPTED.exec(name)?.[1] ?? []),
    ...differentiated.map(({ name }) => name),
  ];
}

/**
 * Reads a formula in some unknowns, which are inferred unless `named`. If none is evident and `mustHaveUnknown`, it is y
 * or the only symbol that is no variable. Any other name with arguments is an abstract function.
 */
export function readNonlinearity(
  input: FormulaInput,
  named: readonly string[] | undefined,
  mustHaveUnknown: boolean,
): Nonlinearity {
  const draft = named ? readExpression(input) : withProductsSplit(readExpression(input));
  const symbols = symbolsOf(draft);
  const evident = evidentUnknowns(draft);
  const others = symbols.filter((name) => !USUAL_VARIABLES.includes(name));
  const fallback = !mustHaveUnknown ? [] : symbols.includes("y") ? ["y"] : others.length === 1 ? others : [];
  const unknowns = named?.map(parseName) ?? [...new Set(evident.length > 0 ? evident : fallback)].sort();
  const formula = replace(draft, (node) => {
    if (node.kind !== "symbol" && node.kind !== "unknown") return undefined;
    const [, name = node.name, subscript = ""] = SUBSCRIPTED.exec(node.name) ?? [];
    if (!unknowns.includes(name)) return undefined;
    if (node.kind === "symbol") return unknown(name, 0, undefined, [...subscript]);
    const at = node.at?.every((argument) => argument.kind === "symbol") ? undefined : node.at;
    return unknown(name, node.order, at, [...node.partials, ...subscript]);
  });
  const shown = [...symbols, ...unknownsOf(formula).flatMap(({ partials }) => partials)];
  return {
    formula,
    unknowns,
    variables: USUAL_VARIABLES.filter((name) => shown.includes(name) && !unknowns.includes(name)),
  };
}
