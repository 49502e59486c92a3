import { isGreekName } from "../greek.js";
import { checkLimit } from "../limits.js";
import { faultAt, group, quoted, spanning, typed, word, type Span, type Token, type Word } from "./tokens.js";
import { JOINER, respell } from "./unicode.js";
import { isFunctionName } from "../vocabulary.js";

const r = String.raw;

/** The first pattern that matches decides. */
const PATTERNS = {
  /** Layout that means nothing, not even a space. */
  nothing: r`${JOINER}|\\(?:left|right)\.|\\left\\\{(?=\s*\\begin)|\\(?:left|right|[bB]igg?[lr]?)(?![A-Za-z|])|\\[bB]igg?[lr]?(?=\|)|\\!|\\(?:rm|it|limits)\b ?|\b(?:sympy|sp|np|numpy|math)\.(?=[A-Za-z])|%(?=(?:pi|e)\b)|'(?=diff\()`,
  comment: r`#[^\r\n]*|(?<!\S)(?:%|//(?= ))[^\r\n]*|\(\*[^]{0,2000}?\*\)`,
  /** How Mathematica spells out \[Alpha] and \[Infinity]. */
  named: r`\\\[(?!Prime)[A-Z][a-z]+[A-Za-z]*\]`,
  lineBreak: r`\r\n?|\n|\\\\(?:\[[\d.]+[a-z]{2}\])?|\\q?quad\b|\\(?!\[Prime)[[\]()]|\\begin\{(?:array|alignat\*?)\}\{[^{}]*\}|\\(?:begin|end)\{[A-Za-z*]+\}|\$\$|(?<![\w)] ?)\$|\$(?! ?\d)`,
  space: r`[^\S\r\n]+|\\[,;: ]|~|&(?!&)|\\(?:label|tag|hspace)\*?\{[^{}]*\}|\\(?:nonumber|notag|displaystyle|textstyle)\b`,
  number: r`\d+\.\d*[dD][-+]?\d+|(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:(?:[eE]|\*\^)[-+]?\d+)?`,
  primes: r`'+|[\u0307\u0308\u20db]|\^\s*\{(?:\s*(?:\\prime|'))+\s*\}|\^?\\(?:prime|\[Prime\])`,
  font: r`\\(?:math(?:rm|it|bf|sf)|text(?:rm|it)?|mbox|operatorname\*?|boldsymbol)\s*\{[A-Za-z ]*\}`,
  sign: r`\\(?:left|right)\||\\[{}]|\*\*|==|:=|<=|>=|->|&&|@@|\.\.|/\.(?!\d)|\.[*/^]|!=|[-+*/^=<>,;:|!$.()[\]{}]`,
  command: r`\\[A-Za-z]+`,
  name: r`(?:(?<![\w})\]'|\u0307\u0308${JOINER}])_+)?[A-Za-z](?:[A-Za-z\d]|_(?![{\\]))*`,
  subscript: "_",
};
type Lexeme = keyof typeof PATTERNS;
const LEXEMES = Object.keys(PATTERNS) as Lexeme[];
const ANY_LEXEME = new RegExp(LEXEMES.map((lexeme) => `(${PATTERNS[lexeme]})`).join("|"), "y");

const SIGN_SPELLINGS = new Map(
  Object.entries({
    "^": ["**", ".^"],
    "*": [".*", "\\cdot", "\\times", "\\ast"],
    "/": ["./", "\\div"],
    "=": ["=="],
    "<": ["<=", "\\le", "\\leq", "\\leqslant", "\\lt"],
    ">": [">=", "\\ge", "\\geq", "\\geqslant", "\\gt"],
    "->": ["\\to", "\\rightarrow", "\\longrightarrow"],
    ",": ["&&"],
    "{": ["\\{"],
    "}": ["\\}"],
    "|": ["\\vert", "\\mid"],
    "\\left|": ["\\lvert"],
    "\\right|": ["\\rvert"],
    "\\frac": ["\\frac", "\\dfrac", "\\tfrac"],
    "\\dot": ["\\dot"],
    "\\ddot": ["\\ddot"],
    "\\dddot": ["\\dddot"],
  }).flatMap(([sign, spellings]) => spellings.map((spelling) => [spelling, sign])),
);

const COMMAND_NAMES = new Map(
  Object.entries({ infty: "inf", partial: "∂", ell: "l", hbar: "hbar", in: "in", lim: "lim" }),
);

function command(text: string, at: Span): Word {
  if (SIGN_SPELLINGS.has(text)) return word("sign", SIGN_SPELLINGS.get(text) as string, at);
  const name = text.slice(1).replace(/^var/, "");
  // The letter gamma is never the function. Its backslash stays on until the parser has seen it.
  if (name === "gamma") return word("name", text, at);
  if (isGreekName(name) || isFunctionName(name) || COMMAND_NAMES.has(name)) {
    return word("name", COMMAND_NAMES.get(name) ?? name, at);
  }
  throw faultAt(
    at,
    "syntax",
    `The LaTeX command ${quoted(text)} is not understood`,
    "Write this part in plain symbols.",
  );
}

function wordsOf(lexeme: Lexeme, text: string, at: Span): Word[] {
  switch (lexeme) {
    case "lineBreak":
      return [word("sign", "\n", at)];
    case "number":
      return [word("number", text.replace(/[dD]|\*\^/, "e"), at)];
    case "primes": {
      const dots = "\u0307\u0308\u20db".indexOf(text) + 1;
      return [word("primes", dots > 0 ? ".".repeat(dots) : text.replace(/prime/gi, "'").replace(/[^']/g, ""), at)];
    }
    case "font":
      return (text.slice(text.indexOf("{")).match(/[A-Za-z]+/g) ?? []).map((name) => word("name", name, at));
    case "named": {
      const name = text.slice(2, -1).replace(/^Curly/, "");
      return [
        command(
          `\\${name.startsWith("Capital") ? name.slice(7) : name.toLowerCase().replace("infinity", "infty")}`,
          at,
        ),
      ];
    }
    case "command":
      return [command(text, at)];
    case "name":
      return [word("name", text, at)];
    case "sign":
    case "subscript":
      return [word("sign", SIGN_SPELLINGS.get(text) ?? text, at)];
    default:
      return [];
  }
}

function scanWords(source: string): Word[] {
  const { text, offsets } = respell(source);
  const pattern = new RegExp(ANY_LEXEME);
  const words: Word[] = [];
  for (let index = 0, spaced = false; index < text.length; index = pattern.lastIndex) {
    const start = offsets?.[index] ?? index;
    const match = pattern.exec(text);
    if (!match) {
      const char = String.fromCodePoint(source.codePointAt(start) as number);
      const shown = /\p{C}/u.test(char) ? `U+${char.charCodeAt(0).toString(16).padStart(4, "0")}` : quoted(char);
      throw faultAt({ source, start }, "syntax", `The character ${shown} has no meaning here`, "Remove or retype it.");
    }
    const lexeme = LEXEMES[match.indexOf(match[0], 1) - 1];
    let after = pattern.lastIndex;
    while (offsets && offsets[after] === offsets[pattern.lastIndex - 1]) after++;
    const found = wordsOf(lexeme, match[0], { source, start, end: offsets?.[after] ?? after, spaced });
    if (lexeme !== "nothing") spaced = found.length === 0 || lexeme === "lineBreak";
    for (const one of found) checkLimit("tokens", words.push(one));
  }
  return words;
}

const CLOSING = new Map(Object.entries({ "(": ")", "[": "]", "{": "}", "\\left|": "\\right|" }));

/** The text as a tree of tokens, nested by its brackets. */
export function scan(source: string): Token[] {
  checkLimit("inputSize", source.length);
  const open: { bracket: Word; outer: Token[] }[] = [];
  let items: Token[] = [];
  for (const token of scanWords(source)) {
    const sign = token.kind === "sign" ? token.text : "";
    const innermost = open.at(-1);
    // An interval may be half open.
    const closesInterval = /^(in|on)$/.test(innermost?.outer.at(-1)?.text ?? "") && /^[)\]]$/.test(sign);
    if (CLOSING.has(sign)) {
      checkLimit("nesting", open.push({ bracket: token, outer: items }));
      items = [];
    } else if (innermost && (closesInterval || CLOSING.get(innermost.bracket.text) === sign)) {
      innermost.outer.push(group(innermost.bracket.text, items, spanning(innermost.bracket, token)));
      items = innermost.outer;
      open.pop();
    } else if (/^[)\]}]$/.test(sign)) {
      throw faultAt(
        token,
        "syntax",
        `The bracket ${quoted(typed(token))} has no partner`,
        "Check the brackets before it.",
      );
    } else if (sign === "\\right|") items.push(word("sign", "|", token));
    else if (sign !== "\n" || !innermost) items.push(token);
  }
  const unclosed = open.pop()?.bracket;
  if (unclosed)
    throw faultAt(unclosed, "syntax", `The bracket ${quoted(typed(unclosed))} is never closed`, "Close it.");
  return items;
}
