import { rationalToString } from "@seriatim/numbers";
import { readProblem, type ProblemInput } from "@seriatim/problem";
import { smallVariable } from "@seriatim/series";
import { isNumber, toText, type Expr } from "@seriatim/symbolic";
import { toExactValue } from "../public-numbers.js";
import { derive } from "./derivation.js";
import { once } from "./once.js";
import { notesOf, radiusText, seriesReport, sumOfParts } from "./series-report.js";
import type { SeriesOptions, SeriesResult } from "./types.js";

type Sum<V> = { text: string; terms: { exponent: V; log: number; coefficient: V; factor?: string }[] };

export async function deriveSeries(input: ProblemInput, options: SeriesOptions): Promise<SeriesResult> {
  const problem = await readProblem(input, options);
  const derivation = await derive(problem, options);
  const { expansion, parts, pade, laplacePade, closedForms, constants, radius } = derivation;
  const byUnknown = <T, R>(values: readonly T[], convert: (value: T) => R): Record<string, R> =>
    Object.fromEntries(problem.unknowns.map((name, j) => [name, convert(values[j])]));
  const sums = <V>(write: (value: Expr) => V): Record<string, Sum<V>> =>
    byUnknown(parts, (own) => ({
      text: toText(sumOfParts(expansion.place, own)),
      terms: own.flatMap(({ factor, terms }) =>
        terms.map(({ exponent, log, coefficient }) => ({
          exponent: write(exponent),
          log,
          coefficient: write(coefficient),
          ...(!isNumber(factor, 1) && { factor: toText(factor) }),
        })),
      ),
    }));
  const facts = {
    order: rationalToString(derivation.order),
    about: toText(expansion.place.point),
    variable: toText(smallVariable(expansion.place)),
    free: Object.fromEntries(
      expansion.free.map(({ name, meaning }) => [name, typeof meaning === "string" ? meaning : toText(meaning)]),
    ),
    branches: derivation.branches,
    radius: radius && radiusText(radius),
    notes: notesOf(derivation),
    pade:
      pade &&
      byUnknown(pade.entries, ({ formula, argument, contact }) => ({
        text: toText(formula),
        argument: toText(argument),
        contact,
      })),
    laplacePade:
      laplacePade &&
      byUnknown(laplacePade.entries, ({ transform, formula }) => ({
        transform: toText(transform),
        text: formula && toText(formula),
        proved: laplacePade.proved,
      })),
    closedForm:
      closedForms &&
      byUnknown(closedForms, ({ status, formula, generalTerm, reach }) => ({
        status,
        text: formula && toText(formula),
        generalTerm: generalTerm && toText(generalTerm),
        checkedBelow: Math.floor(reach),
      })),
    constants: constants && Object.fromEntries([...constants].map(([name, value]) => [name, toText(value)])),
  };
  const series = once(() => sums(toExactValue));
  return {
    ...facts,
    get series() {
      return series();
    },
    toJSON: () => ({ status: "ok", ...facts, series: sums(toText) }),
    report: () => seriesReport(derivation),
  };
}
