import { hasCode, polynomialRing, type SeriatimError } from "@seriatim/numbers";
import { noExpansion } from "@seriatim/series";
import { balancedHeads } from "./balance.js";
import { LocalExpansion } from "./expansion.js";
import { copyHead, Site, type Head, type SiteOptions } from "./site.js";

/** Settling just below an exponent leaves that exponent open. */
const JUST_BELOW = 1e-6;
/** How many terms in a row may come from a nonlinear balance. */
const MAX_BALANCES = 3;
const MAX_STARTS = 24;

/**
 * The first term of each unknown: its given value or a free constant, or else nothing yet, which leaves that term to
 * the equations. Heads that set aside fewer given values and free constants come first.
 */
function startingHeads<T>(site: Site<T>): Head<T>[] {
  const { equations, mentions, lowestExponent } = site.options;
  let heads: { head: Head<T>; cost: number }[] = [{ head: { terms: [], settled: [], free: [] }, cost: 0 }];
  equations.unknowns.forEach((_, unknown) => {
    const exponents = mentions
      .filter((mention) => mention.unknown === unknown)
      .map(({ order }) => site.exponentOfOrder(order));
    const first = exponents.length > 0 ? Math.min(0, Math.max(...exponents)) : (lowestExponent ?? 0);
    const constant = { unknown, exponent: site.exponents.integer(exponents.length > 0 ? first : 0), log: 0 };
    const isGiven = site.prescribed(constant) !== undefined;
    heads = heads
      .flatMap(({ head, cost }) => {
        const [fixed, open] = [copyHead(head), copyHead(head)];
        const value = site.choose(constant, fixed.free);
        fixed.terms.push(site.field.isZero(value) ? [] : [{ exponent: constant.exponent, coefficient: [value] }]);
        fixed.settled.push(constant.exponent.size);
        open.terms.push([]);
        open.settled.push(first - JUST_BELOW);
        const growing = first < constant.exponent.size;
        return [
          { head: fixed, cost: cost + (growing ? 1 : 0) },
          { head: open, cost: cost + (growing ? 0 : isGiven ? 100 : 1) },
        ];
      })
      .sort((a, b) => a.cost - b.cost)
      .slice(0, MAX_STARTS);
  });
  return heads.map(({ head }) => head);
}

function areSame<T>(a: LocalExpansion<T>, b: LocalExpansion<T>): boolean {
  const ring = polynomialRing(a.site.field);
  const last = Math.max(0, ...[...a.terms, ...b.terms].map((terms) => terms.at(-1)?.exponent.size ?? 0));
  const order = last + JUST_BELOW;
  const [first, second] = [a, b].map((expansion) => {
    expansion.extendTo(order);
    return expansion.terms.map((terms) => terms.filter(({ exponent }) => exponent.size < order));
  });
  return first.every(
    (terms, j) =>
      terms.length === second[j].length &&
      terms.every(
        ({ exponent, coefficient }, k) =>
          a.site.exponents.same(exponent, second[j][k].exponent) &&
          ring.isZero(ring.sub(coefficient, second[j][k].coefficient)),
      ),
  );
}

/**
 * The distinct families of solutions near a point, the most natural first. The conditions steer the search, but a
 * family may still break one, so the caller checks them with `limit`. Fails with `no-expansion` if there is none.
 * Given the `route` of a family, it goes straight to that family.
 */
export function* localExpansions<T>(options: SiteOptions<T>, route?: readonly number[]): Generator<LocalExpansion<T>> {
  const site = new Site(options);
  const starts = startingHeads(site);
  const found: LocalExpansion<T>[] = [];
  let failure: SeriatimError | undefined;

  function* explore(head: Head<T>, path: readonly number[]): Generator<LocalExpansion<T>> {
    if (route && path.some((choice, depth) => choice !== route[depth])) return;
    const expansion = new LocalExpansion(site, head, path);
    let established = false;
    try {
      expansion.establish();
      established = true;
    } catch (error) {
      if (!hasCode(error, "no-expansion", "undefined")) throw error;
      failure ??= error;
    }
    const wanted = route
      ? route.length === path.length
      : established && !found.some((other) => areSame(other, expansion));
    if (established && wanted) {
      found.push(expansion);
      yield expansion;
    }
    if (path.length > (established ? 1 : MAX_BALANCES) || route?.length === path.length) return;
    // A nonlinear balance may also follow the terms that came before a failure, or a mere polynomial at infinity.
    const hasEnded = established && site.lift > 0 && expansion.terms.flat().every(({ exponent }) => exponent.size <= 0);
    const sound = hasEnded ? expansion.found : copyHead(expansion.lastSound);
    sound.terms.forEach(
      (terms, j) => (sound.settled[j] = Math.max(head.settled[j], terms.at(-1)?.exponent.size ?? -Infinity)),
    );
    const isLonger = (hasEnded || !established) && sound.terms.flat().length > head.terms.flat().length;
    const bases = isLonger ? (established ? [head, sound] : [sound, head]) : [head];
    for (const [choice, longer] of bases.flatMap((base) => balancedHeads(site, base)).entries()) {
      yield* explore(longer, [...path, choice]);
    }
  }

  for (const [choice, head] of starts.entries()) yield* explore(head, [choice]);
  if (found.length === 0)
    throw failure?.code === "no-expansion" ? failure : noExpansion("the equation has no real value near the point");
}
