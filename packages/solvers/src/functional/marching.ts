import { attempt, formatFloat, largestMagnitude, SeriatimError, type BigFloat, type Control } from "@seriatim/numbers";
import { num, sub, unknown, type Expr } from "@seriatim/symbolic";
import { solveTask, type Solved, type SolvedTask } from "../methods/spectral/engine/solve.js";
import type { Functions } from "../methods/spectral/engine/space.js";
import { floatStage, type Stage } from "../methods/spectral/engine/stage.js";
import type { Scheme } from "../methods/spectral/engine/system.js";
import { CHEBYSHEV } from "../methods/spectral/half-line.js";
import type { Model } from "../methods/spectral/model.js";
import { collocationAt, piecewiseScheme } from "../methods/spectral/piecewise-scheme.js";
import { chebyshevNodes } from "../methods/spectral/rows/collocation.js";
import { expandSolution } from "../methods/spectral/spaces/cell-bases.js";
import { formulaStart } from "../methods/spectral/starts.js";
import type { NumericSolution } from "../solution.js";
import { breakpoints } from "./breakpoints.js";
import { historyFunctions, withPast, type History } from "./history.js";

const MOST_CELLS = 20_000;
const GUARD = 64;

/** One cell of the method of steps: the initial value problem on [from, to], with everything to its left known. */
function solveCell(
  cell: Model,
  initial: readonly Expr[][],
  past: Functions<BigFloat>,
  size: number,
  bits: number,
  control: Control,
): SolvedTask {
  const plain = piecewiseScheme(
    cell,
    1,
    (stage) => expandSolution(stage, CHEBYSHEV, size),
    collocationAt(chebyshevNodes),
  );
  // This scheme is only ever built in floats.
  const scheme = ((stage: Stage<BigFloat>) =>
    plain(stage).map(({ space, rows }) => ({
      space: withPast(stage, space, stage.value(cell.from), past),
      rows,
    }))) as Scheme;
  const conditions = cell.unknowns.flatMap((name, j) =>
    initial[j].slice(0, cell.orders[j]).map((value, order) => sub(unknown(name, order, [cell.from]), value)),
  );
  const starts = [
    formulaStart(
      cell,
      initial.map(([value]) => value),
    ),
  ];
  return solveTask(
    { equations: { ...cell, conditions }, scheme, starts, iteration: { kind: "newton" } },
    bits,
    control,
  );
}

function stopped(x: BigFloat, variable: string, growing: boolean): SeriatimError {
  const location = formatFloat(x, 8);
  return new SeriatimError(
    growing ? "blow-up" : "singularity",
    `The solution ${growing ? "blows up" : "cannot be continued"} near ${variable} = ${location}.`,
    "End the interval before that point.",
    { details: { location } },
  );
}

/**
 * The method of steps for an initial value problem whose arguments never run ahead. Each cell is one Chebyshev
 * collocation; it is halved until its last coefficients are below 2^-bits, and never spans a breakpoint.
 */
export async function march(
  model: Model,
  given: { readonly history: History; readonly initial: readonly Expr[][] },
  size: number,
  bits: number,
  control: Control,
): Promise<Solved & Pick<NumericSolution, "facts">> {
  const stage = floatStage(bits + GUARD, control);
  const field = stage.real();
  const stops = breakpoints(stage, model);
  const length = field.sub(stops[stops.length - 1], stops[0]);
  const before = historyFunctions(stage, model, given.history);
  const cells: { start: BigFloat; solved: SolvedTask }[] = [];
  // A point within rounding of a breakpoint belongs to the cell on its right.
  const { compare } = floatStage(bits + GUARD / 2, control);
  const functions: Functions<BigFloat> = (term) =>
    (cells.findLast(({ start }) => compare(term.at as BigFloat, start) >= 0)?.solved.functions ?? before)(term);
  const exactly = (value: BigFloat): Expr => num(field.toRational(value));

  let initial: readonly Expr[][] = given.initial.map((values, j) =>
    values.length > 0 ? values : [model.guess.get(model.unknowns[j]) ?? num(1)],
  );
  let width = length;
  for (let [x, next] = [stops[0], 1]; next < stops.length;) {
    control.report("stepping through the delays", field.toNumber(field.div(field.sub(x, stops[0]), length)));
    await control.breathe();
    const rest = field.sub(stops[next], x);
    const reaches = field.compare(field.scale(width, { n: 5n, d: 4n }), rest) >= 0;
    const end = reaches ? stops[next] : field.add(x, width);
    const cell = { ...model, from: exactly(x), to: exactly(end) };
    const solved = attempt(
      () => solveCell(cell, initial, functions, size, bits, control),
      "no-convergence",
      "undefined",
      "singular-matrix",
    );
    const latest = cells[cells.length - 1]?.solved.scale ?? -Infinity;
    const tail = solved
      ? largestMagnitude(
          field,
          solved.coefficients.flatMap((c) => c.slice(-4)),
        )
      : Infinity;
    const excess = tail === -Infinity ? tail : tail - Math.max(solved?.scale ?? 0, latest - 16) + bits;
    // The last coefficients scale like width^size, so the width follows from how far they miss.
    const factor = Math.min(2, Math.max(0.25, 0.9 * 2 ** (-excess / size)));
    const taken = field.sub(end, x);
    if (solved && excess <= 0) {
      cells.push({ start: x, solved });
      initial = model.orders.map((order, j) =>
        Array.from({ length: Math.max(1, order) }, (_, k) =>
          exactly(solved.functions({ unknown: j, order: k, at: end })),
        ),
      );
      x = end;
      if (reaches) next++;
      if (!reaches || field.compare(taken, width) > 0) width = field.mul(taken, field.fromNumber(factor));
    } else width = field.mul(taken, field.fromNumber(Math.min(0.75, factor)));
    const shrunk = field.magnitude(length) - field.magnitude(width);
    const growing = latest > Math.max(0, cells[0]?.solved.scale ?? 0) + 16;
    if (shrunk > (growing || !solved ? 48 : bits + 16) || cells.length > MOST_CELLS)
      throw stopped(x, model.variable, growing);
  }
  const scale = Math.max(...cells.map(({ solved }) => solved.scale));
  return { stage, functions, scale, facts: { by: "the method of steps", cells: cells.length, degree: size - 1 } };
}
