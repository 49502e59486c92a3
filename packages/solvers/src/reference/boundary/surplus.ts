import { attempt, floats, hasCode } from "@seriatim/numbers";
import { add, infiniteSign, mul, unknown, ZERO } from "@seriatim/symbolic";
import { Model } from "../model.js";
import type { ReferenceRequest } from "../request.js";
import type { ReferenceRunner } from "../runner.js";
import { boundaryValueRunner } from "./runner.js";

/** No user's name can hold a space. */
const FRICTION = "added friction";

/** The problem with an unknown amount of friction in the equation of its highest derivative. */
function withFriction({ problem, system, domain, aliases }: Model): Model {
  const j = system.orders.indexOf(Math.max(...system.orders));
  const friction = mul(unknown(FRICTION), unknown(system.unknowns[j], system.orders[j] - 1));
  const equations = problem.equations.map((equation, i) =>
    system.structure.transversal[i] === j ? { ...equation, left: add(equation.left, friction) } : equation,
  );
  return new Model(
    {
      ...problem,
      unknowns: [...problem.unknowns, FRICTION],
      equations: [...equations, { left: unknown(FRICTION, 1), right: ZERO, text: FRICTION }],
      guess: system.unknowns.every((name) => problem.guess.has(name))
        ? new Map([...problem.guess, [FRICTION, ZERO]])
        : problem.guess,
    },
    domain,
    aliases,
  );
}

/**
 * A kink, a pulse or a periodic orbit of a conservative equation is posed with one condition more than its order, since
 * one follows from the others. Unknown friction restores the count, and must come out as zero.
 */
export function runnerAllowingSurplus(model: Model, request: ReferenceRequest): ReferenceRunner {
  try {
    return boundaryValueRunner(model, request);
  } catch (error) {
    if (
      !hasCode(error, "contradictory-conditions") ||
      error.details?.surplus !== "1" ||
      model.system.structure.index > 0
    )
      throw error;
    const runner = attempt(
      () => boundaryValueRunner(withFriction(model), request),
      "missing-conditions",
      "contradictory-conditions",
      "not-isolated",
    );
    if (!runner) throw error;
    const where = [...model.points, ZERO].find((point) => !infiniteSign(point)) ?? ZERO;
    return async (bits) => {
      const solution = await runner(bits).catch((failure: unknown) =>
        Promise.reject(hasCode(failure, "no-solution") ? error : failure),
      );
      if (floats(53).magnitude(solution.valueOf(unknown(FRICTION, 0, [where]))) > 24 - bits) throw error;
      return solution;
    };
  }
}
