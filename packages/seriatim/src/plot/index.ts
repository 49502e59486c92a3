import type { Plot } from "./plot.js";

export type { Plot, PlotAxis, PlotCurve } from "./plot.js";

/** A figure as a standalone SVG document. */
export async function plotSvg(plot: Plot): Promise<string> {
  const { drawFigure } = await import("./figure.js");
  return drawFigure(plot);
}
