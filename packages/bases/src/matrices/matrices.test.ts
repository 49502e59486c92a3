import { Control, floats, rational } from "@seriatim/numbers";
import { evaluate, num, ONE, ZERO } from "@seriatim/symbolic";
import fc from "fast-check";
import {
  chebyshev,
  exactMatrix,
  FAMILIES,
  familyJets,
  gaussLegendre,
  haarValues,
  legendre,
  scalarsOf,
} from "../index.js";

const field = floats(240);
const scalars = scalarsOf(field);
const control = new Control();
const rule = gaussLegendre(field, 40);
const number = (n, d = 1) => field.fromRational(rational(n, d));

/** The basis functions at x, straight from the definition. */
function phi(basis, x, count = basis.count) {
  const { choice, cells, map } = basis;
  const [from, to] = [basis.from, basis.to].map(scalars.value);
  const share = field.div(field.sub(x, from), field.sub(to, from));
  const cell = cells === 1 ? 0 : Math.floor(field.toNumber(share) * cells);
  if (basis.haar) return haarValues(field, cells).map((row) => row[cell] ?? field.zero);
  const power = map.power && field.pow(map.kind === "power" ? share : x, scalars.value(map.power));
  const t = map.scale
    ? field.div(power, field.add(power, scalars.value(map.scale)))
    : (power ?? field.sub(field.scale(share, rational(cells)), number(cell)));
  const own = familyJets(scalars, choice, count, map.kind === "natural" ? "natural" : "cell")(t, 0)[0];
  return Array.from({ length: cells }, (_, other) => own.map((value) => (other === cell ? value : field.zero))).flat();
}

const combined = (weights, vectors) =>
  vectors[0].map((_, j) =>
    field.dot(
      weights,
      vectors.map((vector) => vector[j]),
    ),
  );

function slope(f, x) {
  const [step, weight] = [field.ldexp(field.one, -70), field.ldexp(field.one, 69)];
  return combined([weight, field.neg(weight)], [f(field.add(x, step)), f(field.sub(x, step))]);
}

function integral(f, from, to) {
  const length = field.sub(to, from);
  return combined(
    rule.weights.map((w) => field.mul(w, length)),
    rule.nodes.map((t) => f(field.add(from, field.mul(t, length)))),
  );
}

/** The integral from the left end to x, cell by cell. */
function integralTo(basis, f, x) {
  const [from, to] = [basis.from, basis.to].map(scalars.value);
  const edges = Array.from({ length: basis.cells }, (_, i) =>
    field.add(from, field.scale(field.sub(to, from), rational(i, basis.cells))),
  );
  const points = [...edges.filter((edge) => field.compare(edge, x) < 0), x];
  const parts = points.slice(1).map((end, i) => integral(f, points[i], end));
  return combined(
    parts.map(() => field.one),
    parts,
  );
}

function expectClose(got, want) {
  expect(got).toHaveLength(want.length);
  got.forEach((value, i) => expect(field.magnitude(field.sub(value, want[i]))).toBeLessThan(-90));
}

function numeric(basis, operation, x, widened = false) {
  const { rows, factor, exact } = exactMatrix(basis, operation, { widened, control });
  return { rows: rows.map((row) => row.map(scalars.value)), exact, factor: evaluate(factor, field, () => x) };
}

/** The right side of the relation, at x. */
function applied(basis, operation, x, widened = true) {
  const { rows, factor } = numeric(basis, operation, x, widened);
  const values = phi(basis, x, rows[0].length / basis.cells);
  return rows.map((row) => field.mul(factor, field.dot(row, values)));
}

const fraction = (min, max) => fc.integer({ min: 6 * min, max: 6 * max }).map((n) => num(n, 6));
const basisOf = (family, most) =>
  fc
    .record({
      count: fc.integer({ min: 1, max: 5 }),
      cells: fc.integer({ min: 1, max: most }),
      from: fraction(-2, 0),
      to: fraction(1, 3),
      p: fraction(1, 2),
      q: fraction(1, 3),
    })
    .map(({ p, q, ...rest }) => ({
      ...rest,
      map: { kind: "cell" },
      choice: { family, parameters: [p, q].slice(0, family.parameters.length) },
    }));
const inside = fc.integer({ min: 1, max: 96 }).map((n) => number(n, 97));
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 6, numRuns: 6 });

describe.each(FAMILIES.map((family) => [family.name, family]))("%s", (name, family) => {
  const nested = !family.list || family.truncates;
  const complete = name !== "tribonacci";

  /** The relation holds exactly where it can, and otherwise the error is orthogonal to the basis. */
  function expectRelation(basis, operation, truth, x, canBeExact) {
    if (canBeExact) return expectClose(applied(basis, operation, x), truth(x));
    const { rows } = numeric(basis, operation, x);
    const errorTimesPhi = (y) => {
      const values = phi(basis, y);
      return truth(y).flatMap((value, i) =>
        values.map((test) => field.mul(field.sub(value, field.dot(rows[i], values)), test)),
      );
    };
    const products = integralTo(basis, errorTimesPhi, scalars.value(basis.to));
    expectClose(
      products,
      products.map(() => field.zero),
    );
  }

  test("derivative", () =>
    check(basisOf(family, 3), inside, (basis, x) =>
      expectRelation(basis, { kind: "derivative", order: 1 }, (y) => slope((z) => phi(basis, z), y), x, complete),
    ));

  test("repeated integral", () =>
    check(basisOf(family, nested ? 3 : 1), inside, (basis, x) => {
      const twice = (y) => integralTo(basis, (z) => phi(basis, z).map((value) => field.mul(field.sub(y, z), value)), y);
      expectRelation(basis, { kind: "integral", order: 2 }, twice, x, nested);
    }));

  test("product", () =>
    check(basisOf(family, 2), inside, (basis, x) => {
      const coefficients = Array.from({ length: basis.count * basis.cells }, (_, i) => num(i - 2, 3));
      const truth = (y) =>
        phi(basis, y).map((value, _, all) => field.mul(value, field.dot(coefficients.map(scalars.value), all)));
      expectRelation(basis, { kind: "product", coefficients }, truth, x, nested);
    }));

  test("delay", () =>
    check(basisOf(family, 1), fraction(-1, 2), fraction(-1, 1), inside, (basis, scale, shift, x) => {
      const truth = (y) => phi(basis, field.add(field.mul(scalars.value(scale), y), scalars.value(shift)));
      expectRelation(basis, { kind: "delay", argument: { scale, shift } }, truth, x, complete);
    }));

  test("gram and monomial", () =>
    check(basisOf(family, 2), inside, (basis, x) => {
      const outer = (y) => phi(basis, y).flatMap((a, _, all) => all.map((b) => field.mul(a, b)));
      expectClose(
        numeric(basis, { kind: "gram", weighted: false }, x).rows.flat(),
        integralTo(basis, outer, scalars.value(basis.to)),
      );
      const single = { ...basis, cells: 1 };
      const { rows } = numeric(single, { kind: "monomial", inverse: false }, x);
      expectClose(
        rows.map((row) =>
          field.dot(
            row,
            row.map((_, k) => field.powRational(x, rational(k))),
          ),
        ),
        phi(single, x),
      );
    }));

  if (!complete) return;
  test("Caputo derivative of order 1/2", () =>
    check(basisOf(family, 1), inside, (basis, x) => {
      // With y = x - s^2 the kernel (x - y)^(-1/2) dy becomes 2 ds.
      const reach = field.powRational(field.sub(x, scalars.value(basis.from)), rational(1, 2));
      const weight = field.div(number(2), field.powRational(field.constant("pi"), rational(1, 2)));
      const truth = integral((s) => slope((z) => phi(basis, z), field.sub(x, field.mul(s, s))), field.zero, reach);
      expectClose(
        applied(basis, { kind: "caputo", order: num(1, 2), ceiling: 1, projected: false }, x),
        combined([weight], [truth]),
      );
    }));
});

const mapped = (map) => ({
  choice: { family: chebyshev, parameters: [] },
  count: 5,
  cells: 1,
  from: ZERO,
  to: map.kind === "power" ? num(4) : ONE,
  map,
});

test.each([
  { kind: "natural" },
  { kind: "power", power: num(1, 2) },
  { kind: "rational", power: ONE, scale: num(3) },
  { kind: "rational", power: num(1, 2), scale: num(2) },
])("the second derivative under the $kind map", (map) =>
  check(inside, (x) => {
    const basis = mapped(map);
    const first = (y) => applied(basis, { kind: "derivative", order: 1 }, y);
    expectClose(
      first(x),
      slope((y) => phi(basis, y), x),
    );
    expectClose(applied(basis, { kind: "derivative", order: 2 }, x), slope(first, x));
  }),
);

test("the integral, the scaled argument and the Gram matrix of a fractional basis", () =>
  check(inside, (x) => {
    const basis = mapped({ kind: "power", power: num(1, 2) });
    expectClose(
      slope((y) => applied(basis, { kind: "integral", order: 1 }, y), x),
      phi(basis, x),
    );
    expectClose(
      applied(basis, { kind: "delay", argument: { scale: num(1, 3), shift: ZERO } }, x),
      phi(basis, field.scale(x, rational(1, 3))),
    );
    const outer = (s) =>
      phi(basis, field.mul(s, s)).flatMap((a, _, all) => all.map((b) => field.mul(field.add(s, s), field.mul(a, b))));
    expectClose(
      numeric(basis, { kind: "gram", weighted: false }, x).rows.flat(),
      integral(outer, field.zero, number(2)),
    );
  }));

test("Haar products and delays are exact, and its integrals are right at the midpoints", () =>
  check(inside, fc.integer({ min: 0, max: 7 }), (x, cell) => {
    const basis = {
      choice: { family: legendre, parameters: [] },
      count: 1,
      cells: 8,
      from: ZERO,
      to: ONE,
      map: { kind: "cell" },
      haar: true,
    };
    const coefficients = Array.from({ length: 8 }, (_, i) => num(i * i - 3));
    const u = field.dot(coefficients.map(scalars.value), phi(basis, x));
    expectClose(applied(basis, { kind: "product", coefficients }, x), combined([u], [phi(basis, x)]));
    const delayed = phi(basis, field.sub(field.ldexp(x, -1), number(1, 8)));
    expectClose(applied(basis, { kind: "delay", argument: { scale: num(1, 2), shift: num(-1, 8) } }, x), delayed);
    const middle = number(2 * cell + 1, 16);
    expectClose(
      applied(basis, { kind: "integral", order: 1 }, middle, false),
      integralTo(basis, (y) => phi(basis, y), middle),
    );
  }));
