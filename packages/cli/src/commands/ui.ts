import type { Command } from "commander";
import { wholeNumber } from "../command.js";

interface UiFlags {
  readonly port?: number;
  readonly export?: string;
}

const EXAMPLES = `
Examples:
  seriatim ui
  seriatim ui --port 8080
  seriatim ui --export site`;

async function ui(flags: UiFlags): Promise<void> {
  const { exportSite, serveSite } = await import("../ui/site.js");
  if (flags.export !== undefined) {
    exportSite(flags.export);
    console.error(`Wrote the playground to ${flags.export}. Any static host can serve that folder.`);
    return;
  }
  console.log(await serveSite(flags.port));
  console.error("Open that address in a browser. Ctrl-C stops the server.");
}

export function register(program: Command): void {
  program
    .command("ui")
    .description("serve the playground to a browser on this machine")
    .option("--port <number>", "the port; 0 takes any free one (default: 8737, or a free one)", wholeNumber)
    .option("--export <folder>", "write the playground's files for a static host instead")
    .addHelpText("after", EXAMPLES)
    .action(ui);
}
