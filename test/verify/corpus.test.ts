import { verify } from "@seriatim/seriatim";
import { corpusCases } from "../support/corpus.js";

test.each(corpusCases().filter(({ exact }) => exact))(
  "$id is proved, and refuted once it is off by 1e-40",
  async ({ problem, exact }) => {
    const variable = problem.variable ?? problem.variables[0];
    const perturbed = Object.entries(exact).map(([name, formula]) => `${name} = ${formula} + ${variable}^7/10^40`);
    expect((await verify(problem, { candidates: exact })).verdict).toBe("proved");
    expect((await verify(problem, { candidates: perturbed })).verdict).toBe("refuted");
  },
);
