import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { CLI } from "../support/cli.js";
import { ROOT, scratchFolder } from "../support/programs.js";
import { codeBlocks, isAsShown, pageNames, readPage, transcript } from "./pages.js";

// The examples of a page run in order, in a folder of their own where "seriatim" is both a command and a package.
// - A block marked file=NAME is saved under that name.
// - Each command of a console block must print what is shown, on standard output and error together.
// - A js block must run, and print the text block that adjoins it, if there is one.

/** This page is generated, and checked by its generator. */
const GENERATED = "docs/papers.md";

const scratch = scratchFolder();
const programs = join(scratch, "node_modules/.bin");
mkdirSync(programs, { recursive: true });
symlinkSync(CLI, join(programs, "seriatim"));
symlinkSync(ROOT, join(scratch, "node_modules/seriatim"));

function shell(command, cwd) {
  const env = { ...process.env, PATH: programs + delimiter + process.env.PATH };
  return spawnSync("bash", ["-c", `exec 2>&1\n${command}`], { cwd, env, encoding: "utf8", timeout: 110_000 });
}

function expectShown(output, shown) {
  expect(isAsShown(output, shown) ? shown : output).toBe(shown);
}

describe.each(pageNames().filter((page) => page !== GENERATED))("%s", (page) => {
  const folder = join(scratch, basename(page));
  mkdirSync(folder);
  const blocks = codeBlocks(readPage(page));
  const saveFilesBefore = (index) => {
    for (const { file, body } of blocks.slice(0, index)) if (file) writeFileSync(join(folder, file), body);
  };

  blocks.forEach(({ language, body, line }, index) => {
    if (language === "console") {
      test.each(transcript(body))(`line ${line}: $command`, ({ command, shown }) => {
        saveFilesBefore(index);
        const { stdout, status } = shell(command, folder);
        expectShown(stdout, shown);
        // Omitted lines alone would match an error as well.
        if (/^[.\s]*$/.test(shown)) expect({ stdout, status }).toEqual({ stdout, status: 0 });
      });
    } else if (language === "js") {
      test(`line ${line}: the module runs`, () => {
        saveFilesBefore(index);
        writeFileSync(join(folder, "example.mjs"), body);
        const { stdout, status } = shell("node example.mjs", folder);
        expect({ stdout, status }).toEqual({ stdout, status: 0 });
        const next = blocks[index + 1];
        if (next?.adjoins && next.language === "text") expectShown(stdout, next.body);
      });
    }
  });
});
