import { floats, formatFloat } from "@seriatim/numbers";
import { powerOf } from "@seriatim/series";
import { worstVerdict, type SeriesFinding, type SeriesVerification } from "@seriatim/solvers";
import { evaluate, parseExpression, symbolsOf, toText, type Expr } from "@seriatim/symbolic";
import { paragraph, type Inline } from "../output/report.js";
import { pointText } from "../solve/grid.js";
import type { Outcome } from "./outcome.js";
import type { SeriesCheck } from "./types.js";

const textOf = (value: Expr | string): string => (typeof value === "string" ? value : toText(value));

function checkOf({ verdict, rightBelow, difference }: SeriesFinding): SeriesCheck {
  if (verdict !== "refuted" || !difference) return { rightBelow };
  const { exponent, log, claimed, right } = difference;
  return {
    rightBelow,
    firstWrong: { exponent: toText(exponent), log, claimed: toText(claimed), right: textOf(right) },
  };
}

function sentences(
  name: string,
  { verdict, rightBelow, difference }: SeriesFinding,
  { place }: SeriesVerification,
  inDecimals: boolean,
): Inline[] {
  const isConstantTerm = rightBelow === "0" && !difference?.log;
  const power = powerOf(place, difference?.exponent ?? parseExpression(rightBelow), difference?.log);
  const rounded = verdict === "agrees" ? ", to the digits given" : "";
  const extent: Inline[] = isConstantTerm
    ? []
    : [`The series of ${name} is right before the term in `, power, `${rounded}. `];
  if (!difference) return extent;
  const term: Inline[] = isConstantTerm ? [`The constant term of ${name}`] : ["That coefficient"];
  if (verdict !== "refuted") return [...extent, ...term, ", which is not claimed, is ", difference.right, "."];
  const { claimed, right } = difference;
  const digits =
    inDecimals && typeof right !== "string" && symbolsOf(right).length === 0
      ? ` = ${formatFloat(evaluate(right, floats(128)), 12)}`
      : "";
  return [
    ...extent,
    ...term,
    " is given as ",
    inDecimals ? pointText(claimed) : claimed,
    " but is ",
    right,
    `${digits}.`,
  ];
}

/** The outcome of comparing truncated series with the exact ones. */
export function seriesOutcome(result: SeriesVerification, inDecimals: boolean): Outcome {
  const findings = [...result.findings];
  const blocks = findings.map(([name, finding]) => paragraph(...sentences(name, finding, result, inDecimals)));
  const notes = result.taken.map((fact) => `It was taken from the claim, and not checked, that ${fact}.`);
  const data = {
    verdict: worstVerdict(findings.map(([, { verdict }]) => verdict)),
    checks: findings.map(([name, { verdict }]) => ({ of: `series of ${name}`, verdict })),
    series: Object.fromEntries(findings.map(([name, finding]) => [name, checkOf(finding)])),
    notes,
  };
  return { data, blocks };
}
