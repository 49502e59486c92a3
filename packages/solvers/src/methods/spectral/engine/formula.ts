import type { AnalyticField } from "@seriatim/numbers";
import {
  derivation,
  differentiate,
  functionOf,
  hasUnknown,
  infiniteSign,
  keyOf,
  nodesOf,
  ONE,
  replace,
  symbol,
  symbolsOf,
  ZERO,
  type Expr,
  type UnknownExpr,
} from "@seriatim/symbolic";
import type { Term } from "./space.js";

export interface Names {
  readonly variable: string;
  readonly unknowns: readonly string[];
}

/** One formula at one point, as a function of the values of its terms. */
export interface PlacedFormula<T> {
  readonly terms: readonly Term<T>[];
  /** For each term, whether the partial derivative in it is free of the unknowns. */
  readonly linear: readonly boolean[];
  value(terms: readonly T[]): T;
  gradient(terms: readonly T[]): T[];
}

/** Users' names cannot hold this character. */
export const internalSymbol = (role: string, index: number): Expr => symbol(`#${role}${index}`);

type TermExpr = UnknownExpr | Extract<Expr, { kind: "caputo" }>;

/** The operand of a Caputo term is a single unknown by now. */
const unknownIn = (term: TermExpr): UnknownExpr => (term.kind === "caputo" ? (term.operand as UnknownExpr) : term);

/** What must be evaluated to know a term: its argument, and the order and slope of its Caputo operator. */
function placeOf(term: TermExpr, variable: string): [Expr, Expr, Expr] {
  const argument = unknownIn(term).at?.[0] ?? symbol(variable);
  if (term.kind === "caputo") return [argument, term.order, differentiate(argument, variable)];
  return [infiniteSign(argument) ? ZERO : argument, ZERO, ZERO];
}

/**
 * Prepares a formula in the unknowns for many points. The parts that hold no unknown are evaluated once for each point,
 * from `symbols`, which has the variable and any data the discretization has named.
 */
export function prepareFormula<T>(
  field: AnalyticField<T>,
  expr: Expr,
  { variable, unknowns }: Names,
): (symbols: ReadonlyMap<string, T>) => PlacedFormula<T> {
  const found = new Map<string, { term: TermExpr; standIn: Expr }>();
  const data: Expr[] = [];
  const skeleton = replace(expr, (node) => {
    if (node.kind === "unknown" || node.kind === "caputo") {
      if (!found.has(keyOf(node))) found.set(keyOf(node), { term: node, standIn: internalSymbol("term", found.size) });
      return found.get(keyOf(node))?.standIn;
    }
    if (hasUnknown(node)) return undefined;
    return nodesOf(node).some((part) => part.kind === "symbol") ? internalSymbol("data", data.push(node) - 1) : node;
  });
  const entries = [...found.values()].sort((a, b) => unknownIn(b.term).order - unknownIn(a.term).order);
  const termNames = symbolsOf(...entries.map((entry) => entry.standIn));
  const inputNames = [...termNames, ...symbolsOf(...data.map((_, i) => internalSymbol("data", i)))];
  const partials = termNames.map((name) => derivation(skeleton, (leaf) => (leaf.name === name ? ONE : ZERO)));
  const linear = partials.map((partial) => !symbolsOf(partial).some((name) => termNames.includes(name)));
  const value = functionOf(field, [skeleton], inputNames);
  const gradient = functionOf(field, partials, inputNames);

  const known = [...entries.flatMap(({ term }) => placeOf(term, variable)), ...data];
  const knownNames = symbolsOf(...known);
  const evaluateKnown = functionOf(field, known, knownNames);
  return (symbols) => {
    const x = symbols.get(variable);
    const values = evaluateKnown(knownNames.map((name) => symbols.get(name) as T));
    const dataValues = values.slice(3 * entries.length);
    const terms = entries.map(({ term }, i): Term<T> => {
      const { name, order, at } = unknownIn(term);
      return {
        unknown: unknowns.indexOf(name),
        order,
        at: at && infiniteSign(at[0]) ? "infinity" : values[3 * i],
        caputo: term.kind === "caputo" ? { x: x as T, order: values[3 * i + 1], slope: values[3 * i + 2] } : undefined,
        inCondition: x === undefined,
      };
    });
    return {
      terms,
      linear,
      value: (inputs) => value([...inputs, ...dataValues])[0],
      gradient: (inputs) => gradient([...inputs, ...dataValues]),
    };
  };
}
