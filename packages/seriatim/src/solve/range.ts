import { floats, type BigFloat } from "@seriatim/numbers";
import { PiecewiseSolution, roughly, type NumericSolution } from "@seriatim/solvers";
import { evaluate, infiniteSign, type Expr } from "@seriatim/symbolic";

/** The stretch of a solution that can be searched, as points that follow it closely. */
function stopsOf(solution: NumericSolution, domain: readonly Expr[]): BigFloat[] {
  const field = floats(solution.bits + 32);
  if (!(solution instanceof PiecewiseSolution)) {
    const [from, to] = domain.map(roughly);
    const centre = [from, to, 0].find(Number.isFinite) as number;
    return domain.map((end) =>
      infiniteSign(end) ? field.fromNumber(centre + 10 * infiniteSign(end)) : evaluate(end, field),
    );
  }
  const stops = [
    ...solution.pieces.flatMap((piece) => piece.from ?? []),
    ...solution.pieces.slice(-1).flatMap((piece) => piece.to ?? []),
  ];
  // The last part before a cut-off is bent by it.
  const cutOffs = ["leftCutOffAt", "rightCutOffAt"].map((fact, side) =>
    infiniteSign(domain[side]) ? solution.facts[fact] : undefined,
  );
  const [from, to] = [stops[0], stops[stops.length - 1]].map(field.toNumber);
  const margin = (0.4 * (to - from)) / cutOffs.filter((cutOff) => cutOff !== undefined).length;
  const [low, high] = cutOffs.map((cutOff, side) =>
    cutOff === undefined ? undefined : field.fromNumber(side === 0 ? from + margin : to - margin),
  );
  const inner = stops.filter((x) => (!low || field.compare(x, low) > 0) && (!high || field.compare(x, high) < 0));
  return [...(low ? [low] : []), ...inner, ...(high ? [high] : [])];
}

/** A power-law tail is searched over this many doublings of the variable. */
const TAIL_DOUBLINGS = 64;

/** `stopsOf`, continued far into any power-law tail. */
export function searchStopsOf(solution: NumericSolution, domain: readonly Expr[]): BigFloat[] {
  const stops = stopsOf(solution, domain);
  if (!(solution instanceof PiecewiseSolution)) return stops;
  const { pieces, field } = solution;
  const beyond = (x: BigFloat): BigFloat[] => Array.from({ length: TAIL_DOUBLINGS }, (_, k) => field.ldexp(x, k + 1));
  return [
    ...(pieces[0].from ? [] : beyond(stops[0]).reverse()),
    ...stops,
    ...(pieces[pieces.length - 1].to ? [] : beyond(stops[stops.length - 1])),
  ];
}

/** The stretch worth a table or a plot. Towards infinity it stays with the inner part, where the solution does most. */
export function shownRange(solution: NumericSolution, domain: readonly Expr[]): [number, number] {
  const stops = stopsOf(solution, domain).map(floats(53).toNumber);
  const [first, last] = [stops[0], stops[stops.length - 1]];
  const margin = "segments" in solution.facts ? (0.45 * (last - first)) / domain.filter(infiniteSign).length : 0;
  return [infiniteSign(domain[0]) ? first + margin : first, infiniteSign(domain[1]) ? last - margin : last];
}
