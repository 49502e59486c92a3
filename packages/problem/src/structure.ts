import { SeriatimError } from "@seriatim/numbers";
import { unknownsOf, type Expr } from "@seriatim/symbolic";

export interface Offsets {
  /** c[i]: how often equation i is differentiated. */
  readonly equationOffsets: readonly number[];
  /** d[j]: the highest derivative of unknown j after that. */
  readonly unknownOffsets: readonly number[];
  /** For each equation, the unknown it is matched with. */
  readonly transversal: readonly number[];
}

export interface Structure extends Offsets {
  /** The structural index: 0 for an ODE. */
  readonly index: number;
  readonly degreesOfFreedom: number;
}

const ROUNDING = 1e-9;

/** A transversal of highest total weight, by shortest augmenting paths; undefined if every one meets a -Infinity. */
function heaviestTransversal(weights: readonly (readonly number[])[]): number[] | undefined {
  const size = weights.length;
  const rowOf = new Array<number>(size).fill(-1);
  for (let row = 0; row < size; row++) {
    const gain = [...weights[row]];
    const cameFrom = new Array<number>(size).fill(-1);
    for (let improved = true; improved;) {
      improved = false;
      rowOf.forEach((holder, column) => {
        if (holder < 0) return;
        weights[holder].forEach((weight, next) => {
          const moved = gain[column] - weights[holder][column] + weight;
          if (moved > gain[next] + ROUNDING) [gain[next], cameFrom[next], improved] = [moved, column, true];
        });
      });
    }
    const open = gain.map((value, column) => (rowOf[column] < 0 ? value : -Infinity));
    if (Math.max(...open) === -Infinity) return undefined;
    let column = open.indexOf(Math.max(...open));
    for (; cameFrom[column] >= 0; column = cameFrom[column]) rowOf[column] = rowOf[cameFrom[column]];
    rowOf[column] = row;
  }
  return weights.map((_, row) => rowOf.indexOf(row));
}

/**
 * The smallest c >= 0 and d with d[j] - c[i] >= signature[i][j], and equality on a transversal (Pryce 2001). Entries are
 * -Infinity where an unknown does not occur. Undefined if the equations cannot each be matched with an unknown.
 */
export function signatureOffsets(signature: readonly (readonly number[])[]): Offsets | undefined {
  const transversal = heaviestTransversal(signature);
  if (!transversal) return undefined;
  for (let c = signature.map(() => 0); ;) {
    const previous = c;
    const d = signature.map((_, j) => Math.max(...signature.map((row, i) => row[j] + previous[i])));
    c = transversal.map((j, i) => d[j] - signature[i][j]);
    if (c.every((value, i) => Math.abs(value - previous[i]) < ROUNDING)) {
      return { equationOffsets: c, unknownOffsets: d, transversal };
    }
  }
}

/** The order, index and degrees of freedom of the system `residuals` = 0 in one variable. */
export function analyseStructure(residuals: readonly Expr[], unknowns: readonly string[]): Structure {
  const signature = residuals.map((residual) => {
    const terms = unknownsOf(residual);
    return unknowns.map((name) => Math.max(...terms.filter((term) => term.name === name).map((term) => term.order)));
  });
  const offsets = residuals.length === unknowns.length ? signatureOffsets(signature) : undefined;
  if (!offsets) {
    throw new SeriatimError(
      "invalid-problem",
      `The ${residuals.length} equation(s) cannot be matched one to one with the unknowns ${unknowns.join(", ")}.`,
      "Give one equation for each unknown, and a value for each parameter.",
    );
  }
  const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);
  return {
    ...offsets,
    index: Math.max(...offsets.equationOffsets) + (offsets.unknownOffsets.includes(0) ? 1 : 0),
    degreesOfFreedom: total(offsets.unknownOffsets) - total(offsets.equationOffsets),
  };
}
