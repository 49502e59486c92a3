import type { Setting } from "../method.js";
import { badSetting, wholeSetting, type Settings } from "../settings.js";

export const DEGREE_SETTING: Setting = {
  name: "degree",
  meaning: "where a component is an infinite series, as with exp(x) in the equation, the last power kept",
  default: "30",
};

/** A setting such as 3/2 as the degrees of numerator and denominator. A single number M means M/M. */
export function padeSetting(settings: Settings, name: string, most: number): [number, number] {
  const match = /^\[?(\d+)(?:\s*\/\s*(\d+))?\]?$/.exec(settings.get(name) ?? "");
  const degrees: [number, number] | null = match && [Number(match[1]), Number(match[2] ?? match[1])];
  if (degrees && Math.max(...degrees) <= most) return degrees;
  throw badSetting(settings, name, `two degrees of at most ${most}, such as 3/3`);
}

/** A setting, and the other letters that the papers use for it. */
export function withAliases(setting: Setting, ...aliases: readonly string[]): Setting[] {
  return [setting, ...aliases.map((name) => ({ name, meaning: `another name for ${setting.name}` }))];
}

/** The whole number given under any of the names, of which the last is the one with the default. */
export function aliasedSetting(settings: Settings, names: readonly string[], least: number, most: number): number {
  return wholeSetting(settings, names.find((name) => settings.has(name)) ?? names[0], least, most);
}
