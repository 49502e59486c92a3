import { SeriatimError } from "@seriatim/numbers";
import {
  FUNCTION_WORDS,
  closestWord,
  isGreekName,
  isLetterName,
  nodesOf,
  segment,
  symbolsOf,
  unknownsOf,
  type Expr,
  type Mention,
  type Survey,
} from "@seriatim/symbolic";

// Which names are the unknowns and which the variables, where a problem does not say.

export const USUAL_VARIABLES = ["x", "t"];
/** Letters that are seldom a parameter. */
const LIKELY_VARIABLES = ["eta", "xi", "z", "zeta"];
/** Letters that are a parameter as often as a variable, in an equation of higher order. */
const POSSIBLE_VARIABLES = ["r", "rho", "theta"];
/** Letters that are a variable only where an argument, a subscript or an interval says so. */
const OTHER_VARIABLES = ["s", "tau", "phi", "y", "X", "T"];
export const VARIABLE_LETTERS = [...USUAL_VARIABLES, ...LIKELY_VARIABLES, ...POSSIBLE_VARIABLES, ...OTHER_VARIABLES];

export const distinct = (names: Iterable<string>): string[] => [...new Set(names)];
export const mentionsOf = (surveys: readonly Survey[]): Mention[] => surveys.flatMap((survey) => survey.mentions);
const namesOf = (mentions: readonly Mention[]): string[] => distinct(mentions.map((mention) => mention.name));

/** y_1 and y1 are one name. */
export const sameNameKey = (name: string): string => name.replace(/_(?=\d+$)/, "");

/** The words with a subscript that is a derivative, as u_xt is and k_B is not. */
function subscripted(surveys: readonly Survey[], declared: readonly string[]): { name: string; partials: string[] }[] {
  const mentions = mentionsOf(surveys);
  const withSeveral = mentions.filter((mention) => (mention.args?.length ?? 0) > 1);
  if (withSeveral.length === 0 && mentions.some((mention) => mention.order > 0)) return [];
  const letters = new Set([...VARIABLE_LETTERS, ...withSeveral.flatMap((mention) => mention.args ?? [])]);
  const applied = new Set(namesOf(mentions.filter((mention) => mention.args)).map((name) => name.split("_")[0]));
  return namesOf(mentions).flatMap((word) => {
    const [, name, subscript] = /^(.+)_([A-Za-z]\w{0,99})$/.exec(word) ?? [];
    const partials = name && !declared.includes(word) ? segment(subscript, (piece) => letters.has(piece)) : undefined;
    const isFunction = applied.size === 0 || applied.has(name?.split("_")[0]) || partials?.includes("t");
    return partials && isFunction ? [{ name, partials }] : [];
  });
}

/** The variables that derivatives or lists of arguments name. Of several, t comes first, or the one that the data fix. */
export function namedVariables(surveys: readonly Survey[], taken: readonly string[]): string[] {
  const lists = mentionsOf(surveys).flatMap(({ args }) => (args && args.length > 1 ? [args] : []));
  const differentiated = distinct([
    ...surveys.flatMap((survey) => survey.variables),
    ...subscripted(surveys, taken).flatMap(({ partials }) => partials),
  ]);
  const listed = distinct(lists.flat().filter((name) => name !== undefined)).filter(
    (name) => differentiated.includes(name) || (VARIABLE_LETTERS.includes(name) && !taken.includes(name)),
  );
  const variables = distinct([...[...differentiated].sort(), ...listed]);
  const fixed = variables.filter((name) => lists.some((args) => !args.includes(name)));
  const first = ["t", "tau", "T"].find((name) => variables.includes(name)) ?? fixed[0] ?? variables[0];
  const widest = lists.find((args) => variables.every((name) => name === first || args.includes(name))) ?? [];
  const others = variables.filter((name) => name !== first).sort((a, b) => widest.indexOf(a) - widest.indexOf(b));
  return variables.length > 0 ? [first, ...others] : [];
}

/** The names that are differentiated, or given arguments. xy'' holds the unknown y, unless xy has its own data. */
export function inferUnknowns(surveys: readonly Survey[], taken: readonly string[]): string[] {
  const mentions = mentionsOf(surveys);
  const partial = subscripted(surveys, taken);
  const stem = (word: string): string =>
    partial.find(({ name, partials }) => word === `${name}_${partials.join("")}`)?.name ?? word;
  const differentiated = new Set(namesOf(mentions.filter((mention) => mention.order > 0)));
  const isVariable = (arg?: string): boolean => !!arg && VARIABLE_LETTERS.includes(arg) && !differentiated.has(arg);
  const isApplied = ({ name, args, atPoint }: Mention): boolean =>
    args !== undefined &&
    (atPoint || args.every(isVariable)) &&
    (isLetterName(name) || !closestWord(name, FUNCTION_WORDS));
  const hasDerivatives = partial.length + differentiated.size > 0;
  const defined = new Set(surveys.map(({ subject }) => subject));
  const marked = mentions.filter(
    (mention) =>
      (hasDerivatives && defined.has(mention)) ||
      mention.order > 0 ||
      isApplied(mention) ||
      stem(mention.name) !== mention.name ||
      (!hasDerivatives && mention.raised),
  );
  const candidates = distinct(namesOf(marked).map(stem)).filter((name) => !taken.includes(name));

  const words = new Set(namesOf(mentions).map(stem));
  const withData = new Set(namesOf(mentions.filter((mention) => mention.atPoint)).map(stem));
  const subjects = new Set(surveys.flatMap(({ subject }) => (subject?.order ? [subject.name] : [])));
  const lastFactor = (word: string): string => {
    if (withData.has(word) || isGreekName(word) || word.length > 40) return word;
    for (let cut = 1; cut < word.length; cut++) {
      const [front, name] = [word.slice(0, cut), word.slice(cut)];
      const isFactor = (piece: string): boolean =>
        piece === name || USUAL_VARIABLES.includes(piece) || taken.includes(piece);
      const fits =
        (candidates.includes(name) ||
          (withData.size === 0 &&
            (words.has(name) || (name.length === 1 && (front === name || taken.includes(front)))))) &&
        !taken.includes(name);
      if (fits && !(subjects.has(word) && subjects.has(name)) && (cut === 1 || segment(front, isFactor))) return name;
    }
    return word;
  };
  return [...new Map(candidates.map(lastFactor).map((name) => [sameNameKey(name), name])).values()];
}

/**
 * The variable of equations written with primes, from their residuals as read with every usual letter taken for a
 * parameter. It is the argument of the highest derivative, or else a usual letter that no condition holds.
 */
export function inferVariable(
  residuals: readonly Expr[],
  taken: readonly string[],
  hinted: string | undefined,
): string {
  const terms = unknownsOf(...residuals);
  const hasBareDerivative = terms.some((term) => term.order > 0 && !term.at);
  const highest = terms.reduce((most, term) => Math.max(most, term.order), 0);
  const isEquation = (residual: Expr): boolean =>
    unknownsOf(residual).some(
      (term) => !term.at || (!hasBareDerivative && term.order === highest && symbolsOf(term).length > 0),
    );
  const equations = residuals.filter(isEquation);
  const free = (exprs: readonly Expr[]): string[] =>
    distinct(exprs.flatMap((expr) => symbolsOf(expr))).filter((name) => !taken.includes(name));
  const inArguments = free(unknownsOf(...equations));
  const argument = inArguments.find((name) => VARIABLE_LETTERS.includes(name)) ?? inArguments[0];
  if (argument) return argument;

  const isCondition = (residual: Expr): boolean =>
    unknownsOf(residual).some((term) => term.at && free([term]).length === 0);
  const constants = free(residuals.filter((residual) => !isEquation(residual) && isCondition(residual)));
  // In sin(wt), t is taken for the variable, so that the word is questioned.
  const present = free(equations)
    .map((name) => name.replace(/^[wk]t$/, "t"))
    .filter((name) => !constants.includes(name) || USUAL_VARIABLES.includes(name));
  if (
    hinted &&
    !taken.includes(hinted) &&
    (VARIABLE_LETTERS.includes(hinted) || !present.some((name) => VARIABLE_LETTERS.includes(name)))
  )
    return hinted;
  const divisors = nodesOf(...equations).flatMap((node) =>
    node.kind === "pow" && node.exponent.kind === "number" && node.exponent.value.n < 0n && node.base.kind === "symbol"
      ? [node.base.name]
      : [],
  );
  const radial = highest > 1 ? ["r", "rho"].filter((name) => divisors.includes(name)) : [];
  for (const letters of [USUAL_VARIABLES, LIKELY_VARIABLES, radial, highest > 1 ? POSSIBLE_VARIABLES : []]) {
    const found = letters.filter((name) => present.includes(name));
    if (found.length === 1 && letters !== POSSIBLE_VARIABLES) return found[0];
    if (found.length === 0) continue;
    const { name } = terms[0];
    throw new SeriatimError(
      "ambiguous",
      `It is not clear whether ${found.join(" or ")} is the variable or a parameter.`,
      `Write one term with its argument, as in ${name}'(${found[0]}), or give the parameters their values.`,
    );
  }
  const unused = ["x", "t", "s", "tau", "xi"].find((name) => !taken.includes(name) && !constants.includes(name));
  return unused ?? "x_0";
}
