import { formatFloat, parseDecimal, Q, rational, rationalToNumber, rationalToString } from "@seriatim/numbers";
import { parseEquation, residualOf } from "@seriatim/symbolic";
import { Equations, floatExpansions, localExpansions, OdeSystem, TaylorExpansion } from "./index.js";

const rationalExpansions = { ...Q, estimate: rationalToNumber };

const residuals = (text, unknowns) =>
  text.split(";").map((part) => residualOf(parseEquation(part, { unknowns, variables: ["x"] })));

/** Every family, with 7 for each free constant. `given` lists u, u', ... at the point; null leaves one out. */
function families(text, given, { point = "0", field = rationalExpansions, unknowns = ["u"] } = {}) {
  const read = (value) => field.fromRational(parseDecimal(value));
  return localExpansions({
    equations: new Equations("x", unknowns, residuals(text, unknowns)),
    field,
    point: point === "inf" ? undefined : read(point),
    direction: 1,
    mentions: given.flatMap((value, order) => (value === null ? [] : [{ unknown: 0, order, value: read(value) }])),
    free: () => read("7"),
  });
}

function show(expansion, order, unknown = 0, format = rationalToString) {
  expansion.extendTo(order);
  return expansion.terms[unknown]
    .filter(({ exponent }) => exponent.size < order - 1e-6)
    .map(({ exponent, coefficient }) => `${format(exponent.value)}: ${coefficient.map(format).join(" ")}`)
    .join(", ");
}

test.each([
  ["Lane-Emden", "u'' + 2/x*u' + u^3", ["1", "0"], 7, "0: 1, 2: -1/6, 4: 1/40, 6: -19/5040"],
  ["Baker's series", "u'' = u^(3/2)/sqrt(x)", ["1"], 3.6, "0: 1, 1: 7, 3/2: 4/3, 5/2: 14/5, 3: 1/3, 7/2: 21/10"],
  ["a logarithmic source", "u'' + 2/x*u' + x^3*log(x)", ["1", "0"], 9, "0: 1, 5: 11/900 -1/30"],
  ["a resonance", "x*u'' = u", ["1"], 2, "0: 1, 1: 7 1"],
  ["Bessel's J2", "x^2*u'' + x*u' + (x^2 - 4)*u", [], 5, "2: 7, 4: -7/12"],
  ["a free fractional mode", "u'' + u'/(2*x) = 0", ["1"], 9, "0: 1, 1/2: 7"],
  ["that mode forbidden", "u'' + u'/(2*x) = 3", ["1", "0"], 9, "0: 1, 2: 1"],
  ["a branch point", "u'' = sqrt(u)", ["0", "4"], 3, "1: 4, 5/2: 8/15"],
  ["a degenerate leading coefficient", "u'*u'' = 9/8", ["1", "0"], 9, "0: 1, 3/2: -1"],
  ["a sparse series", "u' = 40*x^39*u", ["1"], 81, "0: 1, 40: 1, 80: 1/2"],
  ["exponents on no common grid", "u'' + 0.123/x*u' = u", ["0"], 3, "877/1000: 7, 2877/1000: 500/411"],
])("%s", (_, text, given, order, terms) => expect(show(families(text, given).next().value, order)).toBe(terms));

test("a system is expanded together", () => {
  const [family] = families("u' = v/x^2; v' = -x^2*u", ["1"], { unknowns: ["u", "v"] });
  expect([show(family, 5), show(family, 6, 1)]).toEqual(["0: 1, 2: -1/6, 4: 1/120", "3: -1/3, 5: 1/30"]);
});

test("a condition that the equation contradicts shows in the limit", () => {
  expect(families("u'' + 2/x*u' + u", ["1", "1"]).next().value.limit(0, 1)).toEqual(Q.zero);
  expect(families("u'' = u^(3/2)/sqrt(x)", ["1"]).next().value.limit(0, 2)).toBeUndefined();
});

test("the Thomas-Fermi tail is found from the equation", () => {
  const found = families("u'' = u^(3/2)/sqrt(x)", ["0"], { point: "inf", field: floatExpansions(64) });
  const tail = [...found].find((family) => family.free.length === 1);
  // 144 (1 - q + 0.625697497782 q^2) with q = -7/144
  expect(show(tail, 5, 0, (value) => formatFloat(value, 7))).toBe(
    "3.000000: 144.0000, 3.772002: 7.000000, 4.544004: 0.2129110",
  );
});

test("an exponent that only a nonlinear balance fixes", () => {
  const found = families("u''' - 2/3*u*u'' - 2/3*u'^2", [null, "0"], { point: "inf" });
  expect([...found].map((family) => show(family, 0))).toContain("-1/2: 7");
});

test("the Taylor series of an index-3 system", () => {
  const unknowns = ["p", "q", "v"];
  const system = new OdeSystem(
    "x",
    unknowns,
    residuals("p'' = 2*q - 2*q^3 - p*v; q'' = 2*p - 2*p^3 - q*v; p^2 + q^2 = 1", unknowns),
  );
  expect(system.structure).toMatchObject({ index: 3, degreesOfFreedom: 2 });
  const jet = [1, 0, 0, 1, -1, 0, 1].map((value) => rational(value));
  const expansion = new TaylorExpansion(system, Q, { x: Q.zero, step: Q.one, jet });
  expansion.extend(6);
  expect(expansion.series[system.position(2, 0)].take(6).map(rationalToString).join(" ")).toBe("1 2 0 -4/3 0 4/15");
});
