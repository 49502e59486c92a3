import { SeriatimError } from "@seriatim/numbers";
import type { Problem } from "@seriatim/problem";
import { completeSettings, findMethod, methodsFor, type Method, type Settings } from "@seriatim/solvers";
import { quoted, suggestion } from "@seriatim/symbolic";
import type { CompareOptions } from "./types.js";

export interface Run {
  readonly method: Method;
  readonly settings: Settings;
  /** The value of the setting that varies. */
  readonly varied?: string;
}

export interface Plan {
  readonly runs: readonly Run[];
  /** The name or names of the setting that varies. */
  readonly varied?: string;
}

const MAX_VALUES = 200;

/** NAME=A:B:STEP over whole numbers, or NAME=A,B,C over any values. */
function readVariation(text: string): { names: string[]; values: string[] } {
  const [, names = "", range = ""] = /^([\w\s,-]+)=(.*)$/s.exec(text) ?? [];
  const steps = /^\s*(\d+)\s*:\s*(\d+)\s*(?::\s*(\d+)\s*)?$/.exec(range);
  let values = range.split(",").map((value) => value.trim());
  if (steps) {
    const [from, to, step] = [steps[1], steps[2], steps[3] ?? 1].map(Number);
    const count = step === 0 ? 0 : Math.min(MAX_VALUES + 1, Math.floor((to - from) / step) + 1);
    values = Array.from({ length: count }, (_, k) => `${from + k * step}`);
  }
  if (values.length > 0 && values.length <= MAX_VALUES && values.every((value) => /^[^:]+$/.test(value))) {
    return { names: names.split(",").map((name) => name.trim()), values };
  }
  throw new SeriatimError(
    "invalid-option",
    `${quoted(text)} does not give a setting from 1 to ${MAX_VALUES} values.`,
    "Write a rising range of whole numbers, as in degree=4:20:4, or a list, as in N=8,16,32.",
  );
}

const has = (method: Method, name: string): boolean => method.settings.some((setting) => setting.name === name);

function noSuchSetting(name: string, methods: readonly Method[]): SeriatimError {
  const known = new Set(methods.flatMap(({ settings }) => settings.map((setting) => setting.name)));
  return new SeriatimError(
    "invalid-option",
    `None of the methods compared has the setting ${quoted(name)}.`,
    suggestion(name.slice(name.indexOf(".") + 1), [...known]),
  );
}

/** Which method runs with which settings, in the order of the table. */
export function planRuns(problem: Problem, options: CompareOptions): Plan {
  const variation = options.vary === undefined ? undefined : readVariation(options.vary);
  const named = [...new Set(options.methods)];
  if (named.includes("auto")) {
    throw new SeriatimError(
      "invalid-option",
      "auto is the reference that the others are compared with.",
      "Leave it out.",
    );
  }
  const candidates = named.length > 0 ? named.map(findMethod) : methodsFor(problem);
  if (candidates.length === 0) {
    throw new SeriatimError("method-not-applicable", "No named method fits this problem.", "Use solve.");
  }
  const variedIn = (method: Method): string | undefined => variation?.names.find((name) => has(method, name));
  const absent = variation?.names.find((name) => !candidates.some((method) => has(method, name)));
  if (absent !== undefined) throw noSuchSetting(absent, candidates);
  const methods = variation && named.length === 0 ? candidates.filter(variedIn) : candidates;

  // A setting for one method comes last, so that it overrides one for all.
  const given = Object.entries(options.settings ?? {}).sort(([a], [b]) => +a.includes(".") - +b.includes("."));
  const nameFor = (method: Method, key: string): string | undefined => {
    const name = key.startsWith(`${method.name}.`) ? key.slice(method.name.length + 1) : key;
    return has(method, name) ? name : undefined;
  };
  const stray = given.find(([key]) => !methods.some((method) => nameFor(method, key)));
  if (stray) throw noSuchSetting(stray[0], methods);

  const runs = methods.flatMap((method): Run[] => {
    const own = given.flatMap(([key, value]): [string, string][] => {
      const name = nameFor(method, key);
      return name ? [[name, `${value}`]] : [];
    });
    const settingsWith = (...change: [string, string][]): Settings =>
      completeSettings(method.name, method.settings, new Map([...own, ...change]));
    const name = variedIn(method);
    if (!variation || !name) return [{ method, settings: settingsWith() }];
    return variation.values.map((varied) => ({ method, settings: settingsWith([name, varied]), varied }));
  });
  return { runs, varied: variation?.names.join(" or ") };
}
