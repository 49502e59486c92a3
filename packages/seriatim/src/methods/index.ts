import type { Setting } from "@seriatim/solvers";
import { paragraph, type Block, type Presentable } from "../output/report.js";

export interface MethodDescription {
  readonly name: string;
  readonly summary: string;
  /** Papers, by author and year. */
  readonly literature: readonly string[];
  readonly settings: readonly Setting[];
}

export interface MethodList extends Presentable {
  readonly methods: readonly MethodDescription[];
}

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

/** The methods that `solve` and `compare` take, with their settings and literature; or just the one named. */
export async function methods(name?: string): Promise<MethodList> {
  const { findMethod, METHODS } = await import("@seriatim/solvers");
  const chosen = name === undefined ? [AUTO, ...METHODS] : [name === AUTO.name ? AUTO : findMethod(name)];
  const list = chosen.map(({ name, summary, literature, settings }) => ({
    name,
    summary,
    literature,
    settings: settings.map((setting) => ({ ...setting })),
  }));
  return { methods: list, toJSON: () => ({ status: "ok", methods: list }), report: () => list.flatMap(blocksOf) };
}
