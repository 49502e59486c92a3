import { attempt, floats, formatFloat, hasCode, SeriatimError, type BigFloat } from "@seriatim/numbers";
import { bind, compile, differentiate, evaluate, toText, unknown, unknownsOf, type Expr } from "@seriatim/symbolic";
import { factorizeHighest, floatExpansions } from "../../local/index.js";
import type { Condition, Model } from "../model.js";
import { mentionsAt, trialValues } from "../pins.js";
import { jetCompleter } from "../stepping/jets.js";
import { leastSquares, type Residuals } from "../least-squares.js";

export function tooFewConditions(model: Model): SeriatimError {
  const { degreesOfFreedom } = model.system.structure;
  const given = model.conditions.length;
  if (given >= degreesOfFreedom) {
    return new SeriatimError(
      "not-isolated",
      "The conditions are not independent, so they leave a whole family of solutions.",
      "Replace one by a condition that says something new.",
    );
  }
  return new SeriatimError(
    "missing-conditions",
    `The solution has ${degreesOfFreedom} degree(s) of freedom, but there are only ${given} condition(s).`,
    "Add a condition. An eigenvalue problem needs one that fixes the size of the solution, such as u'(0) = 1.",
  );
}

/** The equations and their hidden constraints, which a starting jet must satisfy beside the conditions. */
function startingEquations(model: Model): Condition[] {
  const { system, problem } = model;
  const describe = (equation: number, times: number): string =>
    times === 0
      ? `the equation ${problem.equations[equation].text}`
      : `the hidden constraint that comes of differentiating ${problem.equations[equation].text} ${times === 1 ? "once" : `${times} times`}`;
  const { transversal, equationOffsets } = system.structure;
  return [
    ...system.constraints.map(({ expr, equation, times }) => ({ residual: expr, text: describe(equation, times) })),
    ...system.reduced.residuals.map((residual, j) => ({
      residual,
      text: describe(transversal.indexOf(j), equationOffsets[transversal.indexOf(j)]),
    })),
    ...model.conditions.map(({ residual, text }) => ({ residual, text: `the condition ${text}` })),
  ];
}

/** The whole jet at the point of the conditions, consistent with the equations and their hidden constraints. */
export function regularStart(model: Model, point: Expr, bits: number): BigFloat[] {
  const { system, problem } = model;
  const tooHigh = unknownsOf(...model.conditions.map(({ residual }) => residual)).find(
    (term) => term.order > system.orders[model.slotOf(term).unknown],
  );
  if (tooHigh) {
    throw new SeriatimError(
      "unsupported",
      `${toText(tooHigh)} is of higher order than the equation.`,
      "State the condition in lower derivatives.",
    );
  }
  const pinsAt = (precision: number): (BigFloat | undefined)[] => {
    const mentions = mentionsAt(model, point, floats(precision));
    return system.slots.map(
      (slot) => mentions.find(({ unknown, order }) => unknown === slot.unknown && order === slot.order)?.value,
    );
  };
  const pins = pinsAt(bits + 128);
  const checking = floatExpansions(bits - 40);
  const x = evaluate(point, floats(bits + 128));
  const equations = startingEquations(model);
  const program = compile(equations.map(({ residual }) => residual));
  const residualsOf = (field: typeof checking, jet: readonly BigFloat[], at: BigFloat): BigFloat[] =>
    bind(
      program,
      field,
    )(
      program.leaves.map((leaf) =>
        leaf.kind === "unknown" ? jet[system.position(model.slotOf(leaf).unknown, leaf.order)] : at,
      ),
    );
  const open = pins.flatMap((pin, position) => (pin ? [] : [position]));
  const filled = (known: typeof pins, values: readonly BigFloat[]): BigFloat[] =>
    known.map((pin, position) => pin ?? values[open.indexOf(position)]);
  const residualsIn = (precision: number): Residuals => {
    const field = floatExpansions(precision);
    const [known, at] = [pinsAt(field.bits), evaluate(point, field)];
    return (values) => residualsOf(field, filled(known, values), at);
  };
  const guessed = open.map((position) => {
    const { unknown: j, order } = system.slots[position];
    let formula = problem.guess.get(system.unknowns[j]);
    for (let k = 0; formula && k < order; k++) formula = differentiate(formula, system.variable);
    return formula && attempt(() => model.valueAt(formula, checking, x), "undefined");
  });

  const direct = system.explicit && open.every((position) => position >= system.stateSize);
  const found: BigFloat[][] = [];
  let failure: SeriatimError | undefined;
  for (const trial of direct ? [0] : trialValues(model)) {
    const start = guessed.map((value, k) => value ?? checking.fromNumber(trial * (1 + k / 16)));
    try {
      const solved = direct
        ? jetCompleter(system, floats(bits + 128))(x, filled(pins, start))
        : filled(pins, leastSquares(residualsIn, start, bits + 48));
      const jet = solved.map(
        (value, position) =>
          pins[position] ?? (direct || checking.magnitude(value) > -bits - 56 ? value : checking.zero),
      );
      const residuals = residualsOf(checking, jet, x);
      const worst = residuals.reduce(
        (most, value, i) => (checking.magnitude(value) > checking.magnitude(residuals[most]) ? i : most),
        0,
      );
      // A constraint among given values alone is the clearest thing to name.
      const unmet = residuals.findIndex(
        (value, i) =>
          !checking.isZero(value) &&
          unknownsOf(equations[i].residual).every(
            (term) => pins[system.position(model.slotOf(term).unknown, term.order)],
          ),
      );
      if (!checking.isZero(residuals[worst]))
        throw inconsistent(equations[unmet >= 0 ? unmet : worst], residuals[unmet >= 0 ? unmet : worst]);
      if (found.every((other) => other.some((value, i) => !checking.isZero(checking.sub(value, jet[i])))))
        found.push(jet);
      if (problem.guess.size > 0 || found.length > 1) break;
    } catch (error) {
      if (!hasCode(error, "contradictory-conditions", "singular-matrix", "no-convergence", "undefined")) throw error;
      if (!failure || error.code === "contradictory-conditions") failure = error;
    }
  }
  if (found.length === 0) throw explained(model, failure);
  if (found.length > 1) throw severalStarts(model, point, found);
  if (!attempt(() => factorizeHighest(system, checking, { x, jet: found[0] }), "singular-matrix", "undefined")) {
    throw new SeriatimError(
      "singularity",
      "The equations do not determine the highest derivatives at the start.",
      "Start at a regular point, or rewrite the system so that no equation follows from the others there.",
    );
  }
  return found[0];
}

function inconsistent({ text }: Condition, residual: BigFloat): SeriatimError {
  return new SeriatimError(
    "contradictory-conditions",
    `The initial values are inconsistent: they miss ${text} by ${formatFloat(residual, 3)}.`,
    "Correct them, or leave out those that follow from the others.",
  );
}

function explained(model: Model, failure?: SeriatimError): SeriatimError {
  if (failure?.code === "contradictory-conditions") return failure;
  if (failure?.code === "singular-matrix") return tooFewConditions(model);
  return new SeriatimError(
    "no-solution",
    "No real starting values were found that satisfy the equations and the conditions.",
    "Check the conditions, or give a --guess.",
  );
}

function severalStarts({ system }: Model, point: Expr, [first, second]: BigFloat[][]): SeriatimError {
  const position = first.findIndex((value, i) => formatFloat(value, 12) !== formatFloat(second[i], 12));
  const { unknown: j, order } = system.slots[Math.max(0, position)];
  const values = [first, second].map((jet) => formatFloat(jet[Math.max(0, position)], 6));
  return new SeriatimError(
    "not-unique",
    `The conditions allow more than one start: ${toText(unknown(system.unknowns[j], order, [point]))} can be ${values.join(" or ")}.`,
    "Add that value as a condition, or choose with --guess.",
  );
}
