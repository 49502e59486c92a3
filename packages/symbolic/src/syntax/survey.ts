import type { Clause } from "./clauses.js";
import { plainName } from "./grammar/scope.js";
import { raisedOrder } from "./grammar/terms.js";
import { allTokens, asGroup, isName, isSign, isSum, soleName, splitAt, type Tokens } from "./notation/tokens.js";
import { canonicalFunction, constantNamed, needsBrackets } from "./vocabulary.js";

/** One use of a word, as far as it shows before the word has a meaning. */
export interface Mention {
  readonly name: string;
  /** How often it is certainly differentiated. */
  readonly order: number;
  /** The k of a superscript (k), which may be an order or a power. */
  readonly raised?: number;
  /** For each argument, its name if it is a single name. Absent if no bracket follows, or one that holds a sum. */
  readonly args?: readonly (string | undefined)[];
  /** Whether an argument is free of names other than constants, as in y(0) and u(x, pi). */
  readonly atPoint: boolean;
}

export interface Survey {
  readonly mentions: readonly Mention[];
  /** The variables that derivatives and point values name. A dot above names none, but sets `dotted`. */
  readonly variables: readonly string[];
  readonly dotted: boolean;
  /** The mention that is the whole left side, as in m = 3 or y' = v. */
  readonly subject?: Mention;
}

function mentionAt(tokens: Tokens, i: number, outerOrder: number): Mention | undefined {
  const name = plainName(tokens[i].text);
  let next = i + 1;
  let order = outerOrder;
  for (; tokens[next]?.kind === "primes"; next++) order += tokens[next].text.length;
  let raised = isSign(tokens[next], "^") ? raisedOrder(tokens[next + 1]) : undefined;
  if (raised) next += 2;
  const bracket = asGroup(tokens[next]);
  const applied = bracket && !isSum(bracket.items) ? splitAt(bracket.items, ",") : undefined;
  if (raised && (raised.certain || (applied && !bracket?.spaced)))
    [order, raised] = [order + (raised.order || 0), undefined];
  const builtIn = canonicalFunction(tokens[i].text);
  if (order === 0 && (constantNamed(name) || (builtIn && (bracket || !needsBrackets(builtIn))))) return undefined;
  const isPoint = (arg: Tokens): boolean =>
    allTokens(arg).every((token) => !isName(token) || constantNamed(token.text));
  const args = applied
    ?.map((arg) => soleName(arg))
    .map((arg) => (arg && !constantNamed(arg) ? plainName(arg) : undefined));
  return { name, order, raised: raised?.order, args, atPoint: applied?.some(isPoint) ?? false };
}

/** What a clause shows of the roles of its names. */
export function surveyOf({ left, right = [] }: Clause): Survey {
  const mentions: Mention[] = [];
  const variables = new Set<string>();
  let dotted = false;
  const visit = (tokens: Tokens, outerOrder: number): void => {
    const isAlone = tokens.every((token, i) => (i === 0 ? isName(token) : token.kind === "primes" || asGroup(token)));
    tokens.forEach((token, i) => {
      const mention = isName(token) && mentionAt(tokens, i, isAlone ? outerOrder : 0);
      if (mention) mentions.push(mention);
      if (token.kind === "primes" && token.text.startsWith(".")) dotted = true;
      if (token.kind === "evaluation") variables.add(plainName(token.variable));
      if (token.kind === "derivative")
        token.variables.filter((name) => !name.startsWith("#")).forEach((name) => variables.add(plainName(name)));
      const primes = tokens[i + 1]?.kind === "primes" && !isName(tokens[i - 1]) ? tokens[i + 1].text.length : 0;
      const inherited = tokens.length === 1 ? outerOrder : 0;
      if ("items" in token && isName(tokens[i - 1], "caputo"))
        splitAt(token.items, ",").forEach((argument, k) => visit(argument, k === 0 ? 1 : 0));
      else if ("items" in token)
        visit(token.items, inherited + (token.kind === "derivative" ? token.variables.length : primes));
    });
  };
  visit(left, 0);
  const isSubject =
    mentions.length === 1 && left.every((token, i) => (i === 0 ? isName(token) : token.kind === "primes"));
  visit(right, 0);
  return { mentions, variables: [...variables], dotted, subject: isSubject ? mentions[0] : undefined };
}
