import {
  floats,
  formatFloat,
  powersOf,
  Q,
  rational,
  rationalToString,
  solveLinear,
  type BigFloat,
  type Rational,
} from "@seriatim/numbers";
import { num, polynomialIn, symbol, type Expr } from "@seriatim/symbolic";
import type { Approximation, MethodRun } from "../method.js";
import type { FractionalSolution } from "../residual.js";
import { switchSetting } from "../settings.js";
import { ConfirmedRuns } from "./confirm.js";
import { solveExactly, solveTask, type Expansion, type Solved, type SolvedTask, type Task } from "./engine/solve.js";
import { functionsOf, type Functions } from "./engine/space.js";
import type { Model } from "./model.js";
import { evaluationsOf } from "./solution.js";

type Facts = Approximation["facts"];

export interface Design extends Omit<Task, "equations"> {
  /** The equations, where the scheme needs other unknowns or conditions than the model's. */
  readonly equations?: Task["equations"];
  /** The number of basis functions of one unknown. */
  readonly size: number;
  readonly notes?: readonly string[];
  /** Whether the approximation is defined outside the interval too. */
  readonly extrapolates?: boolean;
}

const MOST_PRINTED_PIECES = 8;

/** A solution whose every value is confirmed across the runs. */
export function confirmedSolution<Run extends Solved>(
  model: Model,
  runs: ConfirmedRuns<Run>,
  facts: Facts,
  {
    functionsIn = (run) => run.functions,
    extrapolates = false,
  }: { functionsIn?: (run: Run) => Functions<BigFloat>; extrapolates?: boolean } = {},
): FractionalSolution {
  const of = (run: Run): ReturnType<typeof evaluationsOf> =>
    evaluationsOf(model, { stage: run.stage, functions: functionsIn(run) }, extrapolates);
  return {
    bits: runs.bits,
    facts,
    valueOf: (term) => runs.confirm((run) => of(run).valueOf(term)),
    caputoAt: (term, point) => runs.confirm((run) => of(run).caputoAt(term, point)),
  };
}

/** The exact polynomial on each cell, by interpolation. */
function exactPieces(
  { variable, unknowns }: Model,
  { spaces, coefficients }: Expansion<Rational>,
): { label: string; expr: Expr }[] {
  const functions = functionsOf(Q, spaces, coefficients);
  return unknowns.flatMap((name, unknown) => {
    const { edges = [], degree = 0 } = spaces[unknown].pieces ?? {};
    if (edges.length > MOST_PRINTED_PIECES + 1) return [];
    return edges.slice(1).map((right, cell) => {
      const step = Q.mul(Q.sub(right, edges[cell]), rational(1, degree + 1));
      const points = Array.from({ length: degree + 1 }, (_, i) => Q.add(edges[cell], Q.mul(step, rational(i))));
      const values = points.map((at) => functions({ unknown, order: 0, at }));
      const monomials = solveLinear(
        Q,
        points.map((x) => powersOf(Q, x, degree + 1)),
        values,
      );
      return {
        label: edges.length === 2 ? name : `${name} on [${rationalToString(edges[cell])}, ${rationalToString(right)}]`,
        expr: polynomialIn(
          symbol(variable),
          monomials.map((coefficient) => num(coefficient)),
        ),
      };
    });
  });
}

function reported<T>({ spaces, coefficients }: Expansion<T>, j: number): readonly T[] {
  return spaces[j].reported?.(coefficients[j]) ?? coefficients[j];
}

function coefficientNotes(
  model: Model,
  runs: ConfirmedRuns<SolvedTask>,
  digits: number,
  exact?: Expansion<Rational>,
): string[] {
  const lists = new WeakMap<SolvedTask, (readonly BigFloat[])[]>();
  const listsOf = (run: SolvedTask): (readonly BigFloat[])[] => {
    if (!lists.has(run))
      lists.set(
        run,
        model.unknowns.map((_, j) => reported(run, j)),
      );
    return lists.get(run) ?? [];
  };
  return model.unknowns.map((name, j) => {
    const texts = exact
      ? reported(exact, j).map(rationalToString)
      : listsOf(runs.latest)[j].map((_, i) =>
          formatFloat(
            runs.confirm((run) => listsOf(run)[j][i]),
            digits,
          ),
        );
    return `Coefficients of ${name}: ${texts.join(", ")}`;
  });
}

/** A power of two in decimal, to two digits. */
function powerOfTwoText(log2: number): string {
  const field = floats(64);
  return log2 === -Infinity ? "0" : formatFloat(field.pow(field.fromNumber(2), field.fromNumber(log2)), 2);
}

/** Runs a design: exactly where it can, and in any case at two precisions. */
export async function approximate(model: Model, design: Design, request: MethodRun): Promise<Approximation> {
  const { settings, digits, control } = request;
  const { size, iteration, extrapolates } = design;
  const task = { equations: model, ...design };
  const runs = await ConfirmedRuns.start<SolvedTask>(
    (accuracy, earlier) => solveTask(task, accuracy, control, earlier),
    digits,
    control,
  );
  const { steps, scale, stage, linear } = runs.latest;
  const exact = linear && iteration.kind !== "picard" ? solveExactly(task, control) : undefined;

  // Steps that change nothing in the digits asked are not shown. A run that ended sooner has reached its limit.
  const settled = steps.findIndex(({ change }) => change < scale - runs.bits);
  const shown = iteration.kind !== "quasilinearization" ? [] : settled < 0 ? steps : steps.slice(0, settled);
  const iterates = shown.map(({ change }, i) => {
    const functionsIn = (run: SolvedTask): Functions<BigFloat> => run.steps[i]?.functions ?? run.functions;
    return confirmedSolution(
      model,
      runs,
      { step: i + 1, change: powerOfTwoText(change) },
      { functionsIn, extrapolates },
    );
  });
  const facts = {
    size,
    arithmetic: exact ? "exact" : `${stage.real().bits} bits`,
    ...(steps.length > 0 && { steps: settled < 0 ? steps.length : settled }),
  };
  const unsettled = steps.length > 0 && settled < 0;
  const stopped = `The iteration was stopped after step ${steps.length}, which changed a nodal value by`;
  return {
    ...confirmedSolution(model, runs, facts, { extrapolates }),
    notes: [
      ...new Set([...model.notes, ...(design.notes ?? [])]),
      ...(switchSetting(settings, "coefficients") ? coefficientNotes(model, runs, digits, exact) : []),
      ...(unsettled ? [`${stopped} ${powerOfTwoText(steps[steps.length - 1].change)}.`] : []),
    ],
    ...(exact && { formulas: exactPieces(model, exact) }),
    ...(iterates.length > 0 && { iterates }),
  };
}
