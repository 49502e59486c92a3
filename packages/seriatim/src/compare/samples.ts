import { doubles } from "@seriatim/numbers";
import type { Problem } from "@seriatim/problem";
import { evolutionForm, intervalOf, spaceExtents } from "@seriatim/solvers";
import {
  add,
  evaluate,
  infiniteSign,
  num,
  ONE,
  pointBetween,
  sub,
  unknown,
  ZERO,
  type Expr,
  type UnknownExpr,
} from "@seriatim/symbolic";

/** One unknown at one sample point. */
export interface Sample {
  readonly term: UnknownExpr;
  /** The first variable there. */
  readonly x: number;
}

export interface Sampling {
  readonly samples: readonly Sample[];
  /** For each variable, how many points were taken and between which ends. */
  readonly axes: readonly { readonly count: number; readonly from: Expr; readonly to: Expr }[];
}

/** How far an infinite interval is sampled. */
const REACH = num(10);

function finitePart([from, to]: readonly [Expr, Expr]): [Expr, Expr] {
  const [left, right] = [from, to].map((end) => (infiniteSign(end) ? undefined : end));
  return [left ?? sub(right ?? ZERO, REACH), right ?? add(left ?? ZERO, REACH)];
}

/** Equally spaced points, ends included. A space variable without two edges is sampled from 0 to 1. */
export function samplingOf(problem: Problem, count: number): Sampling {
  const extents = problem.variables.length > 1 ? spaceExtents(evolutionForm(problem)) : [];
  const intervals = [
    finitePart(intervalOf(problem)),
    ...extents.map(([from, to]) => [from ?? sub(to ?? ONE, ONE), to ?? add(from ?? ZERO, ONE)]),
  ];
  const axes = intervals.map(([from, to]) => ({ count, from, to }));
  const along = ({ from, to }: (typeof axes)[number]): Expr[] =>
    Array.from({ length: count }, (_, k) => (k === count - 1 ? to : pointBetween(from, to, num(k, count - 1))));
  // The first variable runs fastest, since a PDE's values at one place share their series.
  const points = axes.reduceRight<Expr[][]>(
    (later, axis) => later.flatMap((rest) => along(axis).map((coordinate) => [coordinate, ...rest])),
    [[]],
  );
  const samples = points.flatMap((at) =>
    problem.unknowns.map((name) => ({ term: unknown(name, 0, at), x: evaluate(at[0], doubles) })),
  );
  return { samples, axes };
}
