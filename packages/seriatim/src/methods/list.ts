import { findMethod, METHODS } from "@seriatim/solvers";
import { paragraph, type Block } from "../output/report.js";
import type { MethodDescription, MethodList } from "./index.js";

const AUTO: MethodDescription = {
  name: "auto",
  summary: "The reference solver, and the default. Its digits are those of the true solution.",
  literature: [],
  settings: [],
};

function blocksOf({ name, summary, literature, settings }: MethodDescription): Block[] {
  const rows = settings.map((setting) => [setting.name, setting.default ?? "", setting.meaning]);
  return [
    { kind: "heading", text: name },
    paragraph(summary),
    ...(literature.length > 0 ? [paragraph(`After ${literature.join("; ")}.`)] : []),
    ...(rows.length > 0 ? [{ kind: "table" as const, header: ["setting", "default", "meaning"], rows }] : []),
  ];
}

export function listMethods(name?: string): MethodList {
  const chosen = name === undefined ? [AUTO, ...METHODS] : [name === AUTO.name ? AUTO : findMethod(name)];
  const list = chosen.map(({ name, summary, literature, settings }) => ({
    name,
    summary,
    literature,
    settings: settings.map((setting) => ({ ...setting })),
  }));
  return { methods: list, toJSON: () => ({ status: "ok", methods: list }), report: () => list.flatMap(blocksOf) };
}
