import {
  ballSign,
  floats,
  formatFloat,
  parseDecimal,
  widthMagnitude,
  type Ball,
  type Rational,
} from "@seriatim/numbers";
import { infiniteSign, keyOf, num, toText, type Expr } from "@seriatim/symbolic";
import { BITS } from "../constant-signs.js";
import { criticalsOf, mustBePositive, type Critical } from "./domain/criticals.js";
import type { Piece } from "./domain/pieces.js";
import { approximately, enclosure, narrowed, signAt, type Region } from "./domain/region.js";
import { pointText, undecided, type Finding } from "./finding.js";
import { samplePoints } from "./witness.js";

/** A point that is known only by an enclosure, to 12 digits. */
function roundedPoint(point: Expr): { text: string; expr: Expr } {
  const text = formatFloat(floats(BITS).fromRational(approximately(point)), 12);
  return { text, expr: num(parseDecimal(text) as Rational) };
}

/** Whether the formula is unbounded as the critical quantity, which is not zero throughout, passes through zero. */
function isUnbounded(expr: Expr, critical: Critical, region: Region): boolean {
  const within = (part: Expr): boolean => isUnbounded(part, critical, region);
  const holds = (part: Expr, test: (ball: Ball) => boolean): boolean => {
    const ball = enclosure(part, region);
    return !!ball && test(ball);
  };
  const own = criticalsOf(expr).find(({ node }) => node === expr);
  if (own?.kind === "pole" && keyOf(own.expr) === keyOf(critical.expr)) return true;
  if (expr.kind === "pow") return expr.exponent.kind === "number" && expr.exponent.value.n > 0n && within(expr.base);
  if (expr.kind === "mul")
    return (
      expr.factors.some(within) && expr.factors.every((part) => within(part) || holds(part, (ball) => !!ballSign(ball)))
    );
  if (expr.kind !== "add" || expr.terms.filter(within).length !== 1) return false;
  return expr.terms.every((part) => within(part) || holds(part, (ball) => widthMagnitude(ball) < Infinity));
}

/** Whether the critical quantity has opposite signs at the ends of the piece. */
function changesSign({ from, to, trouble }: Piece, variable: string): boolean {
  if (!trouble || infiniteSign(from) || infiniteSign(to)) return false;
  const [first, last] = [from, to].map((end) => signAt(trouble.critical.expr, new Map([[variable, end]])) ?? 0);
  return first * last < 0;
}

/** What follows from a piece on which a critical quantity is out of bounds, or may vanish. */
export function troubleIn(piece: Required<Piece>, variable: string, whole: Region, candidate?: Expr): Finding {
  const { kind, critical } = piece.trouble;
  const { node, owner = "The equation" } = critical;
  const region = narrowed(whole, variable, piece.from, piece.to);
  if (kind === "unreal") {
    const [witness] = samplePoints({ ...region, variables: [variable], positive: [] });
    const reason = `${owner} has no real value at ${pointText(witness)}, because of ${toText(node)}.`;
    const exponent = node.kind === "pow" && mustBePositive(critical) ? node.exponent : undefined;
    // An odd root may be meant as the real one, and an exponent that is not a plain number may be an integer.
    const mayBeMeant = exponent && (exponent.kind !== "number" || exponent.value.d % 2n === 1n);
    return mayBeMeant
      ? undecided(`${reason} Only whole powers take a negative base; write an odd root with abs and sign.`)
      : { verdict: "refuted", witness, reason };
  }
  const place = infiniteSign(piece.from) ? undefined : roundedPoint(piece.from);
  if (place && candidate && changesSign(piece, variable) && isUnbounded(candidate, critical, region)) {
    const witness = new Map([[variable, place.expr]]);
    return {
      verdict: "refuted",
      witness,
      reason: `${owner} has a pole near ${variable} = ${place.text}, inside the domain.`,
    };
  }
  const where = place ? `near or beyond ${variable} = ${place.text}` : "inside the domain";
  return undecided(`${owner} may be singular ${where}, where ${toText(critical.expr)} may vanish.`);
}
