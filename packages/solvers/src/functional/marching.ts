import { floats, formatFloat, largestMagnitude, SeriatimError, type BigFloat, type Control } from "@seriatim/numbers";
import { num, ONE, type Expr } from "@seriatim/symbolic";
import type { Solved } from "../methods/spectral/engine/solve.js";
import type { Functions } from "../methods/spectral/engine/space.js";
import { floatStage } from "../methods/spectral/engine/stage.js";
import type { Model } from "../methods/spectral/model.js";
import { breakpoints } from "./breakpoints.js";
import { solveCell } from "./cell.js";
import type { Outcome } from "./growth.js";
import { historyFunctions, type History } from "./history.js";
import { Memory } from "./memory.js";

/** Every cell of a Caputo equation looks back on all before it, so far fewer can be afforded. */
const MOST_CELLS = { plain: 20_000, withMemory: 400 };
const GUARD_BITS = 64;
/** A cell this many bits shorter than the interval, where the solution grows or Newton's method fails, is the end. */
const COLLAPSE_BITS = 32;

/** The solution counts as growing once it is this many bits larger than on the first cell. */
const GROWTH_BITS = 8;
/** Where the solution passes through zero, a cell's error is measured against the last cell's size less these bits. */
const DIP_BITS = 16;

export interface MarchStart {
  readonly history: History;
  /** For each unknown, its value and derivatives at the left end. */
  readonly initial: readonly (readonly Expr[])[];
  /** For a Caputo equation: the solution as far as `end`, in a basis that holds its fractional powers. */
  readonly opening?: { readonly solved: Solved; readonly end: Expr };
}

function stopped(x: BigFloat, variable: string, growing: boolean): SeriatimError {
  const location = formatFloat(x, 6);
  return new SeriatimError(
    growing ? "blow-up" : "singularity",
    `The solution ${growing ? "blows up" : "cannot be continued"} near ${variable} = ${location}.`,
    "End the interval before that point.",
    { details: { location } },
  );
}

function tooManyCells(x: BigFloat, variable: string): SeriatimError {
  return new SeriatimError(
    "work-limit",
    `The method of steps used up its cells at ${variable} = ${formatFloat(x, 8)}.`,
    "Ask for fewer digits, or use a shorter interval.",
  );
}

function openMemory(
  start: BigFloat,
  end: BigFloat,
  solved: Solved,
  size: number,
  bits: number,
  control: Control,
): Memory {
  // On the second half of the opening, the singularity lets Chebyshev coefficients fall by 2.5 bits a degree.
  const count = Math.max(size, Math.ceil(bits / 2.5) + 8);
  const stage = floatStage(bits + GUARD_BITS + 3 * count, control);
  const { field } = stage;
  const middle = stage.real().ldexp(field.add(start, end), -1);
  const memory = new Memory(stage, count, bits + 16);
  memory.addSingular(start, middle, solved.functions, floats(bits + 32));
  memory.addSmooth(middle, end, solved.functions);
  return memory;
}

/**
 * The method of steps for an initial value problem whose arguments never run ahead. Each cell is one Chebyshev
 * collocation; it is shortened until its last coefficients are below 2^-bits, and never spans a breakpoint.
 */
export async function march(
  model: Model,
  start: MarchStart,
  size: number,
  bits: number,
  control: Control,
): Promise<Outcome> {
  const { opening } = start;
  const stage = floatStage(bits + GUARD_BITS, control);
  const field = stage.real();
  const stops = breakpoints(stage, model);
  const length = field.sub(stops[stops.length - 1], stops[0]);
  const before = historyFunctions(stage, model, start.history);
  const cells: { from: BigFloat; solved: Solved }[] = opening ? [{ from: stops[0], solved: opening.solved }] : [];
  // A point within rounding of a breakpoint belongs to the cell on its right.
  const { compare } = floatStage(bits + GUARD_BITS / 2, control);
  const functions: Functions<BigFloat> = (term) =>
    (cells.findLast(({ from }) => compare(term.at as BigFloat, from) >= 0)?.solved.functions ?? before)(term);
  const exactly = (value: BigFloat): Expr => num(field.toRational(value));
  const valuesAt = (at: BigFloat): Expr[][] =>
    model.orders.map((order, unknown) =>
      Array.from({ length: Math.max(1, order) }, (_, k) => exactly(functions({ unknown, order: k, at }))),
    );
  const first = start.initial.map((values, j) =>
    values.length > 0 ? values : [model.guess.get(model.unknowns[j]) ?? ONE],
  );

  let x = opening ? stage.value(opening.end) : stops[0];
  let width = opening ? field.ldexp(field.sub(x, stops[0]), -1) : length;
  const memory = opening && openMemory(stops[0], x, opening.solved, size, bits, control);
  for (let next = 1; next < stops.length;) {
    control.report("marching", field.toNumber(field.div(field.sub(x, stops[0]), length)));
    await control.breathe();
    const reaches = field.compare(field.scale(width, { n: 5n, d: 4n }), field.sub(stops[next], x)) >= 0;
    const end = reaches ? stops[next] : field.add(x, width);
    const past = { initial: cells.length > 0 ? valuesAt(x) : first, functions, memory };
    const solved = solveCell({ ...model, from: exactly(x), to: exactly(end) }, past, size, bits, control);
    const latest = cells[cells.length - 1]?.solved.scale ?? -Infinity;
    const tail = solved
      ? largestMagnitude(
          field,
          solved.coefficients.flatMap((c) => c.slice(-4)),
        )
      : Infinity;
    const excess = tail === -Infinity ? tail : tail - Math.max(solved?.scale ?? 0, latest - DIP_BITS) + bits;
    // The last coefficients scale like width^size, so the next width follows from how far they miss.
    const factor = Math.min(2, Math.max(0.25, 0.9 * 2 ** (-excess / size)));
    const taken = field.sub(end, x);
    if (solved && excess <= 0) {
      cells.push({ from: x, solved });
      memory?.addSmooth(x, end, solved.functions);
      x = end;
      if (reaches) next++;
      if (!reaches || field.compare(taken, width) > 0) width = field.mul(taken, field.fromNumber(factor));
    } else width = field.mul(taken, field.fromNumber(Math.min(0.75, factor)));
    const shrunk = field.magnitude(length) - field.magnitude(width);
    const growing = latest > Math.max(0, cells[0]?.solved.scale ?? 0) + GROWTH_BITS;
    if (shrunk > (growing || !solved ? COLLAPSE_BITS : bits + 16)) throw stopped(x, model.variable, growing);
    if (cells.length > MOST_CELLS[memory ? "withMemory" : "plain"]) throw tooManyCells(x, model.variable);
  }
  const scale = Math.max(...cells.map(({ solved }) => solved.scale));
  return { stage, functions, scale, facts: { by: "the method of steps", cells: cells.length, degree: size - 1 } };
}
