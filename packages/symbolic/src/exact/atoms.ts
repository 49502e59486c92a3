import { floorRational, gcd, lcm, Q, rational, SeriatimError, undefinedValue, type Rational } from "@seriatim/numbers";
import { evidentSign, isPinned } from "./enclosure.js";
import type { ExactField } from "./field.js";
import type { Atom, Exact } from "./kernels.js";
import { piecesOf } from "./pieces.js";
import { dividePolys, exactQuotient, tooLarge } from "./polynomial/arithmetic.js";
import { gcdOfPolys } from "./polynomial/gcd.js";
import { constantPoly, equalPolys, isConstant, UNIT, variablesOf, type Poly } from "./polynomial/terms.js";

const MAX_ROOT_DEGREE = 1_000_000_000n;

/** sign * exp(exponent) * the product of |atom|^power */
interface Factored {
  readonly sign: Exact;
  readonly exponent: Exact;
  readonly powers: ReadonlyMap<Atom, Rational>;
}

const isUnit = (p: Poly): boolean => equalPolys(p, UNIT);

function commonFactor(a: Poly, b: Poly): Poly {
  return isConstant(a) && isConstant(b) ? constantPoly(gcd(a[0].coefficient, b[0].coefficient)) : gcdOfPolys(a, b);
}

/**
 * Signs, logarithms and fractional powers. Their arguments are factored over one set of pairwise coprime atoms, so that
 * log|a b| = log|a| + log|b| and |a b|^q = |a|^q |b|^q hold by construction, whatever the signs of a and b.
 */
export class Atoms {
  inUse: Atom[] = [];

  constructor(private readonly field: ExactField) {}

  sign(a: Exact): Exact {
    return this.field.isZero(a) ? a : this.factor(a).sign;
  }

  log(a: Exact): Exact {
    if (this.field.isZero(a)) throw undefinedValue("The logarithm of zero");
    const factored = this.factor(a);
    this.assumePositive(factored.sign, "The logarithm of a negative number");
    return this.logOfSize(factored);
  }

  /** a^exponent for a nonzero a and an exponent that is not an integer. */
  power(a: Exact, exponent: Rational): Exact {
    const factored = this.factor(a, exponent.d % 2n === 0n);
    this.assumePositive(factored.sign, "A fractional power of a negative number");
    return this.powerOfSize(factored, exponent);
  }

  /** |atom|^exponent */
  powerOfAtom(atom: Atom, exponent: Rational): Exact {
    const { field } = this;
    const size = field.mul(atom.sign, atom.value);
    if (exponent.d === 1n) return field.power(size, exponent.n);
    const degree = lcm(exponent.d, BigInt(atom.root?.degree ?? 1));
    if (degree > MAX_ROOT_DEGREE) throw tooLarge();
    if (atom.root?.degree !== Number(degree)) {
      const old = atom.root;
      const root = { degree: Number(degree) };
      atom.root = { ...root, kernel: field.addKernel({ kind: "root", atom, ...root }, { ...root, value: size }) };
      if (old) field.retire(old.kernel, field.kernel(atom.root.kernel, root.degree / old.degree));
    }
    const whole = floorRational(exponent);
    const steps = ((exponent.n - whole * exponent.d) * degree) / exponent.d;
    return field.mul(field.power(size, whole), field.kernel(atom.root.kernel, Number(steps)));
  }

  private logOfSize({ exponent, powers }: Factored): Exact {
    const { field } = this;
    const logs = [...powers].map(([atom, power]) =>
      field.scale(field.kernel((atom.log ??= field.addKernel({ kind: "log", atom }))), power),
    );
    return field.sum([exponent, ...logs]);
  }

  private powerOfSize({ exponent, powers }: Factored, q: Rational): Exact {
    const { field } = this;
    const roots = [...powers].map(([atom, power]) => this.powerOfAtom(atom, Q.mul(power, q)));
    return field.product([...roots, field.apply("exp", field.scale(exponent, q))]);
  }

  /** Takes a product of signs to be 1, which fixes one of them in terms of the others. */
  private assumePositive(sign: Exact, otherwise: string): void {
    const { field } = this;
    const { scale, numerator } = field.current(sign);
    const newest = numerator[0].monomial.length - 1;
    if (newest >= 0) field.retire(newest, field.mul(sign, field.kernel(newest)));
    else if (scale.n < 0n) throw undefinedValue(otherwise);
  }

  private factor(value: Exact, denest = false): Factored {
    const { field } = this;
    const isStale = (atom: Atom): boolean => !equalPolys(field.toPoly(atom.value), atom.poly);
    for (let stale; (stale = this.inUse.find(isStale));) this.dissolve(stale, []);
    const known = this.inUse.map(({ poly }) => poly);
    let [sign, exponent] = [field.one, field.zero];
    const plain = piecesOf(field, value, known, denest).filter(({ poly, power, signed }) => {
      const kernel = poly.length === 1 ? field.kernels[variablesOf(poly)[0]] : undefined;
      if (kernel?.kind === "exp") exponent = field.add(exponent, field.scale(kernel.argument, power));
      else if (kernel?.kind !== "sign" && poly[0].coefficient > 0n) return true;
      else if (signed && power.n % 2n !== 0n) sign = field.mul(sign, field.fromPoly(poly));
      return false;
    });
    for (const { poly } of plain) this.include(poly);
    const powers = new Map<Atom, Rational>();
    for (const { poly, power, signed } of plain) {
      for (const atom of this.atomsOf(poly)) {
        powers.set(atom, Q.add(powers.get(atom) ?? Q.zero, power));
        if (signed && power.n % 2n !== 0n) sign = field.mul(sign, atom.sign);
      }
    }
    return { sign, exponent, powers: new Map([...powers].filter(([, power]) => power.n !== 0n)) };
  }

  /** The atoms whose product is p, with repeats. */
  private atomsOf(p: Poly): Atom[] {
    if (isUnit(p)) return [];
    const atom = this.inUse.find(({ poly }) => exactQuotient(p, poly)) ?? this.create(p);
    return [atom, ...this.atomsOf(dividePolys(p, atom.poly))];
  }

  /** Refines the atoms until p is a product of them. */
  private include(p: Poly): void {
    if (isUnit(p)) return;
    for (const atom of this.inUse) {
      const common = commonFactor(p, atom.poly);
      if (isUnit(common)) continue;
      if (!equalPolys(common, atom.poly)) this.dissolve(atom, [common, dividePolys(atom.poly, common)]);
      return this.include(dividePolys(p, common));
    }
    this.create(p);
  }

  /** Gives up an atom for its factors, and rewrites its kernels through theirs. */
  private dissolve(atom: Atom, parts: readonly Poly[]): void {
    const { field } = this;
    this.inUse = this.inUse.filter((other) => other !== atom);
    for (const part of parts) this.include(part);
    if (field.isZero(atom.value)) return;
    const factored = this.factor(atom.value);
    this.assumePositive(field.mul(factored.sign, atom.sign), "A root or logarithm in this formula");
    const { log, root } = atom;
    if (log !== undefined) field.retireIfPossible(log, this.logOfSize(factored));
    if (root) field.retireIfPossible(root.kernel, this.powerOfSize(factored, rational(1, root.degree)));
  }

  private create(poly: Poly): Atom {
    const { field } = this;
    const value = field.fromPoly(poly);
    const known = isConstant(poly) ? 1 : evidentSign(field, value);
    if (known === undefined && isPinned(field, value)) {
      throw new SeriatimError("inexact", "A quantity could not be told from zero.", "Write it in a simpler form.");
    }
    const sign = known
      ? field.fromInteger(known)
      : field.kernel(field.addKernel({ kind: "sign", argument: value }, { degree: 2, value: field.one }));
    const atom = { value, poly, sign };
    this.inUse.push(atom);
    return atom;
  }
}
