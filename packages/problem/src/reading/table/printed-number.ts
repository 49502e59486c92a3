import { rational, type Rational } from "@seriatim/numbers";
import { exactDecimal } from "@seriatim/symbolic";

/** A number with the digits that it was printed with. */
export interface PrintedNumber {
  /** In plain notation, trailing zeros kept: -1.20e-3, or a fraction such as 1/3. */
  readonly text: string;
  readonly value: Rational;
  /** The power of ten of the last printed digit: -5 for -1.20e-3. A fraction has none. */
  readonly lastPlace?: number;
}

export type DecimalMark = "." | ",";

const POWER_OF_TEN =
  /([\d.]) ?(?:[x×*·⋅]|\\times|\\cdot) ?10 ?(?:(?:\^|\*\*) ?(?:[({] ?([-+]? ?\d+) ?[)}]|([-+]?\d+))|([-+]\d+))/gi;

/** Typeset numbers in plain signs, each without a space before its exponent: 1.2 × 10⁻³ becomes 1.2e-3. */
export function plainNumerals(text: string): string {
  return text
    .replace(/[⁰¹²³⁴-⁹⁺⁻]+/g, "^$&")
    .replace(/(?<=\d)(?:[\u2009\u202f\u200a\u2006'’]|\\[,;!])(?=\d)/g, "")
    .replace(/[^\0-~]/gu, (char) => char.normalize("NFKC"))
    .replace(/[−–‐‑]/g, "-")
    .replace(/\\(?:phantom|hphantom)\{[^{}]*\}|[$\u200b-\u200f\ufeff]|\\[()!]/g, "")
    .replace(/\\(?:textbf|mathbf|underline|textit|emph|bm|boldsymbol|num|mathrm|text)\{([^{}]*)\}/g, "$1")
    .replace(/\{\\(?:bf|it)\s+([^{}]*)\}/g, "$1")
    .replace(/\\[,;: ]|~/g, " ")
    .replace(/\{([,.-])\}/g, "$1")
    .replace(
      POWER_OF_TEN,
      (_, last: string, ...powers: (string | undefined)[]) =>
        `${last}e${(powers[0] ?? powers[1] ?? powers[2])?.replace(" ", "")}`,
    )
    .replace(/(?<![\w.,])10\^(?:[({]([-+]?\d+)[)}]|([-+]?\d+))/g, "1e$1$2")
    .replace(/(\d) ?(?:[ed] ?([-+]) ?(\d+)|\(([-+]\d+)\))/gi, "$1e$2$3$4");
}

const NUMERAL = /^([-+]?) ?([\d.,][\d., ]*?)(?:[ed]([-+]?\d+))?$/i;

/** A spreadsheet's marks for text, bold type, and the dots of a number that goes on. */
const bare = (cell: string): string => cell.replace(/^'|^="|"$|\*\*|(?:\.\.\.|\\l?dots)$/g, "").trim();

/** The mark that the cell shows to be the decimal one. In 1,234 and 1.234 it may also separate thousands. */
export function decimalMarkOf(cell: string): DecimalMark | "either" | undefined {
  const [, , digits, exponent] = NUMERAL.exec(bare(cell)) ?? [];
  const marks = (digits?.match(/[.,]/g) ?? []) as DecimalMark[];
  if (marks.length === 0) return undefined;
  const last = marks[marks.length - 1];
  if (marks.length > 1) return marks[0] !== last ? last : last === "." ? "," : ".";
  return exponent === undefined && /^[1-9]\d{0,2}[.,]\d{3}$/.test(digits) ? "either" : last;
}

/** The number in a cell, after `plainNumerals`. `usual` decides where the cell does not show its decimal mark. */
export function printedNumber(cell: string, usual: DecimalMark): PrintedNumber | undefined {
  const fraction = /^([-+]?\d{1,1000})\/(0*[1-9]\d{0,999})$/.exec(bare(cell));
  if (fraction) return { text: fraction[0], value: rational(BigInt(fraction[1]), BigInt(fraction[2])) };
  const [, sign, digits, exponent] = NUMERAL.exec(bare(cell)) ?? [];
  if (!digits) return undefined;
  const shown = decimalMarkOf(cell);
  const [whole, decimals = "", ...more] = digits.split(shown === "." || shown === "," ? shown : usual);
  const isGrouped = /^(\d*|[1-9]\d{0,2}([., ]\d{3})+)$/.test(whole) && /^(\d{3,10} )*\d*$/.test(decimals);
  if (more.length > 0 || !isGrouped || whole + decimals === "") return undefined;
  const places = decimals.replaceAll(" ", "");
  const text = `${sign === "-" ? "-" : ""}${whole.replace(/\D/g, "") || "0"}${places && `.${places}`}${exponent ? `e${Number(exponent)}` : ""}`;
  const value = exactDecimal(text);
  return value && { text, value, lastPlace: Number(exponent ?? 0) - places.length };
}
