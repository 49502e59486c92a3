import { differentiate, nodesOf, residualOf, toText, unknown, unknownsOf, type Expr } from "@seriatim/symbolic";
import { constantSign, ifPossible } from "../constant-signs.js";
import { ceilingOfOrder } from "./caputo.js";
import type { Claim } from "./claim.js";
import { criticalsOf, type Critical } from "./domain/criticals.js";
import { fieldOf } from "./domain/region.js";
import { together, undecided, type Finding } from "./finding.js";
import { limitOf } from "./limits/limit.js";
import { isHistory, Substitution } from "./substitution.js";

/** The highest derivative of an unknown by one variable that the equations take. */
function orderOf({ problem, region }: Claim, name: string, variable: string): number {
  const residuals = problem.equations.map(residualOf);
  const orderIn = (...exprs: Expr[]): number[] =>
    unknownsOf(...exprs).flatMap((term) =>
      term.name === name ? [term.order + term.partials.filter((by) => by === variable).length] : [],
    );
  const fractional = nodesOf(...residuals).flatMap((node) =>
    node.kind === "caputo"
      ? orderIn(node.operand).map((order) => order + (ifPossible(() => ceilingOfOrder(node.order, region)) ?? 1))
      : [],
  );
  return Math.max(0, ...orderIn(...residuals), ...fractional);
}

/** Whether an equation may itself jump at the point, so that the highest derivative must be free to follow. */
function hasStepAt(claim: Claim, variable: string, point: Expr): boolean {
  const { problem, region } = claim;
  const field = fieldOf(region);
  const vanishes = ({ expr }: Critical): boolean => {
    const limit = ifPossible(() => limitOf(new Substitution(claim).into(expr), { variable, point, side: 1 }, field));
    return limit?.kind === "finite" && field.isZero(limit.value);
  };
  const canJump = ({ kind, node }: Critical): boolean =>
    kind === "pole" || kind === "log" || (node.kind === "call" && node.name === "sign");
  const criticals = problem.equations.flatMap((equation) => criticalsOf(residualOf(equation)));
  return (
    criticals.filter(canJump).some(vanishes) || problem.conditions.some((condition) => isHistory(problem, condition))
  );
}

/** Whether an unknown is unbounded on the near side of a point. */
export function blowsUpAt(claim: Claim, variable: string, point: Expr): boolean {
  return [...claim.candidates.values()].some(
    (candidate) => limitOf(candidate, { variable, point, side: -1 }, fieldOf(claim.region)).kind === "infinite",
  );
}

/** Whether the candidates, with as many derivatives as the equations take, pass continuously through a point. */
export function checkJunction(claim: Claim, variable: string, point: Expr): Finding {
  const witness = new Map([[variable, point]]);
  const place = `${variable} = ${toText(point)}`;
  const findings: Finding[] = [];
  for (const [name, candidate] of claim.candidates) {
    const highest = orderOf(claim, name, variable);
    let derivative: Expr | undefined = candidate;
    for (
      let order = 0;
      order <= highest;
      order++, derivative = ifPossible(() => differentiate(derivative as Expr, variable))
    ) {
      const isOde = claim.problem.variables.length === 1;
      const label = toText(
        isOde ? unknown(name, order) : unknown(name, 0, undefined, new Array<string>(order).fill(variable)),
      );
      const field = fieldOf(claim.region);
      const [left, right] = [-1, 1].map((side) => derivative && limitOf(derivative, { variable, point, side }, field));
      if (left?.kind === "infinite" || right?.kind === "infinite") {
        return { verdict: "refuted", witness, reason: `${label} is infinite at ${place}, inside the domain.` };
      }
      const doubt = undecided(`It is not known whether ${label} is continuous at ${place}.`);
      if (left?.kind !== "finite" || right?.kind !== "finite") {
        findings.push(doubt);
        break;
      }
      const jump = field.toExpr(field.sub(right.value, left.value));
      if (field.equal(left.value, right.value) || (order === highest && hasStepAt(claim, variable, point))) continue;
      if (!ifPossible(() => constantSign(jump))) findings.push(doubt);
      else
        return {
          verdict: "refuted",
          witness,
          isJump: true,
          reason: `${label} jumps by ${toText(jump)} at ${place}, inside the domain.`,
        };
    }
  }
  return together(findings);
}
