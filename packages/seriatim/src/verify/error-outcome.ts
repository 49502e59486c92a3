import { decimalToString, floats, formatFloat, roundToDigits, type BigFloat } from "@seriatim/numbers";
import { showBound, worstVerdict, type ApproximationVerification } from "@seriatim/solvers";
import { evaluate, toText, type Expr } from "@seriatim/symbolic";
import { paragraph } from "../output/report.js";
import { valuesOf, type Outcome } from "./outcome.js";
import type { Check, LargestError } from "./types.js";

const rough = floats(64);

/** The place of a maximum is known to about half as many digits as the search resolves. */
function placeText(coordinate: Expr): string {
  const exact = toText(coordinate);
  return exact.length <= 5 ? exact : formatFloat(evaluate(coordinate, rough), 4);
}

/** The outcome of measuring errors. Without a tolerance it claims nothing, and has no checks. */
export function errorOutcome(
  { irregularity, errors, notes }: ApproximationVerification,
  tolerance?: BigFloat,
): Outcome {
  const checks: Check[] = [];
  const blocks = [];
  const largest = new Map<string, LargestError>();
  if (irregularity && tolerance) {
    checks.push({
      of: "error",
      verdict: "refuted",
      at: valuesOf(irregularity.witness ?? new Map()),
      reason: irregularity.reason,
    });
    blocks.push(paragraph(irregularity.reason ?? ""));
  }
  for (const [name, { error, at: point, reference }] of errors) {
    const isZero = rough.isZero(error.value);
    const text = isZero ? "0" : decimalToString(roundToDigits(error.value, 3), 1);
    const at = Object.fromEntries([...point].map(([variable, value]) => [variable, placeText(value)]));
    const truth = formatFloat(reference, 3);
    largest.set(name, { error: text, at, reference: truth });
    const where = Object.entries(at)
      .map((pair) => pair.join(" = "))
      .join(", ");
    const sentence = isZero
      ? `No error of ${name} above ${showBound(error.error)} was found.`
      : `The largest error of ${name} against the reference solution is ${text}, at ${where}, where ${name} is ${truth}.`;
    blocks.push(paragraph(sentence));
    if (!tolerance) continue;
    const margin = rough.sub(tolerance, error.value);
    const isClear = rough.compare(rough.abs(margin), error.error) > 0;
    checks.push({
      of: `error of ${name}`,
      verdict: !isClear ? "undecided" : rough.sign(margin) > 0 ? "agrees" : "refuted",
      at,
      residual: text,
    });
  }
  return {
    data: {
      verdict: worstVerdict(checks.map(({ verdict }) => verdict)),
      checks,
      errors: Object.fromEntries(largest),
      notes,
    },
    blocks,
  };
}
