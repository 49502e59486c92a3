import { FAMILIES, type Family, type FamilyChoice } from "@seriatim/bases";
import { SeriatimError } from "@seriatim/numbers";
import { isNumber, symbolsOf, type Expr } from "@seriatim/symbolic";
import type { Setting } from "./method.js";
import { badSetting, constantSetting, formulaSetting, type Settings } from "./settings.js";

export const FAMILY_PARAMETERS: readonly Setting[] = [
  { name: "lambda", meaning: "the parameter of a Gegenbauer basis (1/2 unless set)" },
  { name: "alpha", meaning: "the first parameter of a Jacobi or Laguerre basis (0 unless set)" },
  { name: "beta", meaning: "the second parameter of a Jacobi basis (0 unless set), or the Laguerre scale (1)" },
];

export function findFamily(name: string): Family | undefined {
  return FAMILIES.find((family) => family.name === (name === "ultraspherical" ? "gegenbauer" : name));
}

/** The family with its parameters read from the settings. They may hold symbols only if `symbolic`. */
export function familyWithParameters(family: Family, settings: Settings, symbolic = false): FamilyChoice {
  const stray = FAMILY_PARAMETERS.find(
    ({ name }) => settings.has(name) && !family.parameters.some((p) => p.name === name),
  );
  if (stray) {
    throw new SeriatimError(
      "invalid-option",
      `The ${family.name} basis has no parameter ${stray.name}.`,
      `Leave ${stray.name} out, or choose a basis that has it.`,
    );
  }
  const parameters = family.parameters.map(({ name, above, default: fallback, nonzero }): Expr => {
    const own = new Map([[name, settings.get(name) ?? fallback]]);
    const formula = formulaSetting(own, name);
    if (nonzero && isNumber(formula, 0)) throw badSetting(own, name, "a number other than 0");
    return symbolic && symbolsOf(formula).length > 0 ? formula : constantSetting(own, name, above);
  });
  return { family, parameters };
}

/** The polynomial family that the setting `basis` names. */
export function familySetting(settings: Settings): FamilyChoice {
  const family = findFamily(settings.get("basis")?.toLowerCase() ?? "");
  if (!family) throw badSetting(settings, "basis", `one of ${FAMILIES.map(({ name }) => name).join(", ")}`);
  return familyWithParameters(family, settings);
}
