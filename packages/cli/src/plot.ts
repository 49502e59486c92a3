import { plotSvg, type Plot } from "@seriatim/seriatim";
import type { Command } from "commander";
import { checkWritable, writeOutput } from "./files.js";

export interface PlotFlags {
  readonly plot?: string;
}

/** Adds --plot. A file that cannot be written is refused before the work starts. */
export function withPlotFlag(command: Command, description: string): Command {
  return command.option("--plot <file.svg>", description).hook("preAction", () => {
    const { plot } = command.opts<PlotFlags>();
    if (plot !== undefined) checkWritable(plot);
  });
}

export async function savePlot(result: { plot(): Plot }, { plot }: PlotFlags): Promise<void> {
  if (plot !== undefined) writeOutput(plot, await plotSvg(result.plot()));
}
