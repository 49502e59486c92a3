import { SeriatimError } from "@seriatim/numbers";
import { quoted } from "./notation/tokens.js";

/** ["m=3", "a = 1/2"] as an object. */
export function assignments(pairs: readonly string[] = []): Record<string, string> {
  const values = new Map<string, string>();
  for (const pair of pairs) {
    const sign = pair.indexOf("=");
    const [name, value] = [pair.slice(0, sign).trim(), pair.slice(sign + 1).trim()];
    if (sign < 0 || !name || !value) {
      throw new SeriatimError(
        "invalid-option",
        `${quoted(pair)} is not of the form NAME=VALUE.`,
        "Write it as in m=3.",
      );
    }
    if (values.has(name))
      throw new SeriatimError("invalid-option", `${name} is given two values.`, "Keep one of them.");
    values.set(name, value);
  }
  return Object.fromEntries(values);
}
