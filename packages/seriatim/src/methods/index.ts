import type { Setting } from "@seriatim/solvers";
import type { Presentable } from "../output/report.js";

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

/** The methods that `solve` and `compare` take, with their settings and literature; or just the one named. */
export async function methods(name?: string): Promise<MethodList> {
  const { listMethods } = await import("./list.js");
  return listMethods(name);
}
