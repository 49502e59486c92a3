import { bracketedRoot, SeriatimError } from "@seriatim/numbers";
import { functionOf, hasUnknown, isKink, nodesOf, type Expr } from "@seriatim/symbolic";
import { deviatingArguments } from "../methods/spectral/deviations.js";
import type { Stage } from "../methods/spectral/engine/stage.js";
import type { Model } from "../methods/spectral/model.js";
import { Mesh } from "../methods/spectral/spaces/mesh.js";

const SEARCH_CELLS = 256;
const MOST_BREAKPOINTS = 2000;

/**
 * The ends of the interval, and between them the points where the solution may lose smoothness: those at which an
 * argument reaches the left end, where the history stops, or another such point, and the kinks of abs and sign of x
 * (Bellen and Zennaro 2003).
 */
export function breakpoints<T>(stage: Stage<T>, model: Model): T[] {
  const field = stage.real();
  const { edges: grid } = Mesh.uniform(stage, model, SEARCH_CELLS);
  const [start, end] = [grid[0], grid[SEARCH_CELLS]];
  const resolution = field.magnitude(field.sub(end, start)) + 32 - field.bits;
  const found = [end, start];
  /** The function that adds the points at which a formula in x takes a value. */
  const crossingsOf = (formula: Expr): ((target: T) => void) => {
    const run = functionOf(field, [formula], [model.variable]);
    const values = grid.map((x) => run([x])[0]);
    return (target) => {
      const sides = values.map((value) => field.compare(value, target));
      sides.slice(1).forEach((side, i) => {
        if (side === sides[i] || sides[i] === 0) return;
        const root =
          side === 0 ? grid[i + 1] : bracketedRoot(field, (x) => field.sub(run([x])[0], target), grid[i], grid[i + 1]);
        if (found.every((point) => field.magnitude(field.sub(point, root)) > resolution)) found.push(root);
      });
    };
  };
  for (const node of nodesOf(...model.residuals)) {
    if (node.kind === "call" && isKink(node) && !hasUnknown(node)) crossingsOf(node.argument)(field.zero);
  }
  const deviations = deviatingArguments(model).map(crossingsOf);
  for (let next = 1; next < found.length; next++) {
    stage.control.check();
    for (const addCrossings of deviations) addCrossings(found[next]);
    if (found.length > MOST_BREAKPOINTS) {
      throw new SeriatimError(
        "work-limit",
        `The delays leave more than ${MOST_BREAKPOINTS} points at which the solution is not smooth.`,
        "Use a shorter interval.",
      );
    }
  }
  return found.sort(field.compare);
}
