import { CHEBYSHEV } from "@seriatim/bases";
import { attempt, type BigFloat, type Control } from "@seriatim/numbers";
import { ONE, sub, unknown, type Expr } from "@seriatim/symbolic";
import { solveTask, type SolvedTask, type Task } from "../methods/spectral/engine/solve.js";
import type { Functions, Space } from "../methods/spectral/engine/space.js";
import type { Stage } from "../methods/spectral/engine/stage.js";
import type { Scheme } from "../methods/spectral/engine/system.js";
import { fractionalScheme } from "../methods/spectral/fractional-scheme.js";
import type { Model } from "../methods/spectral/model.js";
import { collocationAt, piecewiseScheme } from "../methods/spectral/piecewise-scheme.js";
import { chebyshevNodes, lobattoNodes } from "../methods/spectral/rows/collocation.js";
import { expandSolution, POWER_BITS_PER_DEGREE } from "../methods/spectral/spaces/cell-bases.js";
import { formulaStart } from "../methods/spectral/starts.js";
import { withPast } from "./history.js";
import type { Memory } from "./memory.js";

/** All that a cell needs to know of the solution to its left. */
export interface Past {
  /** For each unknown, its value and derivatives at the cell's left edge. */
  readonly initial: readonly (readonly Expr[])[];
  readonly functions: Functions<BigFloat>;
  readonly memory?: Memory;
}

function withMemory({ field }: Stage<BigFloat>, space: Space<BigFloat>, memory?: Memory): Space<BigFloat> {
  return {
    ...space,
    formOf: (term) => {
      const form = space.formOf(term);
      return memory && term.caputo ? { ...form, constant: field.add(form.constant, memory.valueOf(term)) } : form;
    },
  };
}

/** The initial value problem on one cell, by Chebyshev collocation; undefined if Newton's method fails. */
export function solveCell(
  cell: Model,
  past: Past,
  size: number,
  bits: number,
  control: Control,
): SolvedTask | undefined {
  const { initial, functions, memory } = past;
  // A Caputo equation is of the first kind in the next whole derivative; a node at the right edge keeps that stable.
  const plain = memory
    ? fractionalScheme(
        cell,
        cell.orders.map(() => ({ choice: CHEBYSHEV, power: ONE, count: size })),
        lobattoNodes,
      )
    : piecewiseScheme(cell, 1, (stage) => expandSolution(stage, CHEBYSHEV, size), collocationAt(chebyshevNodes));
  // The past is known in floats only, and `solveTask` builds a scheme in nothing else.
  const scheme = ((stage: Stage<BigFloat>) =>
    plain(stage).map(({ space, rows }) => ({
      space: withPast(stage, withMemory(stage, space, memory), stage.value(cell.from), functions),
      rows,
    }))) as Scheme;
  const conditions = cell.unknowns.flatMap((name, j) =>
    initial[j].slice(0, cell.orders[j]).map((value, order) => sub(unknown(name, order, [cell.from]), value)),
  );
  const constants = formulaStart(
    cell,
    initial.map(([value]) => value),
  );
  const task: Task = {
    equations: { ...cell, conditions },
    scheme,
    starts: [constants],
    iteration: { kind: "newton" },
    guard: memory ? POWER_BITS_PER_DEGREE * size : 0,
  };
  return attempt(() => solveTask(task, bits, control), "no-convergence", "undefined", "singular-matrix");
}
