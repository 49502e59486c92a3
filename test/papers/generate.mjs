// Writes docs/papers.md by running each command of figures.yaml. With --check, fails if the page is out of date.
import Decimal from "decimal.js";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format } from "prettier";
import { parse } from "yaml";
import { agrees } from "./agreement.mjs";

const [FIGURES, PAGE, CLI] = ["figures.yaml", "../../docs/papers.md", "../../dist/cli.js"].map((path) =>
  fileURLToPath(new URL(path, import.meta.url)),
);

/** The value that `solve` was asked for, or the error that `compare` found. */
function run(command) {
  const words = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
  const reply = JSON.parse(execFileSync(process.execPath, [CLI, ...words, "--json"], { encoding: "utf8" }));
  if (reply.values) return Object.values(reply.values)[0];
  const [{ errors, error }] = reply.rows;
  return Object.values(errors)[0] ?? error;
}

function judge({ published, below, command, remark }) {
  const value = run(command);
  if (below && !new Decimal(value).lt(below)) throw new Error(`${value} is not below ${below}: ${command}`);
  const verdict = published === undefined ? "no figure" : agrees(published, value) ? "yes" : "**no**";
  if (verdict !== "yes" && !remark) throw new Error(`${value} is not ${published}, and no remark says why: ${command}`);
  return { ours: below ? `< ${below}` : value, verdict };
}

function section({ paper, subject, figures }) {
  const rows = figures.map(({ quantity, published = "", ours, verdict }) => [quantity, published, ours, verdict]);
  const table = [["figure", "published", "ours", "agree"], Array(4).fill("---"), ...rows];
  return [
    `## ${paper}`,
    `${subject[0].toUpperCase()}${subject.slice(1)}.`,
    table.map((cells) => `| ${cells.join(" | ")} |`).join("\n"),
    ["```sh", ...figures.map(({ command }) => `seriatim ${command}`), "```"].join("\n"),
    ...figures.flatMap(({ quantity, remark }) =>
      remark ? [figures.length > 1 ? `${quantity.split(":")[0]}: ${remark}` : remark] : [],
    ),
  ];
}

const papers = parse(readFileSync(FIGURES, "utf8")).map((paper) => ({
  ...paper,
  figures: paper.figures.map((figure) => ({ ...figure, ...judge(figure) })),
}));
const count = (verdict) => papers.flatMap(({ figures }) => figures).filter((each) => each.verdict === verdict).length;
const blocks = [
  "# Published figures and ours",
  `For each of the ${papers.length} papers whose method Seriatim implements, this page sets figures that the paper prints
beside the output of a command. They agree if they differ by at most one unit in the last printed place, or if ours
meets a bound that the paper claims. ${count("yes")} agree and ${count("**no**")} do not. The figures were chosen to show both kinds, and are not
a random sample.`,
  "`npm run papers` runs the commands and writes this page from `test/papers/figures.yaml`.\n`npm run papers -- --check` fails if it is out of date.",
  ...papers.flatMap(section),
];
const page = await format(blocks.join("\n\n"), { parser: "markdown" });

if (!process.argv.includes("--check")) writeFileSync(PAGE, page);
else if (readFileSync(PAGE, "utf8") !== page) {
  console.error("docs/papers.md is out of date. Run: npm run papers");
  process.exitCode = 1;
}
