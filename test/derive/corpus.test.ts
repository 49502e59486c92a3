import { series } from "@seriatim/seriatim";
import { expandFormula, seriesField } from "@seriatim/series";
import { parseExpression, substitute, symbol, ZERO } from "@seriatim/symbolic";
import { corpusCases } from "../support/corpus.js";
import { expectSame } from "../support/formulas.js";

/** A shifted argument or a varying order ties the point to others, so the equation gives no local series. */
const isLocal = ({ problem }) => !/caputo|x [-+] 1\)/.test(problem.equations.join().replace(/beta [-+] 1\)/g, ""));
const cases = corpusCases().filter(isLocal);
const read = (text, { parameters = {} }) =>
  substitute(
    parseExpression(text),
    new Map(Object.entries(parameters).map(([name, value]) => [name, parseExpression(value)])),
  );

/** The values that make the first term with each free constant what the expected series has there. */
function constantsFrom(result, name, expected, problem) {
  const field = seriesField();
  const place = { variable: problem.variable, point: ZERO, direction: 1 };
  return new Map(
    Object.keys(result.free).map((constant) => {
      const term = result.series[name].terms.find(({ coefficient }) =>
        new RegExp(`\\b${constant}\\b`).test(coefficient),
      );
      const exponent = term.exponent.valueOf();
      const wanted = expandFormula(field, place, expected, exponent + 1).find(({ size }) => size === exponent);
      const weight = field.div(field.fromExpr(parseExpression(term.coefficient)), field.fromExpr(symbol(constant)));
      return [constant, field.toExpr(field.div(wanted?.coefficient ?? field.zero, weight))];
    }),
  );
}

test.each(cases.filter((entry) => entry.series).map((entry) => [entry.id, entry]))(
  "the series of %s",
  async (_, entry) => {
    const { below, ...wanted } = entry.series;
    const result = await series(entry.problem, { order: below });
    expect(Object.keys(result.free).length > 0).toBe(entry.kind === "bvp");
    for (const [name, text] of Object.entries(wanted)) {
      const expected = read(text, entry.problem);
      expectSame(
        substitute(parseExpression(result.series[name].text), constantsFrom(result, name, expected, entry.problem)),
        expected,
      );
    }
  },
);

test.each(cases.filter((entry) => entry.exact && entry.kind !== "bvp").map((entry) => [entry.id, entry]))(
  "the closed form of %s is found and proved",
  async (_, { problem, exact }) => {
    const { closedForm } = await series(problem, { order: 2, closedForm: true });
    for (const [name, text] of Object.entries(exact)) {
      expect(closedForm[name].status).toBe("proved");
      expectSame(closedForm[name].text, read(text, problem));
    }
  },
);
