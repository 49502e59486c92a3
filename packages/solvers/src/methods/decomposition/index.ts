import { isKink, nodesOf, residualOf, toText } from "@seriatim/symbolic";
import type { Method } from "../method.js";
import { adm } from "./adm.js";
import { dtm } from "./dtm.js";
import { neural } from "./neural/method.js";
import { vim } from "./vim.js";

/** A method that expands at one point cannot see a kink elsewhere, and its result says so. */
function bySeries(method: Method): Method {
  return {
    ...method,
    async run(request) {
      request.control.report(`expanding by ${method.name}`);
      const approximation = await method.run(request);
      const { equations, conditions } = request.problem;
      const kink = nodesOf(...[...equations, ...conditions].map(residualOf)).find(isKink);
      if (!kink) return approximation;
      const warning = `The expansion does not see where the argument of ${toText(kink)} changes sign, and is wrong past that.`;
      return { ...approximation, notes: [...(approximation.notes ?? []), warning] };
    },
  };
}

export const DECOMPOSITION_METHODS: readonly Method[] = [...[dtm, adm, vim].map(bySeries), neural];
