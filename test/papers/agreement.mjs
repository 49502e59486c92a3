import Decimal from "decimal.js";

const Wide = Decimal.clone({ precision: 100 });

/** The unit in the last printed place of a decimal such as 1.20e-3. */
function lastPlace(text) {
  const [mantissa, exponent = "0"] = text.split("e");
  return new Wide(10).pow(Number(exponent) - (mantissa.split(".")[1] ?? "").length);
}

/**
 * Whether our figure is the published one: below it if that is a bound, and otherwise within a unit in its last printed
 * place. A fraction must match every digit that we give.
 */
export function agrees(published, ours) {
  if (published.startsWith("<")) return new Wide(ours).lt(published.slice(1).trim());
  const [numerator, denominator] = published.split("/");
  const gap = new Wide(numerator)
    .div(denominator ?? 1)
    .minus(ours)
    .abs();
  return gap.lte(lastPlace(denominator ? ours : published));
}
