import { isOrthogonal, type Argument, type Basis, type Operation } from "@seriatim/bases";
import { ceilRational, floats, SeriatimError } from "@seriatim/numbers";
import {
  badSetting,
  choiceSetting,
  constantSetting,
  formulaSetting,
  switchSetting,
  wholeSetting,
  type Setting,
  type Settings,
} from "@seriatim/solvers";
import { add, evaluate, mul, ONE, sub, symbol, symbolsOf, toText, ZERO, type Expr } from "@seriatim/symbolic";

export const MATRIX_KINDS = [
  "derivative",
  "integral",
  "product",
  "gram",
  "delay",
  "caputo",
  "monomial",
  "values",
] as const;
export type MatrixKind = (typeof MATRIX_KINDS)[number];

/** An operation, and the left side of the relation that its matrix stands in. */
export interface Posed {
  readonly operation: Operation;
  readonly left: string;
}

interface Kind {
  readonly settings: readonly Setting[];
  pose(settings: Settings, basis: Basis): Posed;
}

const EXACT: Setting = { name: "exact", meaning: "yes for further columns, so that nothing is cut off" };
const REPEATS: Setting = { name: "order", meaning: "how many times", default: "1" };
const ARGUMENT: Setting[] = [
  { name: "a", meaning: "the argument is a*x + b; 1 unless set" },
  { name: "b", meaning: "0 unless set" },
  { name: "tau", meaning: "a delay, which is subtracted from the argument" },
];
/** The entries of a symbolic product matrix grow with the cube of the size. */
const MOST_SYMBOLIC_COEFFICIENTS = 64;

function argumentSetting(settings: Settings): { argument?: Argument; applied: string } {
  if (!ARGUMENT.some(({ name }) => settings.has(name))) return { applied: "Phi(x)" };
  const read = (name: string, otherwise: Expr): Expr =>
    settings.has(name) ? formulaSetting(settings, name) : otherwise;
  const argument = { scale: read("a", ONE), shift: sub(read("b", ZERO), read("tau", ZERO)) };
  if (symbolsOf(argument.scale, argument.shift).includes("x")) {
    throw new SeriatimError("invalid-option", "The settings a, b and tau cannot depend on x.", "Give constants.");
  }
  return { argument, applied: `Phi(${toText(add(mul(argument.scale, symbol("x")), argument.shift))})` };
}

function coefficientsSetting(settings: Settings, size: number): Expr[] {
  const texts = settings.get("coefficients")?.split(",");
  if (texts?.length === size)
    return texts.map((text) => formulaSetting(new Map([["coefficients", text]]), "coefficients"));
  if (texts || size > MOST_SYMBOLIC_COEFFICIENTS)
    throw badSetting(settings, "coefficients", `${size} values with commas between them`);
  return Array.from({ length: size }, (_, i) => symbol(`c${i}`));
}

function ceilingSetting(settings: Settings, order: Expr): number {
  if (symbolsOf(order).length > 0) {
    if (!settings.has("n")) throw badSetting(settings, "n", "the order rounded up, which a formula does not show");
    return wholeSetting(settings, "n", 1, 100);
  }
  const field = floats(256);
  const ceiling = Number(ceilRational(field.toRational(evaluate(constantSetting(settings, "order", 0), field))));
  if (settings.has("n") && wholeSetting(settings, "n", 1, 100) !== ceiling)
    throw badSetting(settings, "n", `${ceiling}, the order rounded up`);
  return ceiling;
}

const power = (name: string, order: number): string => (order === 1 ? name : `${name}^${order}`);

export const KINDS: Record<MatrixKind, Kind> = {
  derivative: {
    settings: [REPEATS, EXACT, ...ARGUMENT],
    pose: (settings) => {
      const order = wholeSetting(settings, "order", 1, 100);
      const { argument, applied } = argumentSetting(settings);
      return { operation: { kind: "derivative", order, argument }, left: `${power("D", order)} ${applied}` };
    },
  },
  integral: {
    settings: [REPEATS, EXACT],
    pose: (settings) => {
      const order = wholeSetting(settings, "order", 1, 100);
      return { operation: { kind: "integral", order }, left: `${power("I", order)} Phi(x)` };
    },
  },
  product: {
    settings: [{ name: "coefficients", meaning: "c0,c1,...; symbols unless set" }, EXACT],
    pose: (settings, { count, cells }) => ({
      operation: { kind: "product", coefficients: coefficientsSetting(settings, count * cells) },
      left: "(c . Phi(x)) Phi(x)",
    }),
  },
  gram: {
    settings: [{ name: "weight", meaning: "none or family; none on a finite interval unless set" }],
    pose: (settings, { map, choice }) => {
      const infinite = map.kind === "natural" || (map.kind === "rational" && isOrthogonal(choice));
      const weighted = settings.has("weight")
        ? choiceSetting(settings, "weight", ["none", "family"]) === "family"
        : infinite;
      return { operation: { kind: "gram", weighted }, left: `integral of ${weighted ? "w(x) " : ""}Phi(x) Phi(x)^T` };
    },
  },
  delay: {
    settings: [...ARGUMENT, EXACT],
    pose: (settings, basis) => {
      const { argument, applied } = argumentSetting(settings);
      if (!argument) return KINDS.delay.pose(new Map([["tau", "tau"]]), basis);
      return { operation: { kind: "delay", argument }, left: applied };
    },
  },
  caputo: {
    settings: [
      { name: "order", meaning: "a number, or a formula such as 1 + x/2", default: "1/2" },
      { name: "n", meaning: "the order rounded up, if the order is a formula" },
      { name: "projected", meaning: "yes for a constant matrix, by projecting each derivative on the basis" },
      EXACT,
      ...ARGUMENT,
    ],
    pose: (settings) => {
      const order = formulaSetting(settings, "order");
      const projected = switchSetting(settings, "projected");
      if (projected && symbolsOf(order).includes("x"))
        throw badSetting(settings, "order", "a constant, for a projected matrix");
      const { argument, applied } = argumentSetting(settings);
      const operation = {
        kind: "caputo" as const,
        order,
        ceiling: ceilingSetting(settings, order),
        projected,
        argument,
      };
      return { operation, left: `D^(${toText(order)}) ${applied}` };
    },
  },
  monomial: {
    settings: [{ name: "inverse", meaning: "yes for the powers in terms of the basis" }],
    pose: (settings) => {
      const inverse = switchSetting(settings, "inverse");
      return { operation: { kind: "monomial", inverse }, left: inverse ? "X(x)" : "Phi(x)" };
    },
  },
  values: {
    settings: [
      { name: "derivatives", meaning: "differentiate this many times first", default: "0" },
      { name: "integrals", meaning: "integrate this many times first", default: "0" },
    ],
    pose: (settings) => {
      const [derivatives, integrals] = ["derivatives", "integrals"].map((name) => wholeSetting(settings, name, 0, 100));
      if (derivatives > 0 && integrals > 0) throw badSetting(settings, "integrals", "0 when derivatives is set");
      const operator =
        derivatives + integrals === 0 ? "" : `${power(derivatives > 0 ? "D" : "I", derivatives + integrals)} `;
      return { operation: { kind: "values", order: derivatives - integrals }, left: `${operator}Phi at the midpoints` };
    },
  },
};
