import {
  absInteger,
  compareRationals,
  floorRational,
  integerPowerOfRational,
  Q,
  rational,
  type Rational,
} from "@seriatim/numbers";
import type { PrintedNumber } from "@seriatim/problem";

/** How a printed number stands to the true one. `right` is for a number that both rounding and truncation give. */
export type DigitStatus = "right" | "rounded" | "truncated" | "wrong";

export interface DigitJudgement {
  readonly status: DigitStatus;
  readonly printedDigits: number;
  readonly correctDigits: number;
  /** The printed number with its wrong digits in brackets. */
  readonly marked: string;
}

/** A fraction is taken to claim this many digits. */
const FRACTION_DIGITS = 30;

const size = (a: Rational): Rational => Q.apply("abs", a);
const unit = (place: number): Rational => integerPowerOfRational(rational(10), BigInt(place));

/** The power of ten of the first digit of a nonzero number. */
function leadingPlace(a: Rational): number {
  const estimate = `${absInteger(a.n)}`.length - `${a.d}`.length;
  return compareRationals(size(a), unit(estimate)) < 0 ? estimate - 1 : estimate;
}

/** The power of ten of the last digit that is claimed. */
export function lastPlaceOf({ value, lastPlace }: PrintedNumber): number {
  return lastPlace ?? (value.n === 0n ? 0 : leadingPlace(value) + 1) - FRACTION_DIGITS;
}

export function printedDigitsOf(printed: PrintedNumber): number {
  return printed.value.n === 0n ? 0 : leadingPlace(printed.value) - lastPlaceOf(printed) + 1;
}

function mark(text: string, wrongDigits: number): string {
  const end = text.search(/e|$/);
  let start = end;
  for (let count = 0; count < wrongDigits && start > 0; count += +/\d/.test(text[start])) start--;
  return `${text.slice(0, start)}[${text.slice(start, end)}]${text.slice(end)}`;
}

/**
 * Judges a printed number against a true value that is known to within `slack`. The first k digits are correct if they
 * are those of the true value, or if the error is at most half a unit in the k-th, as for 0.2999 against 0.3.
 */
export function judgeDigits(printed: PrintedNumber, truth: Rational, slack: Rational): DigitJudgement {
  const { value, text } = printed;
  const [last, printedDigits] = [lastPlaceOf(printed), printedDigitsOf(printed)];
  const gap = Q.sub(size(Q.sub(value, truth)), slack);
  const isNear = (place: number): boolean => compareRationals(Q.add(gap, gap), unit(place)) <= 0;
  const beginsAlike = (place: number): boolean => {
    const leadingDigits = (a: Rational): bigint => floorRational(Q.div(a, unit(place)));
    return value.n * truth.n >= 0n && leadingDigits(size(value)) === leadingDigits(Q.add(size(truth), slack));
  };
  const [isRounded, isTruncated] = [isNear(last), beginsAlike(last)];
  if (isRounded || isTruncated) {
    const status = isRounded && isTruncated ? "right" : isRounded ? "rounded" : "truncated";
    return { status, printedDigits, correctDigits: printedDigits, marked: text };
  }
  let wrongDigits = 1;
  while (wrongDigits < printedDigits && !isNear(last + wrongDigits) && !beginsAlike(last + wrongDigits)) wrongDigits++;
  const correctDigits = Math.max(0, printedDigits - wrongDigits);
  return {
    status: "wrong",
    printedDigits,
    correctDigits,
    marked: correctDigits > 0 && !text.includes("/") ? mark(text, wrongDigits) : `[${text}]`,
  };
}
