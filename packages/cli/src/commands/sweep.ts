import { EXIT_STATUS } from "@seriatim/numbers";
import { mergeSweeps, SeriatimError, type Shard, type Sweep } from "@seriatim/seriatim";
import { InvalidArgumentError, type Command } from "commander";
import {
  print,
  problemOptions,
  problemText,
  wholeNumber,
  withOutputFlags,
  withProblemFlags,
  type OutputFlags,
} from "../command.js";
import { writeOutput } from "../files.js";
import { savePlot, withPlotFlag, type PlotFlags } from "../plot.js";
import { clearProgress } from "../progress.js";
import { isJournalPath, openJournal, readJournal } from "../sweep/journal.js";
import { solveOptions, withSolveFlags, type SolveFlags } from "./solve.js";

type TableFlags = OutputFlags & PlotFlags;

interface SweepFlags extends SolveFlags, TableFlags {
  readonly shard?: Shard;
  readonly jobs?: number;
}

const JSON_LINES: string = "jsonl";

const SWEEP_HELP = `
A --param with a range A:B:STEP or a list A,B,C is swept. --timeout holds for each point.
With --out, the same command resumes a run that was stopped.

Examples:
  seriatim sweep lane-emden --param m=0:4.5:0.5 --zeros u --first 1 --digits 30
  seriatim sweep troesch --param mu=1,2,5,10 --at "u'(0)" --out slopes.csv --plot slopes.svg
  seriatim sweep bratu --param lambda=0.5:3.5:0.5 --at "u'(0)" --shard 1/4 --out part-1.jsonl`;

const MERGE_HELP = `
Examples:
  seriatim merge part-*.jsonl --out slopes.csv`;

function shardNamed(text: string): Shard {
  const match = /^(\d+)\/(\d+)$/.exec(text);
  if (!match) throw new InvalidArgumentError("It must have the form K/N, as in 1/4.");
  return [Number(match[1]), Number(match[2])];
}

function wantsJsonLines({ format, out = "" }: TableFlags): boolean {
  return format === JSON_LINES || isJournalPath(out);
}

/** Adds --plot, and JSON Lines to the formats. */
function withTableFlags(command: Command): Command {
  for (const option of command.options.filter(({ long }) => long === "--format")) {
    const { parseArg } = option;
    option.description += `, ${JSON_LINES}`;
    option.argParser((text) => (text === JSON_LINES ? text : parseArg?.(text, text)));
  }
  return withPlotFlag(command, "draw the values against the last parameter").hook("preAction", () => {
    const flags = command.opts<TableFlags>();
    if (wantsJsonLines(flags) && (flags.json || (flags.format ?? JSON_LINES) !== JSON_LINES)) {
      throw new SeriatimError(
        "invalid-option",
        "JSON Lines and another format are both asked for.",
        "Keep one of them.",
      );
    }
  });
}

async function deliver(result: Sweep, flags: TableFlags): Promise<void> {
  clearProgress();
  if (!wantsJsonLines(flags)) print(result, flags);
  else if (flags.out === undefined || flags.out === "-") process.stdout.write(result.toJsonLines());
  else writeOutput(flags.out, result.toJsonLines());
  const failed = result.rows.filter((row) => row.status === "error").length;
  if (failed > 0) {
    console.error(`${failed} of ${result.rows.length} points failed.`);
    process.exitCode = EXIT_STATUS["no-solution"];
  }
  await savePlot(result, flags);
}

async function runSweep(problem: string, flags: SweepFlags): Promise<void> {
  const options = { ...problemOptions(flags), ...solveOptions(flags) };
  const given = Object.entries(options.parameters ?? {}).filter(
    (entry): entry is [string, string] => entry[1] !== null,
  );
  const ranges = given.filter(([, values]) => /[:,]/.test(values));
  // A list that a script made may have a single value.
  const over = Object.fromEntries(ranges.length > 0 ? ranges : given);
  const journal = flags.out === undefined ? undefined : openJournal(flags.out);
  const { sweepOnThreads } = await import("../sweep/threads.js");
  await deliver(
    await sweepOnThreads(problemText(problem), { ...options, over, journal, shard: flags.shard }, flags.jobs),
    flags,
  );
}

export function register(program: Command): void {
  const sweep = program.command("sweep").description("a table of reference values over parameters");
  withTableFlags(withSolveFlags(withProblemFlags(sweep)))
    .option("--shard <k/n>", "do only part k of n, for a cluster", shardNamed)
    .option("--jobs <n>", "threads (default: one for each core)", wholeNumber)
    .addHelpText("after", SWEEP_HELP)
    .action(runSweep);
  withTableFlags(withOutputFlags(program.command("merge").description("join the shards of a sweep")))
    .argument("<files...>", "what the shards wrote with --out")
    .addHelpText("after", MERGE_HELP)
    .action(async (files: string[], flags: TableFlags) => deliver(await mergeSweeps(files.map(readJournal)), flags));
}
