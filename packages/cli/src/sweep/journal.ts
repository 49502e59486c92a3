import { SeriatimError, type SweepJournal } from "@seriatim/seriatim";
import { appendFileSync, existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { checkWritable, onFile, writeOutput } from "../files.js";

const EXTENSION = ".jsonl";

export function isJournalPath(path: string): boolean {
  return path.toLowerCase().endsWith(EXTENSION);
}

/** A table in any other format has its journal beside it. */
function journalPath(out: string): string {
  return isJournalPath(out) ? out : out + EXTENSION;
}

/** The journal that is this file, or that lies beside it. */
export function readJournal(path: string): { name: string; text: string } {
  const name = existsSync(journalPath(path)) ? journalPath(path) : path;
  return { name, text: onFile("read", name, () => readFileSync(name, "utf8")) };
}

/** The journal for --out. There is none for a device or a pipe. */
export function openJournal(out: string): SweepJournal | undefined {
  const existing = statSync(out, { throwIfNoEntry: false });
  if (out === "-" || existing?.isFile() === false) return undefined;
  const name = journalPath(out);
  checkWritable(name);
  let exists = existsSync(name);
  if (!exists && existing?.size) {
    throw new SeriatimError(
      "file",
      `${out} exists, and has no journal to show that it is from this sweep.`,
      "Name another file, or remove that one.",
    );
  }
  return {
    name,
    text: exists ? readJournal(name).text : "",
    replace: (text) => {
      // Claiming the name first stops two shards that were started with the same file.
      if (!exists) onFile("write", name, () => writeFileSync(name, "", { flag: "wx" }));
      exists = true;
      writeOutput(name, text);
    },
    append: (text) => onFile("write", name, () => appendFileSync(name, text, { flush: true })),
  };
}
