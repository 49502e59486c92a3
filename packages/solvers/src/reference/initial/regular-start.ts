import { attempt, floats, formatFloat, hasCode, SeriatimError, type BigFloat } from "@seriatim/numbers";
import {
  bind,
  compile,
  evaluate,
  nthDerivative,
  toText,
  unknown,
  unknownsOf,
  type Expr,
  type UnknownExpr,
} from "@seriatim/symbolic";
import { factorizeHighest, floatExpansions, type FloatExpansions } from "../../local/index.js";
import type { Condition, Model } from "../model.js";
import { mentionsAt, statedIn, trialValues } from "../pins.js";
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

/** The equations for the jet at the point of the conditions. Entries that a condition states outright are not unknowns. */
class Start {
  readonly checking: FloatExpansions;
  readonly x: BigFloat;
  /** The positions in the jet that are to be found. */
  readonly open: number[];
  /** Whether the state is given and the equations give the highest derivatives from it. */
  readonly direct: boolean;
  private readonly pins: (BigFloat | undefined)[];
  private readonly equations: Condition[];

  constructor(
    private readonly model: Model,
    private readonly point: Expr,
    private readonly bits: number,
  ) {
    const { system } = model;
    this.checking = floatExpansions(bits - 40);
    this.x = evaluate(point, floats(bits + 128));
    this.pins = this.pinsIn(floatExpansions(bits + 32));
    this.open = this.pins.flatMap((pin, position) => (pin ? [] : [position]));
    this.direct = system.explicit && this.open.every((position) => position >= system.stateSize);
    const isSolvedFor = ({ residual }: Condition): boolean =>
      this.direct && this.open.some((position) => system.reduced.residuals[position - system.stateSize] === residual);
    this.equations = startingEquations(model).filter((equation) => !isSolvedFor(equation));
  }

  /** The jet that Newton's method reaches from these values of the open entries. Fails if it misses an equation. */
  from(values: readonly BigFloat[]): BigFloat[] {
    const { checking, bits, pins } = this;
    const residualsIn = (precision: number): Residuals => {
      const field = floatExpansions(precision);
      const [known, residuals] = [this.pinsIn(field), this.residualsIn(field)];
      return (trial) => residuals(this.filled(known, trial));
    };
    const withoutNoise = (value: BigFloat): BigFloat =>
      checking.magnitude(value) > -bits - 56 ? value : checking.zero;
    const jet = this.direct
      ? jetCompleter(this.model.system, floats(bits + 128))(this.x, this.filled(pins, values)).map(
          (value, position) => pins[position] ?? value,
        )
      : this.filled(pins, leastSquares(residualsIn, values, bits + 48).map(withoutNoise));
    const missed = this.residualsIn(checking)(jet)
      .map((residual, i) => ({ ...this.equations[i], by: residual }))
      .filter(({ by }) => !checking.isZero(by))
      .sort((a, b) => checking.magnitude(b.by) - checking.magnitude(a.by));
    if (missed.length === 0) return jet;
    // A relation among given values alone is the clearest thing to name.
    const { text, by } =
      missed.findLast(({ residual }) => unknownsOf(residual).every((term) => pins[this.positionOf(term)])) ?? missed[0];
    throw new SeriatimError(
      "contradictory-conditions",
      `The initial values are inconsistent: they miss ${text} by ${formatFloat(by, 3)}.`,
      "Correct them, or leave out those that follow from the others.",
    );
  }

  /** What the guess gives for an entry of the jet. */
  guessed(position: number): BigFloat | undefined {
    const { system, problem } = this.model;
    const { unknown: j, order } = system.slots[position];
    const guess = problem.guess.get(system.unknowns[j]);
    return (
      guess &&
      attempt(() => evaluate(nthDerivative(guess, system.variable, order), this.checking, () => this.x), "undefined")
    );
  }

  private positionOf(term: UnknownExpr): number {
    return this.model.system.position(this.model.slotOf(term).unknown, term.order);
  }

  private pinsIn(field: FloatExpansions): (BigFloat | undefined)[] {
    const mentions = mentionsAt(this.model, this.point, field);
    return this.model.system.slots.map((slot) => statedIn(mentions, slot));
  }

  private filled(pins: readonly (BigFloat | undefined)[], values: readonly BigFloat[]): BigFloat[] {
    return pins.map((pin, position) => pin ?? values[this.open.indexOf(position)]);
  }

  private residualsIn(field: FloatExpansions): Residuals {
    const program = compile(this.equations.map(({ residual }) => residual));
    const [run, x] = [bind(program, field), evaluate(this.point, field)];
    return (jet) => run(program.leaves.map((leaf) => (leaf.kind === "unknown" ? jet[this.positionOf(leaf)] : x)));
  }
}

/** The whole jet at the point of the conditions, consistent with the equations and their hidden constraints. */
export function regularStart(model: Model, point: Expr, bits: number): BigFloat[] {
  const { system, problem } = model;
  const terms = unknownsOf(...model.conditions.map(({ residual }) => residual));
  const tooHigh = terms.find((term) => term.order > system.orders[model.slotOf(term).unknown]);
  if (tooHigh) {
    throw new SeriatimError(
      "unsupported",
      `${toText(tooHigh)} is of higher order than the equation.`,
      "State the condition in lower derivatives.",
    );
  }
  const start = new Start(model, point, bits);
  const { checking, x } = start;
  const found: BigFloat[][] = [];
  let failure: SeriatimError | undefined;
  for (const trial of start.direct ? [0] : trialValues(model)) {
    try {
      const jet = start.from(
        start.open.map((position, k) => start.guessed(position) ?? checking.fromNumber(trial * (1 + k / 16))),
      );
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
  if (
    system.explicit ||
    attempt(() => factorizeHighest(system, checking, { x, jet: found[0] }), "singular-matrix", "undefined")
  )
    return found[0];
  throw new SeriatimError(
    "singularity",
    "The equations do not determine the highest derivatives at the start.",
    "Start at a regular point, or rewrite the system so that no equation follows from the others there.",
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
