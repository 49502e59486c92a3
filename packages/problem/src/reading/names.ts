import { parseClause, residualOf, type ParseContext } from "@seriatim/symbolic";
import type { Draft } from "./draft.js";
import { invalidProblem } from "./file.js";
import { VARIABLE_LETTERS, distinct, inferUnknowns, inferVariable, mentionsOf, namedVariables } from "./inference.js";

export interface Names extends ParseContext {
  readonly variables: readonly string[];
  readonly unknowns: readonly string[];
  readonly parameters: readonly string[];
}

/**
 * What y^(k) means without an argument. Above every other derivative of y it is a derivative if there are k conditions
 * or no other derivative at all, and a power if there are fewer conditions. Otherwise there is no telling.
 */
function raisedOrderRule({ lines }: Draft): ParseContext["isDerivative"] {
  const conditions = lines.filter(
    ({ survey, listedAsCondition }) => listedAsCondition || survey.mentions.some((mention) => mention.atPoint),
  );
  const inEquations = mentionsOf(lines.filter((line) => !conditions.includes(line)).map((line) => line.survey));
  return (name, order) => {
    const own = inEquations.filter((mention) => mention.name === name);
    const highest = own.reduce((most, mention) => Math.max(most, mention.order), 0);
    if (order <= highest) return undefined;
    if (own.some((mention) => (mention.raised ?? 0) > order)) return undefined;
    if (!inEquations.some((mention) => mention.order > 0)) return true;
    const unknowns = distinct(inEquations.filter((mention) => mention.order > 0).map((mention) => mention.name));
    if (conditions.length === 0 || unknowns.some((other) => other !== name)) return undefined;
    return conditions.length === order ? true : conditions.length === highest ? false : undefined;
  };
}

function checkRoles({ variables, unknowns, parameters }: Names): void {
  const roles = new Map<string, string>();
  for (const [role, names] of [
    ["a variable", variables],
    ["an unknown", unknowns],
    ["a parameter", parameters],
  ] as const) {
    for (const name of names) {
      const earlier = roles.get(name);
      if (earlier === role) throw invalidProblem(`${name} is listed twice as ${role}.`, "List it once.");
      if (earlier) throw invalidProblem(`${name} is both ${earlier} and ${role}.`, "Give one of them another name.");
      roles.set(name, role);
    }
  }
}

/** The variables, the unknowns that show as such, and the parameters that are declared. */
export function namesOf(draft: Draft): Names {
  const surveys = draft.lines.map((line) => line.survey);
  const parameters = [...draft.parameters.keys()];
  const named = draft.variables ?? namedVariables(surveys, [...parameters, ...(draft.unknowns ?? [])]);
  const unknowns = draft.unknowns ?? inferUnknowns(surveys, [...parameters, ...named]);
  if (unknowns.length === 0) {
    const primed = mentionsOf(surveys).find((mention) => mention.order > 0)?.name;
    if (primed) checkRoles({ variables: named, unknowns: [primed], parameters });
    throw invalidProblem("No unknown function is found in the problem.", "Write derivatives as u', du/dx or u_x.");
  }
  const isDerivative = raisedOrderRule(draft);
  let variables = named;
  if (variables.length === 0) {
    const taken = [...parameters, ...unknowns];
    const trial = {
      unknowns,
      parameters: distinct([
        ...parameters,
        ...VARIABLE_LETTERS,
        ...mentionsOf(surveys).flatMap(({ args }) => args?.filter((arg) => arg !== undefined) ?? []),
      ]),
      isDerivative,
    };
    const residuals = draft.lines.map(({ clause }) => residualOf(parseClause(clause, trial)));
    const hinted =
      draft.ranges.find((range) => range.variable)?.variable ??
      (surveys.some((survey) => survey.dotted) ? "t" : undefined);
    variables = [inferVariable(residuals, taken, hinted)];
  }
  const names = { variables, unknowns, parameters, isDerivative };
  checkRoles(names);
  return names;
}

/** Whether some list of arguments, such as that of u(x, 0), is not in the order of the variables. */
export function hasMixedArgumentOrder({ lines }: Draft, variables: readonly string[]): boolean {
  return mentionsOf(lines.map((line) => line.survey)).some(({ args }) =>
    args?.some((arg, i) => arg !== undefined && variables.includes(arg) && arg !== variables[i]),
  );
}
