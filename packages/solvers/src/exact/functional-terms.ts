import { lcm, Q, rational, rationalToNumber, SeriatimError, type Polynomial, type Rational } from "@seriatim/numbers";
import { variableAt, type GeneralizedAlgebra, type GeneralizedSeries } from "@seriatim/series";
import { bind, compile, div, nodesOf, sub, symbol, toText, type Exact, type Expr, type Leaf } from "@seriatim/symbolic";
import type { LocalProblem } from "./local-problem.js";

type Formal = GeneralizedSeries<Exact>;

function notLocal(term: Expr, why: string): SeriatimError {
  return new SeriatimError(
    "unsupported",
    `${toText(term)} has no series at this point: ${why}.`,
    "Use solve for digits, or verify to check a formula.",
  );
}

function caputoOrder({ field }: LocalProblem, term: Extract<Expr, { kind: "caputo" }>): Rational {
  const order = field.toRational(field.fromExpr(term.order));
  if (!order || order.n <= 0n) throw notLocal(term, "its order is not a fixed positive fraction");
  return order;
}

/** The exponents of the series are multiples of 1/steps, and no derivative has a higher order than `order`. */
export function gridOf(local: LocalProblem): { steps: number; order: number } {
  let [steps, order] = [1n, 0];
  for (const node of nodesOf(...local.residuals)) {
    if (node.kind === "unknown") order = Math.max(order, node.order);
    if (node.kind === "pow" && node.base.kind === "symbol" && node.exponent.kind === "number") {
      steps = lcm(steps, node.exponent.value.d);
    }
    if (node.kind !== "caputo") continue;
    steps = lcm(steps, caputoOrder(local, node).d);
    order = Math.max(order, Math.ceil(rationalToNumber(caputoOrder(local, node))));
  }
  return { steps: Number(steps), order };
}

/** The residuals of equations with terms u(q*x) and Caputo derivatives, given a series for each unknown. */
export function functionalResiduals(
  local: LocalProblem,
  algebra: GeneralizedAlgebra<Exact>,
  unknowns: readonly Formal[],
): Formal[] {
  const { field, place, problem } = local;
  /** Multiplies the term of exponent e by weight(e), and lowers every exponent. */
  const termwise = ({ shift, body }: Formal, lowering: Rational, weight: (exponent: Exact) => Exact): Formal => {
    const rule = (k: number): Polynomial<Exact> => {
      if (body.at(k).length === 0) return [];
      const factor = weight(field.add(shift.value, algebra.lattice.at(k).value));
      return field.isZero(factor) ? [] : body.at(k).map((value) => field.mul(value, factor));
    };
    const lowered = algebra.exponents.sub(shift, algebra.exponents.rational(lowering));
    return { shift: lowered, body: algebra.bodies.define(rule, body.length) };
  };
  const ofLeaf = (leaf: Leaf): Formal => {
    if (leaf.kind === "symbol") {
      return leaf.name === place.variable ? variableAt(algebra, field, place) : algebra.monomial(field.fromExpr(leaf));
    }
    if (leaf.kind === "caputo") {
      if (!local.isLeftEnd()) throw notLocal(leaf, "it remembers all that happened since the left end");
      // Whole powers below the order vanish; t^e becomes gamma(e + 1)/gamma(e + 1 - order) t^(e - order).
      const order = caputoOrder(local, leaf);
      return termwise(evaluateAll([leaf.operand])[0], order, (value) => {
        const e = field.toRational(value) as Rational;
        if (e.d === 1n && Q.sub(e, order).n < 0n) return field.zero;
        const gamma = (a: Rational): Exact => field.apply("gamma", field.fromRational(Q.add(a, Q.one)));
        return field.div(gamma(e), gamma(Q.sub(e, order)));
      });
    }
    let series = unknowns[problem.unknowns.indexOf(leaf.name)];
    for (let k = 0; k < leaf.order; k++) series = termwise(series, Q.one, (e) => e);
    if (!leaf.at) return series;
    const scale = field.fromExpr(div(sub(leaf.at[0], place.point), sub(symbol(place.variable), place.point)));
    if (field.symbols(scale).includes(place.variable)) throw notLocal(leaf, "it takes the unknown somewhere else");
    return termwise(series, rational(0), (e) => field.pow(scale, e));
  };
  const evaluateAll = (exprs: readonly Expr[]): Formal[] => {
    const program = compile(exprs);
    return bind(program, algebra)(program.leaves.map(ofLeaf));
  };
  return evaluateAll(local.residuals);
}
