import { describe, examples, methods, plotSvg, render, SeriatimError, type Plot } from "@seriatim/seriatim";
import type { Services } from "../protocol.js";
import { CALLS } from "./compute.js";
import { Fields } from "./fields.js";
import { viewsOf } from "./views.js";

/** A result with nothing to draw, such as that of a partial differential equation, is still a result. */
async function figureOf(result: { plot?(): Plot }): Promise<string | undefined> {
  try {
    return result.plot && (await plotSvg(result.plot()));
  } catch (error) {
    if (error instanceof SeriatimError) return undefined;
    throw error;
  }
}

export const services: Services = {
  catalogue: async () => ({
    gallery: examples().examples.map((entry) => ({ ...entry, text: entry.text.replaceAll("; ", "\n") })),
    choices: new Map([["method", (await methods()).methods.map(({ name }) => name)]]),
  }),

  preview: async ({ fields }) => {
    const problem = fields.get("problem") ?? "";
    if (problem.trim() === "") return [];
    const blocks = (await describe(problem)).report().filter((block) => block.kind !== "heading");
    return viewsOf([{ kind: "heading", text: "Understood as" }, ...blocks]);
  },

  compute: async ({ job, fields }, onProgress) => {
    const result = await CALLS[job](new Fields(fields), { onProgress });
    // A problem is already restated in the preview.
    const blocks = result.report().filter((block) => !(block.context && fields.has("problem")));
    return {
      views: viewsOf(blocks),
      latex: render(result, "latex"),
      csv: render(result, "csv"),
      json: render(result, "json"),
      svg: await figureOf(result),
    };
  },
};
