import { attempt, SeriatimError, scaledFloats, type BigFloat, type RealField } from "@seriatim/numbers";
import { evaluate, infiniteSign, toText, unknownsOf, type Expr, type UnknownExpr } from "@seriatim/symbolic";
import {
  factorizeHighest,
  floatExpansions,
  localExpansions,
  TaylorExpansion,
  type FreeConstant,
  type LocalExpansion,
  type SiteOptions,
} from "../../local/index.js";
import type { Condition, Model } from "../model.js";
import { mentionsAt } from "../pins.js";
import { WatchedAlgebra } from "../stepping/watched-algebra.js";

/** Values tried for whatever the conditions leave open, until one lies inside the domain of every function. */
const GENERIC_VALUES = [0.71875, -0.59375, 2.40625, 0.046875, 13.25];
const STRUCTURE_BITS = 96;

/** Whether the equations have no Taylor series at a finite point, for any state that the conditions there allow. */
export function isSingularPoint(model: Model, point: Expr): boolean {
  const { system } = model;
  const field = floatExpansions(STRUCTURE_BITS + model.literalBits);
  const mentions = mentionsAt(model, point, field);
  const x = evaluate(point, field);
  return !GENERIC_VALUES.some((generic) => {
    const jet = system.slots.map(
      ({ unknown, order }, position) =>
        mentions.find((mention) => mention.unknown === unknown && mention.order === order)?.value ??
        field.fromNumber(generic * (1 + position / 16)),
    );
    const expand = (): boolean => {
      factorizeHighest(system, field, { x, jet });
      new TaylorExpansion(system, field, { x, step: field.one, jet }, new WatchedAlgebra(field)).extend(3);
      return true;
    };
    return attempt(expand, "undefined", "singular-matrix");
  });
}

const keyOfConstant = ({ unknown, exponent, log }: FreeConstant<BigFloat>): string =>
  `${unknown} ${Math.round(exponent.size * 1e7)} ${log}`;

/** The solutions near a singular end that meet the conditions there, as a function of their free constants. */
export class Family {
  readonly constants: readonly FreeConstant<BigFloat>[];
  /** The conditions that hold whatever the constants are. */
  readonly settled: Condition[] = [];
  /** A condition that no choice of the constants meets, and what the equation makes of its terms. */
  broken?: string;

  constructor(
    readonly model: Model,
    readonly point: Expr,
    /** From a finite point into the domain; at infinity, the sign of the point. */
    readonly direction: 1 | -1,
    /** The expansion for generic constants. */
    readonly generic: LocalExpansion<BigFloat>,
    readonly genericValues: readonly BigFloat[],
  ) {
    this.constants = [...generic.free];
    const { field } = generic.site;
    const varied = genericValues.map((value, k) => field.scale(value, { n: BigInt(17 + k), d: 16n }));
    const other =
      this.constants.length > 0
        ? attempt(() => this.expand(varied, STRUCTURE_BITS + model.literalBits), "undefined")
        : generic;
    const limitIn = (expansion: LocalExpansion<BigFloat>, term: UnknownExpr): BigFloat | undefined =>
      expansion.limit(model.slotOf(term).unknown, term.order);
    for (const condition of model.conditionsAt(point)) {
      const terms = unknownsOf(condition.residual);
      const unbounded = terms.find((term) => !limitIn(generic, term));
      if (unbounded) this.broken ??= `${condition.text}: the equation makes ${toText(unbounded)} infinite`;
      if (unbounded || !other) continue;
      const [first, second] = [generic, other].map((expansion) =>
        evaluate(condition.residual, field, (leaf) => (leaf.kind === "unknown" ? limitIn(expansion, leaf) : undefined)),
      );
      if (field.isZero(first) && field.isZero(second)) this.settled.push(condition);
      else if (field.isZero(field.sub(first, second))) {
        const forced = terms.map((term) => `${toText(term)} = ${field.estimate(limitIn(generic, term) as BigFloat)}`);
        this.broken ??= `${condition.text}: the equation forces ${forced.join(", ")}`;
      }
    }
  }

  /** Whether every solution near this one is in the family, so that its series can stand in for the end. */
  get isWhole(): boolean {
    const { complete, degree } = this.generic.linearPart;
    return complete && degree === this.model.system.structure.degreesOfFreedom;
  }

  /** The member with these constants, in powers of t / scale. Fails with `undefined` if they lie outside the family. */
  expand(values: readonly BigFloat[], bits: number, scale?: BigFloat): LocalExpansion<BigFloat> {
    const field = floatExpansions(bits, scale && scaledFloats);
    const keys = this.constants.map(keyOfConstant);
    const free = (constant: FreeConstant<BigFloat>): BigFloat =>
      values[keys.indexOf(keyOfConstant(constant))] ?? field.one;
    const options = { ...siteOptions(this.model, this.point, this.direction, field), free, scale };
    const expansion = attempt(() => localExpansions(options, this.generic.route).next().value, "no-expansion");
    if (expansion?.free.map(keyOfConstant).join() === keys.join()) return expansion;
    throw new SeriatimError(
      "undefined",
      `The series at ${toText(this.point)} has no real value.`,
      "Give a closer guess.",
    );
  }
}

function siteOptions(
  model: Model,
  point: Expr,
  direction: 1 | -1,
  field: ReturnType<typeof floatExpansions>,
): Omit<SiteOptions<BigFloat>, "free"> {
  return {
    equations: model.system.original,
    field,
    point: infiniteSign(point) ? undefined : evaluate(point, field),
    direction,
    mentions: mentionsAt(model, point, field),
  };
}

/** The families at a singular or infinite end, the most natural first. There may be none. */
export function* familiesAt(model: Model, point: Expr, direction: 1 | -1): Generator<Family> {
  const field = floatExpansions(STRUCTURE_BITS + model.literalBits);
  for (const generic of GENERIC_VALUES) {
    const valueOf = ({ unknown, exponent }: FreeConstant<BigFloat>): BigFloat =>
      genericValue(field, generic, unknown, exponent.size);
    const expansions = localExpansions({ ...siteOptions(model, point, direction, field), free: valueOf });
    let found = false;
    for (let next; (next = attempt(() => expansions.next().value, "no-expansion", "unsupported"));) {
      const expansion: LocalExpansion<BigFloat> = next;
      const family = attempt(
        () => new Family(model, point, direction, expansion, expansion.free.map(valueOf)),
        "no-expansion",
        "undefined",
      );
      found ||= family !== undefined && !family.broken;
      if (family) yield family;
    }
    if (found || infiniteSign(point)) return;
  }
}

function genericValue(field: RealField<BigFloat>, generic: number, unknown: number, exponent: number): BigFloat {
  return field.fromNumber(generic * (1 + unknown / 16 + Math.round(8 * Math.abs(exponent)) / 128));
}

export function contradiction(family: Family): SeriatimError {
  return new SeriatimError(
    "contradictory-conditions",
    `No solution meets ${family.broken}.`,
    "Change or remove that condition.",
  );
}
