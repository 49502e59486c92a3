import { floats, formatFloat } from "@seriatim/numbers";
import { contextOf, readProblem } from "@seriatim/problem";
import { runMethod } from "@seriatim/solvers";
import { bind, compile, num, parseExpression, substitute, unknown } from "@seriatim/symbolic";
import { corpusCase } from "./corpus.js";

export const field = floats(400);

/** i/parts for from <= i <= to, as text. */
export const grid = (parts, from = 0, to = parts) =>
  Array.from({ length: to - from + 1 }, (_, i) => `${from + i}/${parts}`);
export const midpoints = (count) => Array.from({ length: count }, (_, i) => `${2 * i + 1}/${2 * count}`);

/** Ways to read numbers off a solution. `exact` maps unknowns to closed forms. */
function inspect(problem, solution, exact = {}) {
  const parse = (text) => substitute(parseExpression(text, contextOf(problem)), problem.parameters);
  const evaluateAt = (expr, x = num(0)) => {
    const place = new Map([[problem.variables[0], x]]);
    const program = compile([substitute(expr, place)]);
    const inputs = program.leaves.map((leaf) => solution.valueOf(leaf.at ? leaf : unknown(leaf.name, leaf.order, [x])));
    return bind(program, field)(inputs)[0];
  };
  const largest = (text, points) => {
    const expr = parse(text);
    return Math.max(...points.map((x) => Math.abs(field.toNumber(evaluateAt(expr, parse(x))))));
  };
  return {
    problem,
    solution,
    largest,
    number: (text) => field.toNumber(evaluateAt(parse(text))),
    digits: (text, count) => formatFloat(evaluateAt(parse(text)), count),
    error: (points, name = problem.unknowns[0]) => largest(`${name} - (${exact[name]})`, [points].flat()),
    coefficients: () =>
      solution.notes
        .find((note) => note.startsWith("Coefficients"))
        .split(": ")[1]
        .split(", "),
    iterate: (step) => inspect(problem, solution.iterates[step - 1], exact),
  };
}

/** Runs a method on a corpus problem, or on inline text. */
export async function run(method, source, settings = {}, { digits = 15, exact = undefined, ...overrides } = {}) {
  const known = source.includes("=") ? undefined : corpusCase(source);
  const problem = await readProblem(known?.problem ?? source, overrides);
  return inspect(problem, await runMethod(method, problem, { settings, digits }), exact ?? known?.exact);
}

/** Expects a figure to match every digit printed in `want`, give or take a unit in the last. */
export function expectFigure(got, want) {
  const [mantissa, exponent = "0"] = want.split("e");
  const unit = 10 ** (Number(exponent) - (mantissa.split(".")[1] ?? "").length);
  expect(Math.abs(Number(got) - Number(want)) <= 1.001 * unit ? want : got).toBe(want);
}

export function expectFigures(got, want) {
  expect(got).toHaveLength(want.length);
  want.forEach((figure, i) => expectFigure(got[i], figure));
}

export const failure = (code, text = "") => expect.objectContaining({ code, message: expect.stringContaining(text) });
