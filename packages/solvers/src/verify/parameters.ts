import { floorRational, Q, rational, seededRandom, type Rational } from "@seriatim/numbers";
import { infiniteSign, num, substitute, symbolsOf, type Expr } from "@seriatim/symbolic";
import { comparePoints, constantSign, ifPossible } from "../constant-signs.js";
import { sampleOf, type Claim } from "./claim.js";
import { fixed, isNumeric, pointIn, rangeOf, type Region } from "./domain/region.js";
import { pointText, together, undecided, type Finding, type Point } from "./finding.js";

const DRAWS = 60;
const MAX_INTEGERS = 4;

/** A value in the range. The first draws are of moderate size; later ones also go far out and close in. */
function draw(region: Region, name: string, round: number, random: () => number): Rational {
  const range = rangeOf(region, name);
  const spread = round < 12 ? 1 : 10 ** Math.floor(5 * random() - 2);
  const size = Q.mul(rational(31 + 2 * Math.floor(130 * random()), 100), rational(Math.round(100 * spread), 100));
  const [fromBelow, fromAbove] = [infiniteSign(range.from), infiniteSign(range.to)];
  const isNegative = round === 1 || (round > 1 && random() < 0.4);
  const value =
    !isNumeric(range) || (fromBelow && fromAbove)
      ? isNegative
        ? Q.neg(size)
        : size
      : pointIn(
          range,
          fromBelow || fromAbove ? Q.div(size, Q.add(Q.one, size)) : rational(1 + 2 * Math.floor(50 * random()), 100),
        );
  return region.parities.has(name) ? rational(floorRational(value) + BigInt(1 + (round % 3))) : value;
}

function isAllowed(region: Region, values: Point): boolean {
  const put = (expr: Expr): Expr => substitute(expr, values);
  const isInRange = ([name, value]: [string, Expr]): boolean => {
    const { from, to } = rangeOf(region, name);
    return comparePoints(put(from), value) === -1 && comparePoints(value, put(to)) === -1;
  };
  const constraints = region.positive.map(put).filter((expr) => symbolsOf(expr).length === 0);
  return [...values].every(isInRange) && constraints.every((expr) => constantSign(expr) === 1);
}

/** Values for the parameters that meet the assumptions: first all positive, then all negative, then mixed. */
export function* parameterValues({ region, parameters }: Claim): Generator<Point> {
  const random = seededRandom(1);
  for (let round = 0; round < DRAWS; round++) {
    const values = new Map<string, Expr>();
    for (const name of parameters) values.set(name, num(draw(fixed(region, values), name, round, random)));
    if (ifPossible(() => isAllowed(region, values))) yield values;
  }
}

/** The claim for each way in which its integer parameters can be even or odd. */
function parityCases(claim: Claim): Claim[] {
  const integers = [...claim.region.parities.keys()].slice(0, MAX_INTEGERS);
  return Array.from({ length: 2 ** integers.length }, (_, bits) => ({
    ...claim,
    region: { ...claim.region, parities: new Map(integers.map((name, i) => [name, (bits >> i) & 1])) },
  }));
}

/** An eigenfunction such as sin(n pi x) is right only for whole n, which is easily left unsaid. */
function integerHint(claim: Claim, check: (claim: Claim) => Finding): string | undefined {
  const values = new Map(claim.parameters.map((name, i) => [name, num(3 + 2 * i)]));
  const verdict = ifPossible(() => check(sampleOf(claim, values)).verdict);
  const holds = verdict === "agrees" || verdict === "proved";
  return holds ? `It holds for ${pointText(values)}. If a parameter is an integer, assume so.` : undefined;
}

export interface Sample {
  readonly values: Point;
  readonly claim: Claim;
}

/**
 * Runs a check on a claim that may have parameters. It is proved with them as symbols, and tried out on samples. If it
 * fails for some samples and holds for others, the claim lacks an assumption, and is left undecided.
 */
export function overParameters(
  claim: Claim,
  samples: () => readonly Sample[],
  check: (claim: Claim) => Finding,
): Finding {
  if (claim.parameters.length === 0) return check(claim);
  const trials = samples().map(({ values, claim: sample }) => ({ values, finding: check(sample) }));
  const failure = trials.find(({ finding }) => finding.verdict === "refuted");
  const successes = trials.filter(({ finding }) => finding.verdict === "agrees" || finding.verdict === "proved");
  if (failure) {
    const witness = new Map([...(failure.finding.witness ?? []), ...failure.values]);
    if (successes.length === 0)
      return { ...failure.finding, witness, formula: undefined, hint: integerHint(claim, check) };
    const reason = `It holds for ${pointText(successes[0].values)} but fails for ${pointText(failure.values)}. State what is assumed of the parameters.`;
    return { verdict: "undecided", witness, residual: failure.finding.residual, reason };
  }
  const general = together(parityCases(claim).map(check));
  if (successes.length === 0) {
    const unusable =
      "No values of the parameters were found for which the formulas are real and finite. Give some, or assume a range.";
    return undecided(trials[0]?.finding.reason ?? unusable);
  }
  if (general.verdict === "proved") return general;
  const points = successes.flatMap(({ values, finding }) =>
    (finding.points ?? [new Map()]).map((point) => new Map([...point, ...values])),
  );
  return { verdict: "agrees", points, reason: general.reason };
}
