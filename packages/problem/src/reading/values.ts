import { SeriatimError } from "@seriatim/numbers";
import {
  checkFormula,
  checkLimit,
  hasUnknown,
  parseClause,
  parseExpression,
  substitute,
  suggestion,
  symbolsOf,
  toText,
  unknownsOf,
  type Clause,
  type Expr,
} from "@seriatim/symbolic";
import type { Definitions } from "./draft.js";
import { invalidProblem } from "./file.js";
import { sameNameKey } from "./inference.js";
import type { Names } from "./names.js";

function valueOf(definition: string | Clause, names: Names): Expr {
  if (typeof definition === "string") return parseExpression(definition, names);
  const { left, right } = parseClause(definition, names);
  return definition.right ? right : left;
}

export function checkConstant(what: string, value: Expr, names: Names): Expr {
  const varying = unknownsOf(value)[0]?.name ?? symbolsOf(value).find((name) => names.variables.includes(name));
  if (varying)
    throw invalidProblem(
      `${what} depends on ${varying}.`,
      "Give a constant, and write what varies into the equations.",
    );
  return value;
}

/** The values of the parameters, each with the others written in. */
export function parameterValues(definitions: Definitions, names: Names): Map<string, Expr> {
  const values = new Map<string, Expr>();
  const resolve = (name: string, waiting: readonly string[]): void => {
    const definition = definitions.get(name);
    if (!definition || values.has(name)) return;
    if (waiting.includes(name))
      throw invalidProblem(`The parameter ${name} is defined by itself.`, "Give it a number.");
    checkLimit("nesting", waiting.length);
    const value = checkConstant(`The parameter ${name}`, valueOf(definition, names), names);
    if (/^(nan|n\/a|none|true|false)$/i.test(toText(value))) {
      throw invalidProblem(
        `The parameter ${name} has the value ${toText(value)}, which is not a number.`,
        "Give it a number.",
      );
    }
    for (const other of symbolsOf(value)) resolve(other, [...waiting, name]);
    values.set(name, checkFormula(substitute(value, values)));
  };
  for (const name of definitions.keys()) resolve(name, []);
  return values;
}

/** A guess without a name is for the first unknown. */
export function guessValues(definitions: Definitions, names: Names): Map<string, Expr> {
  const guesses = new Map<string, Expr>();
  for (const [written, definition] of definitions) {
    const name =
      written === "" ? names.unknowns[0] : names.unknowns.find((one) => sameNameKey(one) === sameNameKey(written));
    if (!name)
      throw new SeriatimError(
        "unknown-name",
        `There is a guess for ${written}, which is not an unknown.`,
        suggestion(written, names.unknowns),
      );
    const guess = valueOf(definition, names);
    if (hasUnknown(guess))
      throw invalidProblem(
        `The guess for ${name} holds an unknown.`,
        `Write it in terms of ${names.variables.join(", ")}.`,
      );
    guesses.set(name, guess);
  }
  return guesses;
}
