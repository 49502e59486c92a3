import {
  bessel,
  chebyshev,
  FAMILIES,
  gegenbauer,
  isOrthogonal,
  LEGENDRE,
  type Basis,
  type Family,
} from "@seriatim/bases";
import { SeriatimError } from "@seriatim/numbers";
import {
  badSetting,
  constantSetting,
  FAMILY_PARAMETERS,
  familyWithParameters,
  findFamily,
  formulaSetting,
  wholeSetting,
  type Setting,
  type Settings,
} from "@seriatim/solvers";
import { isNumber, ONE, quoted, sub, suggestion, symbolsOf, toText, ZERO, type Expr } from "@seriatim/symbolic";

const INTERVAL: Setting = { name: "interval", meaning: "A:B; 0:1 unless set" };
const CELLS: Setting[] = [
  { name: "cells", meaning: "the number of equal cells, each with the same polynomials" },
  { name: "k", meaning: "the wavelet level: 2^(k-1) cells" },
];
const RATIONAL_MAP: Setting[] = [
  { name: "L", meaning: "the scale of the map", default: "1" },
  { name: "alpha", meaning: "the power of x in the map", default: "1" },
];

/** A basis by name: the settings it takes, and how it is built from them. */
export interface NamedBasis {
  readonly settings: readonly Setting[];
  build(size: number, settings: Settings): Basis;
}

/** A positive number, or a formula in symbols. */
function positiveSetting(settings: Settings, name: string): Expr {
  const formula = formulaSetting(settings, name);
  return symbolsOf(formula).length > 0 ? formula : constantSetting(settings, name, 0);
}

function intervalSetting(settings: Settings): { from: Expr; to: Expr } {
  const texts = settings.get("interval")?.split(":");
  if (!texts) return { from: ZERO, to: ONE };
  const wrong = badSetting(settings, "interval", "A:B with finite A below B, such as -1:1 or 0:L");
  if (texts.length !== 2 || texts.some((text) => /inf/.test(text))) throw wrong;
  const [from, to] = texts.map((text) => formulaSetting(new Map([["interval", text]]), "interval"));
  try {
    positiveSetting(new Map([["length", toText(sub(to, from))]]), "length");
  } catch {
    throw wrong;
  }
  return { from, to };
}

function cellsSetting(size: number, settings: Settings): number {
  if (settings.has("k") && settings.has("cells")) throw badSetting(settings, "k", "nothing when cells is set");
  const cells = settings.has("k")
    ? 2 ** (wholeSetting(settings, "k", 1, 11) - 1)
    : settings.has("cells")
      ? wholeSetting(settings, "cells", 1, 1024)
      : 1;
  if (size % cells === 0) return cells;
  throw new SeriatimError(
    "invalid-option",
    `The size ${size} cannot be shared among ${cells} cells.`,
    `Make the size a multiple of ${cells}.`,
  );
}

function polynomials(family: Family, asWavelet: boolean): NamedBasis {
  return {
    settings: [INTERVAL, ...CELLS, ...FAMILY_PARAMETERS],
    build: (size, settings) => {
      const choice = familyWithParameters(family, settings, true);
      const cells = cellsSetting(size, settings);
      const placed = asWavelet || [INTERVAL, ...CELLS].some(({ name }) => settings.has(name));
      const natural = !placed && isOrthogonal(choice) && typeof choice.family.weight !== "function";
      return {
        choice,
        cells,
        count: size / cells,
        map: { kind: natural ? "natural" : "cell" },
        ...intervalSetting(settings),
      };
    },
  };
}

function rational(family: Family): NamedBasis {
  return {
    settings: RATIONAL_MAP,
    build: (count, settings) => {
      const map = {
        kind: "rational" as const,
        scale: positiveSetting(settings, "L"),
        power: positiveSetting(settings, "alpha"),
      };
      return { choice: { family, parameters: [] }, count, cells: 1, map, from: ZERO, to: ONE };
    },
  };
}

const haar: NamedBasis = {
  settings: [INTERVAL],
  build: (cells, settings) => {
    if (!Number.isInteger(Math.log2(cells))) {
      throw new SeriatimError(
        "invalid-option",
        `There is no Haar basis of size ${cells}.`,
        "Make the size a power of two.",
      );
    }
    return {
      choice: LEGENDRE,
      count: 1,
      cells,
      map: { kind: "cell" },
      haar: true,
      ...intervalSetting(settings),
    };
  },
};

const fractionalGegenbauer: NamedBasis = {
  settings: [
    INTERVAL,
    { name: "mu", meaning: "the power of x", default: "1" },
    { name: "alpha", meaning: "the Gegenbauer parameter, also called lambda" },
    { name: "lambda", meaning: "the same as alpha" },
  ],
  build: (count, settings) => {
    const lambda = settings.get("alpha") ?? settings.get("lambda");
    const choice = familyWithParameters(gegenbauer, new Map(lambda === undefined ? [] : [["lambda", lambda]]), true);
    const power = positiveSetting(settings, "mu");
    return {
      choice,
      count,
      cells: 1,
      map: isNumber(power, 1) ? { kind: "cell" } : { kind: "power", power },
      ...intervalSetting(settings),
    };
  },
};

const OTHER_BASES = new Map([
  ["haar", haar],
  ["fractional-gegenbauer", fractionalGegenbauer],
  ["rational-chebyshev", rational(chebyshev)],
  ["rational-bessel", rational(bessel)],
]);

export function namedBasis(name: string): NamedBasis {
  const [, stem, suffix] = /^(?:shifted-)?(.*?)(-wavelets?|-scaling)?$/s.exec(name.toLowerCase()) ?? [];
  const family = findFamily(stem);
  const basis = family ? polynomials(family, suffix !== undefined) : OTHER_BASES.get(stem);
  if (basis) return basis;
  const names = [...FAMILIES.map((known) => known.name), ...OTHER_BASES.keys()];
  throw new SeriatimError("invalid-option", `There is no basis ${quoted(name)}.`, suggestion(name, names));
}
