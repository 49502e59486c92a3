import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/programs.js";

const FENCE = /^(`{3,})(\w*)([^\n]*)\n([^]*?)^\1$/gm;

/** The README and the manual, by their paths from the root. */
export function pageNames() {
  const manual = readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`);
  return [...readdirSync(ROOT), ...manual].filter((name) => name.endsWith(".md"));
}

export function readPage(name) {
  return readFileSync(join(ROOT, name), "utf8").replaceAll("\r", "");
}

/** The fenced blocks. `file` is the name after `file=` on the opening line; `adjoins` says no prose comes before. */
export function codeBlocks(text) {
  let end = -1;
  return [...text.matchAll(FENCE)].map((match) => {
    const adjoins = end >= 0 && text.slice(end, match.index).trim() === "";
    end = match.index + match[0].length;
    const line = text.slice(0, match.index).split("\n").length;
    return { language: match[2], file: /file=(\S+)/.exec(match[3])?.[1], body: match[4], line, adjoins };
  });
}

/** The commands of a console block, each with the output shown under it. A backslash continues a command. */
export function transcript(body) {
  const [before, ...entries] = body.split(/^\$ /m);
  if (before.trim()) throw new Error("A console block must start with a command.");
  return entries.map((entry) => {
    const [command] = /^(?:.*\\\n)*.*/.exec(entry);
    return { command, shown: entry.slice(command.length + 1) };
  });
}

/** Whether the output is as shown. A line `...` stands for any lines; blanks at the ends of lines do not count. */
export function isAsShown(output, shown) {
  const tidy = (text) => `${text.trimEnd().replace(/[ \t]+$/gm, "")}\n`;
  const literal = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const pieces = tidy(shown).split(/^ *\.\.\.\n/m);
  return new RegExp(`^${pieces.map(literal).join("(?:.*\\n)*?")}$`).test(tidy(output));
}

/** The targets of links and pictures outside code. */
export function links(text) {
  const prose = text.replace(FENCE, "").replace(/`[^`\n]*`/g, "");
  return [...prose.matchAll(/\]\(([^)\s]+)[^)]*\)/g)].map((match) => match[1]);
}

/** The anchors that GitHub gives to the headings. */
export function anchors(text) {
  return [...text.replace(FENCE, "").matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}
