import { SeriatimError } from "@seriatim/numbers";

/** The stated limits on a request. Each lies well above real use; docs/limits.md lists them. */
export const LIMITS = {
  inputSize: { most: 4_000_000, of: "characters of input" },
  tokens: { most: 100_000, of: "numbers, names and signs in one text" },
  nesting: { most: 200, of: "levels of nesting" },
  formulaSize: { most: 200_000, of: "terms and factors in a formula" },
  numberDigits: { most: 20_000, of: "digits in an exact number" },
  derivativeOrder: { most: 100, of: "differentiations" },
  statements: { most: 2_000, of: "equations, conditions or parameters" },
  tableRows: { most: 100_000, of: "rows in a table" },
  digits: { most: 10_000, of: "digits" },
  order: { most: 10_000, of: "orders of a series" },
  matrixSize: { most: 1_024, of: "rows in a matrix" },
} as const;

export type LimitName = keyof typeof LIMITS;

/** Refuses an amount above the limit, with the code `input-limit`. */
export function checkLimit(name: LimitName, amount: number): void {
  const { most, of } = LIMITS[name];
  if (amount <= most) return;
  throw new SeriatimError("input-limit", `The limit of ${most} ${of} is exceeded.`, "Stay within the limit.", {
    details: { limit: name },
  });
}

/** Checks that an option is a whole number from `least` up to the limit, and returns it. */
export function checkCount(option: string, value: number, limit: LimitName, least = 1): number {
  if (value > LIMITS[limit].most) checkLimit(limit, value);
  if (Number.isInteger(value) && value >= least) return value;
  throw new SeriatimError(
    "invalid-option",
    `${option} must be a whole number of at least ${least}, not ${String(value)}.`,
    `Choose ${option} from ${least} to ${LIMITS[limit].most}.`,
  );
}
