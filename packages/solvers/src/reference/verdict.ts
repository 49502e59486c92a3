import { bitsForDigits, decimalToString, floats, roundToDigits, roundToPlaces, type BigFloat } from "@seriatim/numbers";

/** Significant digits, or decimal places if those are given. */
export interface Accuracy {
  readonly digits: number;
  readonly places?: number;
}

export interface Confirmed {
  /** From the more precise run, or zero if it cannot be told from zero. */
  readonly value: BigFloat;
  /** The difference between the two runs, and never less than the rounding of the more precise one. */
  readonly error: BigFloat;
  /** The digits asked for. */
  readonly text: string;
}

/** A number as one run found it, and the precision asked of that run. */
export interface Reading {
  readonly value: BigFloat;
  readonly bits: number;
}

export interface Verdict {
  readonly confirmed: Confirmed;
  /** By how many bits the earlier run falls short; zero or less if it does not. */
  readonly shortfall: number;
  /**
   * What more precision could still change, though what is shown is within its bound: the last digit, a zero that may
   * be a tiny number, or a zero that the later run already shows to be one.
   */
  readonly doubt?: "rounding" | "zero" | "tiny";
}

/** Runs must agree this many bits beyond the last digit shown. */
const MARGIN_BITS = 8;
/** A number is called zero without further doubt once it lies this far below the digits asked. */
const ZERO_DEPTH_BITS = 500;
const LOG10_2 = Math.log10(2);

const rough = floats(64);

export function bitsWanted({ digits, places }: Accuracy): number {
  return bitsForDigits(places ?? digits) + MARGIN_BITS;
}

export function showDigits(value: BigFloat, { digits, places }: Accuracy): string {
  if (rough.isZero(value)) return "0";
  return places === undefined
    ? decimalToString(roundToDigits(value, digits), 20)
    : decimalToString(roundToPlaces(value, places), Infinity);
}

/** A power of ten that is at least `error`. */
export function showBound(error: BigFloat): string {
  return rough.isZero(error) ? "0" : `1e${Math.ceil(rough.magnitude(error) * LOG10_2)}`;
}

/** How many leading digits two values share, with one to spare. */
export function agreeingDigits(a: BigFloat, b: BigFloat, most: number): number {
  return Math.min(most, Math.floor((rough.magnitude(b) - rough.magnitude(rough.sub(a, b))) * LOG10_2 - 1.5) || 0);
}

/** What two runs together say of one number. */
export function judge(earlier: Reading, { value, bits }: Reading, accuracy: Accuracy): Verdict {
  const size = rough.magnitude(value);
  const rounding = rough.ldexp(rough.one, (size === -Infinity ? 0 : Math.ceil(size)) - bits);
  const error = rough.add(rough.abs(rough.sub(value, earlier.value)), rounding);
  const errorSize = rough.magnitude(error);
  const shortfall = errorSize + bitsWanted(accuracy);
  const isAbsolute = accuracy.places !== undefined;
  if (size < errorSize + 2) {
    const confirmed = { value: rough.zero, error: rough.add(error, rough.abs(value)), text: "0" };
    if (isAbsolute || (rough.isZero(value) && rough.isZero(earlier.value))) return { confirmed, shortfall };
    // Rounding noise falls with the precision. A value that has stopped falling is a number.
    const doubt =
      size > errorSize - (bits - earlier.bits) + 40 ? "tiny" : shortfall > -ZERO_DEPTH_BITS ? "zero" : undefined;
    return { confirmed, shortfall, doubt };
  }
  const field = floats(bits + 64);
  const [low, text, high] = [field.sub(value, error), value, field.add(value, error)].map((x) =>
    showDigits(x, accuracy),
  );
  return {
    confirmed: { value, error, text },
    shortfall: shortfall - (isAbsolute ? 0 : size),
    doubt: low === high ? undefined : "rounding",
  };
}
