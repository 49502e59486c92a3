import { infiniteSign, symbol, toText } from "@seriatim/symbolic";
import { pointText, type CandidateCheck, type CandidateVerification } from "@seriatim/solvers";
import { paragraph, type Block, type Inline } from "../output/report.js";
import { valuesOf, type Outcome } from "./outcome.js";
import type { Check } from "./types.js";

const SHOWN_POINTS = 3;

function checkOf(
  { statement, verdict, witness, residual, formula, points, reason, hint }: CandidateCheck,
  digits: number,
): Check {
  return {
    of: statement.text,
    verdict,
    ...(witness?.size && { at: valuesOf(witness) }),
    ...(residual && { residual }),
    ...(formula && { formula: toText(formula) }),
    ...(verdict === "agrees" && { points: points?.filter(({ size }) => size > 0).map(valuesOf), digits }),
    ...((reason ?? hint) && { reason: reason ?? hint }),
  };
}

/** Why a check is not proved, in a sentence or two. */
function explanation(
  { verdict, witness, residual, formula, points = [], reason }: CandidateCheck,
  digits: number,
): Inline[] {
  if (verdict === "agrees") {
    const places = points.filter(({ size }) => size > 0).map(pointText);
    const more = places.length > SHOWN_POINTS ? ` and ${places.length - SHOWN_POINTS} more points` : "";
    const where = places.length > 0 ? ` at ${places.slice(0, SHOWN_POINTS).join("; ")}${more}` : "";
    return [`The residual is below 1e-${digits}${where}. ${reason ?? ""}`.trim()];
  }
  const where = witness?.size ? ` at ${pointText(witness)}` : "";
  if (reason)
    return [
      verdict === "refuted" && witness && !reason.includes(pointText(witness)) && witness.size > 1
        ? `${reason} The witness is ${pointText(witness)}.`
        : reason,
    ];
  return formula
    ? ["The residual is ", formula, `, which is ${residual}${where}.`]
    : [`The residual is ${residual}${where}.`];
}

function scope({ ranges }: CandidateVerification): Inline[] {
  const bounded = [...ranges].filter(([, { from, to }]) => !infiniteSign(from) || !infiniteSign(to));
  return bounded.flatMap(([name, { from, to }], i) => [i === 0 ? " for " : ", ", from, " < ", symbol(name), " < ", to]);
}

/** The outcome of substituting formulas into the problem. */
export function formulaOutcome(result: CandidateVerification): Outcome {
  const { verdict, checks, digits, ranges } = result;
  const provisos = result.provisos.map(({ expr, positive }): Inline[] => [expr, positive ? " > 0" : " != 0"]);
  const provided = provisos.flatMap((proviso, i) => [i === 0 ? ", provided that " : " and ", ...proviso]);
  const blocks: Block[] = [
    { kind: "table", header: ["check", "verdict"], rows: checks.map((check) => [check.statement.text, check.verdict]) },
    ...checks.flatMap((check) =>
      check.verdict === "proved"
        ? []
        : [paragraph(`${check.statement.text}: `, ...explanation(check, digits), check.hint ? ` ${check.hint}` : "")],
    ),
    ...(verdict === "proved"
      ? [paragraph("The candidate solves the problem exactly", ...scope(result), ...provided, ".")]
      : []),
  ];
  const data = {
    verdict,
    checks: checks.map((check) => checkOf(check, digits)),
    domain: Object.fromEntries([...ranges].map(([name, { from, to }]) => [name, [toText(from), toText(to)]])),
    provisos: provisos.map((parts) => parts.map((part) => (typeof part === "string" ? part : toText(part))).join("")),
  };
  return { data, blocks };
}
