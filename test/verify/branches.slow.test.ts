import { attempt, doubles, rational, seededRandom } from "@seriatim/numbers";
import { verify } from "@seriatim/seriatim";
import { bind, compile, differentiate, parseExpression, simplify, toText } from "@seriatim/symbolic";

const ROUNDS = Number(process.env.ROUNDS ?? 300);
const STEPS = 6000;

/** A random formula that may have poles, corners and jumps, and may not be real. */
function roughFormula(pick, depth) {
  if (depth === 0) return pick(["x", "x", "x - 1", "2*x + 1", "1 - x^2", "3*x", "x^2 - 2", "1/x"]);
  const [a, b] = [roughFormula(pick, depth - 1), roughFormula(pick, pick([0, depth - 1]))].map((part) => `(${part})`);
  const wrappers = ["abs", "sqrt", "log", "tan", "atan", "sin", "cos", "tanh", "1/"].map((name) => name + a);
  const traps = [
    `sqrt(${a}^2)`,
    `log(${a}^2)`,
    `atan(tan${a})`,
    `asin(sin${a})`,
    `atan(1/${a})`,
    `${a}*abs${a}`,
    `sqrt(1 - cos${a})`,
  ];
  return pick([...wrappers, ...traps, `${a} + ${b}`, `${a}*${b}`, `${a}/${b}`]);
}

function inDoubles(expr) {
  const program = compile([expr]);
  const run = bind(program, doubles);
  return (x) => attempt(() => run(program.leaves.map(() => x))[0], "undefined") ?? NaN;
}

/** By brute force on a fine grid: whether u is real, has the given slope, and changes by no more than that slope explains. */
function seemsToSolve(u, slope, from, to) {
  const [value, own, given] = [u, differentiate(u, "x"), slope].map(inDoubles);
  const isContinuous = (a, b, depth) => {
    const middle = (a + b) / 2;
    const defect = Math.abs(value(b) - value(a) - (b - a) * given(middle));
    return (
      defect < 1e-4 ||
      (depth < 20 && defect < Infinity && isContinuous(a, middle, depth + 1) && isContinuous(middle, b, depth + 1))
    );
  };
  const grid = Array.from({ length: STEPS + 1 }, (_, i) => from + (to - from) * (0.00123 + (0.9977 * i) / STEPS));
  const misses = grid.filter((x) => !(Math.abs(own(x) - given(x)) < 1e-5 * (1 + Math.abs(own(x)))));
  return misses.length < 3 && grid.slice(1).every((x, i) => isContinuous(grid[i], x, 0));
}

test("a formula whose slope is right near one point is proved only if brute force finds no fault on the whole domain", async () => {
  const counts = { proved: 0, refuted: 0, agrees: 0, undecided: 0 };
  for (let seed = 0; seed < ROUNDS; seed++) {
    const random = seededRandom(seed);
    const pick = (items) => items[Math.floor(random() * items.length)];
    const formula = roughFormula(pick, pick([1, 2, 2]));
    const [from, to] = pick([
      [0, 1],
      [-1, 1],
      [1, 2],
      [2, 3],
      [0, 3],
      [-2, -1],
    ]);
    const near = new Map([["x", rational(1000 * from + 371 * (to - from), 1000)]]);
    const u = parseExpression(formula);
    const slope = attempt(() => simplify(differentiate(u, "x"), { near }), "undefined", "inexact");
    if (!slope) continue;
    const problem = { variable: "x", unknowns: ["u"], equations: [`u' = ${toText(slope)}`] };
    const { verdict, checks } = await verify(problem, { candidates: formula, domain: `${from}:${to}` });
    counts[verdict]++;
    // A corner of u, or a singularity too mild for the grid, is refuted although brute force passes it.
    const isSubtle = verdict === "refuted" && /^u'? is infinite|^u' jumps/.test(checks[0].reason ?? "");
    if (verdict === "undecided" || isSubtle) continue;
    const label = `${formula} on ${from}:${to} (${checks[0].reason}) holds: `;
    expect(label + (verdict !== "refuted")).toBe(label + seemsToSolve(u, slope, from, to));
  }
  expect(Math.min(counts.proved, counts.refuted)).toBeGreaterThan(ROUNDS / 8);
  expect(counts.undecided + counts.agrees).toBeLessThan(ROUNDS / 10);
});
