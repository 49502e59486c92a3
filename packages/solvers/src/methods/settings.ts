import { attempt, floats, hasCode, SeriatimError } from "@seriatim/numbers";
import { evaluate, hasUnknown, parseExpression, symbolsOf, type Expr } from "@seriatim/symbolic";
import type { Setting } from "./method.js";

/** Settings by name, as typed. Each reader below fails with `invalid-option` on a value it cannot use. */
export type Settings = ReadonlyMap<string, string>;

/** The settings that were given, checked against those that `owner` has, and with the defaults filled in. */
export function completeSettings(
  owner: string,
  known: readonly Setting[],
  given: Settings | Readonly<Record<string, string | number | boolean>> = {},
): Settings {
  const settings = new Map(known.flatMap((setting) => (setting.default ? [[setting.name, setting.default]] : [])));
  for (const [name, value] of given instanceof Map ? given : Object.entries(given)) {
    if (!known.some((setting) => setting.name === name)) {
      const names = known.map((setting) => setting.name).join(", ");
      throw new SeriatimError(
        "invalid-option",
        `${owner} has no setting ${name}.`,
        names ? `Its settings are ${names}.` : "It takes no settings.",
      );
    }
    settings.set(name, String(value).trim());
  }
  return settings;
}

export function badSetting(settings: Settings, name: string, wanted: string): SeriatimError {
  const text = settings.get(name);
  return new SeriatimError(
    "invalid-option",
    text === undefined ? `The setting ${name} is missing.` : `The setting ${name} cannot be "${text}".`,
    `Set ${name} to ${wanted}.`,
  );
}

export function wholeSetting(settings: Settings, name: string, least: number, most: number): number {
  const text = settings.get(name) ?? "";
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw badSetting(settings, name, `a whole number from ${least} to ${most}`);
}

export function choiceSetting<Choice extends string>(
  settings: Settings,
  name: string,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((candidate) => candidate === settings.get(name)?.toLowerCase());
  if (choice === undefined) throw badSetting(settings, name, `one of ${choices.join(", ")}`);
  return choice;
}

/** A yes-or-no setting; no if absent. */
export function switchSetting(settings: Settings, name: string): boolean {
  if (!settings.has(name)) return false;
  return ["yes", "true", "1"].includes(choiceSetting(settings, name, ["yes", "no", "true", "false", "1", "0"]));
}

/** A formula, which may hold symbols but no unknown function. */
export function formulaSetting(settings: Settings, name: string): Expr {
  try {
    const expr = parseExpression(settings.get(name) ?? "");
    if (!hasUnknown(expr)) return expr;
  } catch (error) {
    if (!hasCode(error, "syntax", "ambiguous", "unknown-name")) throw error;
  }
  throw badSetting(settings, name, "a number or a formula, such as 1/2");
}

/** An exact real constant such as 1/2 or sqrt(2), greater than `above` if that is given. */
export function constantSetting(settings: Settings, name: string, above?: number): Expr {
  const expr = formulaSetting(settings, name);
  const field = floats(256);
  const value =
    symbolsOf(expr).length > 0 ? undefined : attempt(() => evaluate(expr, field), "undefined", "invalid-problem");
  if (value && (above === undefined || field.compare(value, field.fromNumber(above)) > 0)) return expr;
  throw badSetting(settings, name, above === undefined ? "a real number" : `a number above ${above}`);
}
