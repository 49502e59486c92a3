import { Control, SeriatimError } from "@seriatim/numbers";
import { bindParameters, contextOf, readProblem, type Problem, type ProblemInput } from "@seriatim/problem";
import { confirmValues, referenceRunner } from "@seriatim/solvers";
import { checkCount, checkLimit, parseExpression, substitute, unknownsOf, type Expr } from "@seriatim/symbolic";
import { measure, SPARE_PLACES, type Measurement, type Yardstick } from "./measure.js";
import { planRuns } from "./plan.js";
import { presentComparison } from "./present.js";
import { samplingOf, type Sampling } from "./samples.js";
import type { CompareOptions, Comparison, ComparisonRow } from "./types.js";

const DEFAULTS = { digits: 30, points: 101, pointsOfPde: 3, methodTimeout: 60 };

function readQuantity(text: string, problem: Problem): Expr {
  const expr = substitute(parseExpression(text, contextOf(problem)), problem.parameters);
  const terms = unknownsOf(expr);
  if (terms.length > 0 && terms.every((term) => term.at)) return expr;
  throw new SeriatimError("invalid-option", `${text} is not a point value.`, "Write it as in u(0.5) or u'(0).");
}

async function yardstickOf(
  problem: Problem,
  { samples }: Sampling,
  at: readonly string[],
  digits: number,
  control: Control,
): Promise<Yardstick> {
  const exprs = [...at.map((text) => readQuantity(text, problem)), ...samples.map(({ term }) => term)];
  control.report("finding the reference solution");
  const runner = await referenceRunner(problem, { control, terms: unknownsOf(...exprs) });
  const { values } = await confirmValues(runner, exprs, { digits, places: digits + SPARE_PLACES, control });
  const targets = exprs.map((expr, k) => ({ expr, truth: values[k].value }));
  return {
    problem,
    digits,
    quantities: new Map(at.map((text, k) => [text, targets[k]])),
    samples: samples.map(({ x }, k) => ({ ...targets[at.length + k], x })),
  };
}

/** The observed order is taken against the size of the approximation, or against the setting if that stays the same. */
function withOrder({ row, size }: Measurement, before: Measurement | undefined): ComparisonRow {
  const [earlier, later] = [before?.row.error, row.error];
  if (before?.row.method !== row.method || !earlier || !later || earlier.isZero() || later.isZero()) return row;
  const growth =
    size && before.size && size !== before.size ? size / before.size : Number(row.varied) / Number(before.row.varied);
  const ratio = earlier.div(later);
  const order = ratio.ln().toNumber() / Math.log(growth);
  return { ...row, ratio: ratio.toNumber(), ...(Number.isFinite(order) && growth > 0 && { order }) };
}

export async function runComparison(input: ProblemInput, options: CompareOptions): Promise<Comparison> {
  const {
    digits = DEFAULTS.digits,
    methodTimeout = DEFAULTS.methodTimeout,
    at = [],
    signal,
    timeout = Infinity,
  } = options;
  checkCount("digits", digits, "digits");
  if (!(methodTimeout > 0)) {
    throw new SeriatimError("invalid-option", "The time for one method must be positive.", "Give it in seconds.");
  }
  const control = new Control(options);
  const deadline = Date.now() + 1000 * timeout;
  const read = await readProblem(input, options);
  const problem = bindParameters(read);
  const points = options.points ?? (problem.variables.length > 1 ? DEFAULTS.pointsOfPde : DEFAULTS.points);
  checkCount("points", points, "tableRows", 2);
  checkLimit("tableRows", points ** problem.variables.length);
  const { runs, varied } = planRuns(problem, options);
  const sampling = samplingOf(problem, points);
  const yardstick = await yardstickOf(problem, sampling, at, digits, control);

  const measurements: Measurement[] = [];
  for (const run of runs) {
    control.report(`running ${run.method.name}`, measurements.length / runs.length);
    const left = Math.ceil((deadline - Date.now()) / 1000);
    measurements.push(await measure(run, yardstick, { signal, timeout: Math.min(methodTimeout, left) }));
    await control.breathe();
  }
  const rows = measurements.map((each, k) => withOrder(each, measurements[k - 1]));
  const [{ failure }] = rows;
  if (failure && rows.every((row) => row.failure)) throw new SeriatimError(failure.code, failure.message, failure.hint);
  return presentComparison({ problem: read, rows, varied, sampling, digits, at, times: options.times ?? true });
}
