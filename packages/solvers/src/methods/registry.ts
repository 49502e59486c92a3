import { Control, SeriatimError } from "@seriatim/numbers";
import { bindParameters, type Problem } from "@seriatim/problem";
import { DECOMPOSITION_METHODS } from "./decomposition/index.js";
import type { Approximation, Method } from "./method.js";
import { completeSettings, type Settings } from "./settings.js";
import { SPECTRAL_METHODS } from "./spectral/index.js";

/** Every named method. The reference solver, `auto`, is not one of them. */
export const METHODS: readonly Method[] = [...DECOMPOSITION_METHODS, ...SPECTRAL_METHODS];

export interface MethodOptions {
  readonly settings?: Settings | Readonly<Record<string, string | number | boolean>>;
  /** How many digits of the approximation are wanted. */
  readonly digits: number;
  readonly control?: Control;
}

export function findMethod(name: string): Method {
  const method = METHODS.find((candidate) => candidate.name === name);
  if (method) return method;
  const names = METHODS.map((candidate) => candidate.name).join(", ");
  throw new SeriatimError("invalid-option", `There is no method ${name}.`, `Choose one of auto, ${names}.`);
}

/** The named methods whose class holds the problem. */
export function methodsFor(problem: Problem): Method[] {
  const bound = bindParameters(problem);
  return METHODS.filter((method) => method.objection(bound) === undefined);
}

/** Checks the settings and the class of the problem, and runs the method. */
export async function runMethod(name: string, problem: Problem, options: MethodOptions): Promise<Approximation> {
  const method = findMethod(name);
  const settings = completeSettings(`The method ${name}`, method.settings, options.settings);
  const bound = bindParameters(problem);
  const objection = method.objection(bound);
  if (objection !== undefined) {
    const fitting = [...methodsFor(problem).map((other) => other.name), "auto"];
    throw new SeriatimError(
      "method-not-applicable",
      `The method ${name} does not apply: ${objection.replace(/\.$/, "")}.`,
      `Use a method that fits: ${fitting.join(", ")}.`,
    );
  }
  return method.run({ problem: bound, settings, digits: options.digits, control: options.control ?? new Control() });
}
