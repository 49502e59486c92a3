import { SeriatimError } from "@seriatim/numbers";
import type { ProblemFile, ProblemInput } from "@seriatim/problem";
import { checkLimit, parseExpression } from "@seriatim/symbolic";
import { describe } from "../input/index.js";
import { gridPoints, pointText } from "../solve/grid.js";
import { accuracyOf } from "../solve/questions.js";
import type { SweepOptions } from "./types.js";

export interface Axis {
  readonly name: string;
  readonly values: readonly string[];
}

/** What is asked, in a form that does not depend on how the problem was typed. */
export interface Plan {
  readonly problem: ProblemFile;
  readonly options: Pick<
    SweepOptions,
    "digits" | "places" | "at" | "grid" | "zeros" | "first" | "all" | "method" | "settings"
  >;
  readonly over: readonly Axis[];
}

function axisOf([name, given]: [string, string | readonly string[]]): Axis {
  const texts = [given].flat();
  if (texts.length === 0 || texts.some((text) => typeof text !== "string")) {
    throw new SeriatimError(
      "invalid-option",
      `The values of ${name} must be given as text.`,
      'Write them as in "0:1:0.1".',
    );
  }
  const values: string[] = [];
  for (const text of texts.flatMap((list) => list.replace(/,\s*$/, "").split(","))) {
    const points = text.includes(":") ? gridPoints(text) : [parseExpression(text)];
    checkLimit("tableRows", values.length + points.length);
    for (const point of points) values.push(pointText(point));
  }
  return { name, values };
}

export async function planOf(input: ProblemInput, options: SweepOptions): Promise<Plan> {
  const over = Object.entries(options.over ?? {}).map(axisOf);
  if (over.length === 0) {
    throw new SeriatimError(
      "invalid-option",
      "No parameter is given to sweep over.",
      "Name one, as in --param m=0:4.5:0.5.",
    );
  }
  checkLimit("tableRows", pointCount(over));
  const freed = Object.fromEntries(over.map(({ name }) => [name, null]));
  const { problem } = await describe(input, { ...options, parameters: { ...options.parameters, ...freed } });
  const { at = [], zeros = [], grid, first, all = false, method = "auto", settings = {} } = options;
  const { digits, places } = accuracyOf(options);
  const accuracy = places === undefined ? { digits } : { places };
  return {
    problem,
    options: { ...accuracy, at: [at].flat(), grid, zeros: [zeros].flat(), first, all, method, settings },
    over,
  };
}

export function pointCount(over: readonly Axis[]): number {
  return over.reduce((count, { values }) => count * values.length, 1);
}

export function pointAt(over: readonly Axis[], index: number): Record<string, string> {
  let stride = pointCount(over);
  return Object.fromEntries(
    over.map(({ name, values }) => {
      stride /= values.length;
      return [name, values[Math.floor(index / stride) % values.length]];
    }),
  );
}

/** JSON that does not depend on the order of keys. */
function fingerprint(data: unknown): string {
  return JSON.stringify(data, (_, value: unknown) =>
    value && typeof value === "object" && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
}

/** What keeps the rows of two plans from being pooled, in words; undefined if nothing does. */
export function difference(a: Plan, b: Plan): string | undefined {
  const differ = (part: (plan: Plan) => unknown): boolean => fingerprint(part(a)) !== fingerprint(part(b));
  if (differ(({ problem }) => ({ ...problem, title: undefined }))) return "a different problem";
  if (differ(({ over }) => over)) return "other parameter values";
  return differ(({ options }) => options) ? "other options" : undefined;
}
