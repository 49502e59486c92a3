import { SeriatimError } from "@seriatim/numbers";

/** The stated limits on a request. Each lies well above real use; docs/limits.md lists them. */
export const LIMITS = {
  inputSize: { most: 4_000_000, of: "characters of input", hint: "Check that this is the right file." },
  tokens: { most: 100_000, of: "numbers, names and signs in one text", hint: "Split the formula into shorter ones." },
  nesting: { most: 200, of: "levels of nesting", hint: "Write the formula with fewer brackets." },
  formulaSize: {
    most: 200_000,
    of: "terms and factors in a formula",
    hint: "Simplify it, or give its parts unknowns of their own.",
  },
  numberDigits: {
    most: 20_000,
    of: "digits in an exact number",
    hint: "Use a smaller number or exponent, or rescale the problem.",
  },
  derivativeOrder: { most: 100, of: "differentiations", hint: "Write the equation as a system of lower order." },
  statements: { most: 2_000, of: "equations, conditions or parameters", hint: "Use a smaller system." },
  tableRows: { most: 100_000, of: "rows in a table", hint: "Use fewer rows at a time." },
  tableRowLength: { most: 100_000, of: "characters in a line of a table", hint: "Put each row on a line of its own." },
  digits: { most: 10_000, of: "digits", hint: "Ask for fewer digits." },
  order: { most: 10_000, of: "orders of a series", hint: "Ask for a lower order." },
  matrixSize: { most: 1_024, of: "rows in a matrix", hint: "Ask for a smaller size." },
} as const;

export type LimitName = keyof typeof LIMITS;

/** Refuses an amount above the limit, with the code `input-limit`. */
export function checkLimit(name: LimitName, amount: number): void {
  const { most, of, hint } = LIMITS[name];
  if (amount <= most) return;
  throw new SeriatimError("input-limit", `The limit of ${most} ${of} is exceeded.`, hint, {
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
