import { attempt, SeriatimError, scaledFloats, type BigFloat, type RealField } from "@seriatim/numbers";
import { EXPONENT_GAP, type Exponent } from "@seriatim/series";
import { evaluate, infiniteSign, toText, unknownsOf, type Expr, type UnknownExpr } from "@seriatim/symbolic";
import {
  factorizeHighest,
  floatExpansions,
  localExpansions,
  TaylorExpansion,
  type FreeConstant,
  LocalExpansion,
  Site,
  type FloatExpansions,
  type SiteOptions,
} from "../../local/index.js";
import type { Condition, Model } from "../model.js";
import { mentionsAt, statedIn, trialValues } from "../pins.js";
import { WatchedAlgebra } from "../stepping/watched-algebra.js";

const STRUCTURE_BITS = 96;

/** Whether the equations have no Taylor series at a finite point, for any state that the conditions there allow. */
export function isSingularPoint(model: Model, point: Expr): boolean {
  const { system } = model;
  const field = floatExpansions(STRUCTURE_BITS + model.literalBits);
  const mentions = mentionsAt(model, point, field);
  const x = evaluate(point, field);
  return !trialValues(model).some((generic) => {
    const jet = system.slots.map(
      (slot, position) => statedIn(mentions, slot) ?? field.fromNumber(generic * (1 + position / 16)),
    );
    const expand = (): boolean => {
      factorizeHighest(system, field, { x, jet });
      new TaylorExpansion(system, field, { x, step: field.one, jet }, new WatchedAlgebra(field)).extend(3);
      return true;
    };
    return attempt(expand, "undefined", "singular-matrix");
  });
}

const isAt = (constant: FreeConstant<BigFloat>, unknown: number, exponent: Exponent<BigFloat>): boolean =>
  constant.unknown === unknown && Math.abs(constant.exponent.size - exponent.size) < EXPONENT_GAP;

/** Whether two members of a family have the same exponents, and the same opening terms but for the free ones. */
function areAlike(a: LocalExpansion<BigFloat>, b: LocalExpansion<BigFloat>): boolean {
  const { field } = a.site;
  const fixedPart = ({ start, lattice, free }: LocalExpansion<BigFloat>): BigFloat[] => [
    ...[...lattice.generators, ...free.map(({ exponent }) => exponent)].map(({ value }) => value),
    ...start.terms.flatMap((terms, j) =>
      terms.flatMap(({ exponent, coefficient }) =>
        start.free.some((constant) => isAt(constant, j, exponent)) ? [] : coefficient,
      ),
    ),
  ];
  const [first, second] = [fixedPart(a), fixedPart(b)];
  return first.length === second.length && first.every((value, k) => field.isZero(field.sub(value, second[k])));
}

/** The solutions near a singular end that meet the conditions there, as a function of their free constants. */
export class Family {
  readonly constants: readonly FreeConstant<BigFloat>[];
  /** The conditions that hold whatever the constants are. */
  readonly settled: Condition[] = [];
  /** A condition that no choice of the constants meets, and what the equation makes of its terms. */
  broken?: string;
  /** Whether all members open alike, so that one search for the leading balance serves them all. */
  private readonly rigid: boolean;
  private template?: { readonly bits: number; readonly expansion: LocalExpansion<BigFloat> };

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
    const field = floatExpansions(STRUCTURE_BITS + model.literalBits);
    const varied = genericValues.map((value, k) => field.scale(value, { n: BigInt(17 + k), d: 16n }));
    const other = this.constants.length > 0 ? attempt(() => this.search(varied, field), "undefined") : generic;
    this.rigid = other !== undefined && areAlike(generic, other);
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
    if (!this.rigid) return this.search(values, field, scale);
    if (!this.template || this.template.bits < bits) {
      const generous = Math.ceil(2.2 * bits + 64);
      this.template = { bits: generous, expansion: this.search(this.genericValues, floatExpansions(generous)) };
    }
    const { start, route, lattice } = this.template.expansion;
    const site = new Site(this.optionsFor(values, field, scale));
    const free: FreeConstant<BigFloat>[] = [];
    const terms = start.terms.map((list, j) =>
      list.flatMap(({ exponent, coefficient }) => {
        const constant = start.free.find((candidate) => isAt(candidate, j, exponent));
        const scaled = constant
          ? [site.choose(constant, free)]
          : coefficient.map((value) => field.mul(value, field.pow(site.scale, exponent.value)));
        return scaled.every(field.isZero) ? [] : [{ exponent, coefficient: scaled }];
      }),
    );
    return this.checked(() => {
      const expansion = new LocalExpansion(site, { terms, free, settled: start.settled }, route, lattice.generators);
      expansion.establish();
      return expansion;
    });
  }

  private search(values: readonly BigFloat[], field: FloatExpansions, scale?: BigFloat): LocalExpansion<BigFloat> {
    return this.checked(() => localExpansions(this.optionsFor(values, field, scale), this.generic.route).next().value);
  }

  private checked(build: () => LocalExpansion<BigFloat> | undefined): LocalExpansion<BigFloat> {
    const expansion = attempt(build, "no-expansion");
    if (expansion?.free.length === this.constants.length) return expansion;
    throw new SeriatimError(
      "undefined",
      `The series at ${toText(this.point)} has no real value.`,
      "Give a closer guess.",
    );
  }

  private optionsFor(values: readonly BigFloat[], field: FloatExpansions, scale?: BigFloat): SiteOptions<BigFloat> {
    // An exponent may move with the constants, so each is known by the nearest one.
    const free = ({ unknown, exponent, log }: FreeConstant<BigFloat>): BigFloat => {
      const distances = this.constants.map((own) =>
        own.unknown === unknown && own.log === log ? Math.abs(own.exponent.size - exponent.size) : Infinity,
      );
      return values[distances.indexOf(Math.min(...distances))] ?? field.one;
    };
    return { ...siteOptions(this.model, this.point, this.direction, field), free, scale };
  }
}

function siteOptions(
  model: Model,
  point: Expr,
  direction: 1 | -1,
  field: FloatExpansions,
): Omit<SiteOptions<BigFloat>, "free"> {
  return {
    equations: model.system.original,
    field,
    point: infiniteSign(point) ? undefined : evaluate(point, field),
    direction,
    mentions: mentionsAt(model, point, field),
    modes: infiniteSign(point) ? model.system.structure.degreesOfFreedom : undefined,
  };
}

/** The families at a singular or infinite end, the most natural first. There may be none. */
export function* familiesAt(model: Model, point: Expr, direction: 1 | -1): Generator<Family> {
  const field = floatExpansions(STRUCTURE_BITS + model.literalBits);
  for (const generic of usableValuesNear(model, point, direction, field)) {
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
    // Other values help only where these lay outside the domain of some function.
    if (found || infiniteSign(point) || model.system.isLinear) return;
  }
}

/** The trial values at which the equations are defined just inside an end. Others would hide the widest family. */
function usableValuesNear(model: Model, point: Expr, direction: 1 | -1, field: FloatExpansions): number[] {
  const values = trialValues(model);
  if (infiniteSign(point)) return values;
  const x = field.add(evaluate(point, field), field.ldexp(field.fromNumber(direction), -40));
  const residualsAt = model.system.original.in(field);
  const usable = values.filter((value) => attempt(() => residualsAt(x, () => field.fromNumber(value)), "undefined"));
  return usable.length > 0 ? usable : values;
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
