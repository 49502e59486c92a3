import { GREEK_NAMES } from "../greek.js";
import { checkLimit } from "../limits.js";

/** Ends a command's name without counting as a space. */
export const JOINER = "\u200d";

const SPELLINGS: readonly (readonly [characters: string, spelling: string])[] = [
  ["′’‘´`ʹʼ", "'"],
  ['″”“"ʺ', "''"],
  ["‴", "'''"],
  ["⁗", "''''"],
  ["−–—‐‑‒﹣", "-"],
  ["·⋅∙•×∗⨯\u2062", "*"],
  ["÷∕⁄", "/"],
  ["ˆ", "^"],
  ["≤⩽≦", "<="],
  ["≥⩾≧", ">="],
  ["→⟶", "->"],
  ["∣", "|"],
  ["∞", `\\infty${JOINER}`],
  ["∈", `\\in${JOINER}`],
  ["∂", `\\partial${JOINER}`],
  ["√", `\\sqrt${JOINER}`],
  ["ħ", `\\hbar${JOINER}`],
  ["\u2028\u2029\u0085", "\n"],
  ["\u200b\u200c\u200e\u200f\u2060\u2061\ufeff\u00ad", JOINER],
];

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵝᵞᵟ";
const SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉ₐₑₒₓₕₖₗₘₙₚₛₜᵢᵣⱼ";

function spell(char: string): string {
  const listed = SPELLINGS.find(([characters]) => characters.includes(char));
  if (listed) return listed[1];
  if (GREEK_NAMES.has(char)) return `\\${GREEK_NAMES.get(char)}${JOINER}`;
  // Unicode's own decomposition covers italic and wide letters, fractions, spaces and letters with dots above.
  // Circled digits are labels, not numbers.
  const parts = char.normalize("NFKD");
  if (parts === char || /[\u2460-\u24ff]/.test(char)) return char;
  const spelling = [...parts].map(spell).join("");
  return parts.includes("⁄") ? `{${spelling}}` : spelling;
}

/** Typeset mathematics respelt in ASCII and LaTeX, with the offset in the source of each character of the result. */
export function respell(source: string): { text: string; offsets?: number[] } {
  if (!/[^\0-~]|["`]/.test(source)) return { text: source };
  const offsets: number[] = [];
  let typeset = 0;
  const runs = new RegExp(
    `([${SUPERSCRIPTS}]+)|([${SUBSCRIPTS}]+|(?<=[α-ω])\\d+)|([^\\0-~]|["\`])|[\\0-!#-_a-~]+`,
    "gu",
  );
  let text = "";
  for (const { 0: run, 1: raised, 2: lowered, 3: special, index } of source.matchAll(runs)) {
    const isPlain = !raised && !lowered && !special;
    if (!isPlain) checkLimit("tokens", (typeset += run.length));
    const letters = isPlain ? run : [...run].map(spell).join("");
    const spelling = raised ? `^{${letters}}` : lowered ? `_{${letters}}` : letters;
    for (let i = 0; i < spelling.length; i++) offsets.push(isPlain ? index + i : index);
    text += spelling;
  }
  offsets.push(source.length);
  return { text, offsets };
}
