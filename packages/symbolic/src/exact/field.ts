import {
  accurateBits,
  midpoint,
  rational,
  SeriatimError,
  undefinedValue,
  type AnalyticField,
  type Ball,
  type BigFloat,
  type ConstantName,
  type Control,
  type FunctionName,
  type Rational,
} from "@seriatim/numbers";
import { symbol, type Expr } from "../expression.js";
import { keyOf, memoized, substituteValue } from "../traverse.js";
import { Atoms } from "./atoms.js";
import { directionOf } from "./circular.js";
import { derivationBy } from "./derivative.js";
import { enclose } from "./enclosure.js";
import { exponential, hyperbolic, inverseHyperbolic } from "./exponential.js";
import { Fractions } from "./fractions.js";
import { inverseCircular } from "./inverse-circular.js";
import type { Exact } from "./kernels.js";
import { coefficientsIn, type Poly } from "./polynomial/terms.js";
import { present } from "./presentation/present.js";
import { erf, gamma } from "./special.js";

export interface ExactOptions {
  readonly control?: Control;
  /** How many products of terms the field may form in all, before it fails with `work-limit`. */
  readonly maxWork?: number;
  /** The signs, 1 or -1, of some symbols. */
  readonly signs?: ReadonlyMap<string, number>;
  /** Where some symbols are known to lie. */
  readonly ranges?: ReadonlyMap<string, Ball>;
  /** Symbols that stand for integers, each with its remainder modulo 2. */
  readonly parities?: ReadonlyMap<string, number>;
  /** A point for some symbols. Every branch is then chosen as it is there, so results hold near that point. */
  readonly near?: ReadonlyMap<string, Rational>;
}

/** Cancellation may cost this many bits before `approximate` gives up on a value. */
const MAX_CANCELLED_BITS = 20_000;
const MAX_LISTED_DEGREE = 100_000;

/**
 * A normal form for real elementary functions: rational functions of symbols and of kernels (roots, exponentials,
 * logarithms, sines, cosines, their inverses, gamma, erf), reduced by the relations between those.
 *
 * A value that is zero here is zero wherever its formula is real, but for isolated zeros of factors. The converse can
 * fail. Taking a root or a logarithm records that its argument is positive, for all that the field does afterwards.
 */
export class ExactField extends Fractions implements AnalyticField<Exact> {
  readonly atoms = new Atoms(this);
  /** The arguments given to hyperbolic functions, with their exponentials. Results are presented in the same terms. */
  readonly hyperbolicArguments: { argument: Exact; growing: Exact }[] = [];
  private readonly symbolKernels = new Map<string, number>();
  private readonly derivations = new Map<string, (value: Exact) => Exact>();

  constructor(readonly options: ExactOptions) {
    super(options.control, options.maxWork);
  }

  symbol(name: string, expr: Expr = symbol(name)): Exact {
    if (!this.symbolKernels.has(name)) this.symbolKernels.set(name, this.addKernel({ kind: "symbol", name, expr }));
    return this.kernel(this.symbolKernels.get(name) as number);
  }

  constant(name: ConstantName): Exact {
    if (name === "e") return exponential(this, this.one);
    return this.kernel(this.live("pi")[0]?.index ?? this.addKernel({ kind: "pi" }));
  }

  powRational(base: Exact, exponent: Rational): Exact {
    if (exponent.d === 1n) return this.power(base, exponent.n);
    if (!this.isZero(base)) return this.atoms.power(base, exponent);
    if (exponent.n < 0n) throw undefinedValue("A division by zero");
    return base;
  }

  pow(base: Exact, exponent: Exact): Exact {
    const q = this.toRational(exponent);
    if (q) return this.powRational(base, q);
    if (!this.isZero(base)) return exponential(this, this.mul(exponent, this.atoms.log(base)));
    if (this.sign(exponent) !== 1) throw undefinedValue("A power of zero whose exponent may not be positive");
    return base;
  }

  apply(name: FunctionName, a: Exact): Exact {
    switch (name) {
      case "exp":
        return exponential(this, a);
      case "log":
        return this.atoms.log(a);
      case "cos":
      case "sin":
        return directionOf(this, a)[name === "cos" ? 0 : 1];
      case "tan": {
        const [cosine, sine] = directionOf(this, a);
        return this.div(sine, cosine);
      }
      case "sinh":
      case "cosh":
      case "tanh":
        return hyperbolic(this, name, a);
      case "asin":
      case "atan":
        return inverseCircular(this, name, a);
      case "acos":
        return this.sub(this.scale(this.constant("pi"), rational(1, 2)), inverseCircular(this, "asin", a));
      case "asinh":
      case "acosh":
      case "atanh":
        return inverseHyperbolic(this, name, a);
      case "erf":
        return erf(this, a);
      case "gamma":
        return gamma(this, a);
      case "abs":
        return this.mul(this.atoms.sign(a), a);
      case "sign":
        return this.atoms.sign(a);
    }
  }

  /** -1, 0 or 1, or undefined if that depends on the symbols. */
  sign(a: Exact): number | undefined {
    const sign = this.toRational(a) ?? this.toRational(this.atoms.sign(a));
    return sign && Math.sign(Number(sign.n));
  }

  /** Unknowns and Caputo terms are taken as further symbols. */
  fromExpr(expr: Expr): Exact {
    return memoized<Exact>((node, recur) => {
      switch (node.kind) {
        case "number":
          return this.fromRational(node.value);
        case "constant":
          return this.constant(node.name);
        case "infinity":
          throw undefinedValue("A formula with inf in it");
        case "add":
          return this.sum(node.terms.map(recur));
        case "mul":
          return this.product(node.factors.map(recur));
        case "pow":
          return this.pow(recur(node.base), recur(node.exponent));
        case "call":
          return this.apply(node.name, recur(node.argument));
        default:
          return this.symbol(node.kind === "symbol" ? node.name : keyOf(node), node);
      }
    })(expr);
  }

  /** A compact, factored formula. */
  toExpr(value: Exact): Expr {
    return present(this, value);
  }

  differentiate(value: Exact, name: string): Exact {
    const derivation = this.derivations.get(name) ?? derivationBy(this, name);
    this.derivations.set(name, derivation);
    return derivation(value);
  }

  substitute(value: Exact, name: string, replacement: Exact): Exact {
    if (!this.symbols(value).includes(name)) return value;
    return this.fromExpr(substituteValue(this.toExpr(value), name, this.toExpr(replacement)));
  }

  /** The value as a quotient of polynomials in a symbol, lowest power first; undefined if it is not one. */
  asQuotientIn(value: Exact, name: string): { numerator: Exact[]; denominator: Exact[] } | undefined {
    const { scale, numerator, denominator } = this.current(value);
    const list = (p: Poly): Exact[] | undefined => {
      const coefficients = coefficientsIn(p, this.symbolKernels.get(name) ?? -1);
      const length = [...coefficients.keys()].reduce((a, b) => Math.max(a, b)) + 1;
      if (length > MAX_LISTED_DEGREE) return undefined;
      const values = Array.from({ length }, (_, k) => this.fromPoly(coefficients.get(k) ?? []));
      return values.some((coefficient) => this.symbols(coefficient).includes(name)) ? undefined : values;
    };
    const [above, below] = [list(numerator), list(denominator)];
    return above && below && { numerator: above.map((a) => this.scale(a, scale)), denominator: below };
  }

  /** The value to a relative error of 2^-bits, or undefined if symbols remain. */
  approximate(value: Exact, bits: number): BigFloat | undefined {
    if (this.symbols(value).length > 0) return undefined;
    for (let guard = 32; guard < MAX_CANCELLED_BITS; guard *= 4) {
      const ball = enclose(this, value, bits + guard);
      if (accurateBits(ball) >= bits) return midpoint(ball);
    }
    throw new SeriatimError("inexact", "A constant could not be told from zero.", "Write it in a simpler form.");
  }
}

export function exactField(options: ExactOptions = {}): ExactField {
  return new ExactField(options);
}

/** The normal form of an expression, as a compact formula. */
export function simplify(expr: Expr, options: ExactOptions = {}): Expr {
  const field = exactField(options);
  return field.toExpr(field.fromExpr(expr));
}
