import { seededRandom } from "@seriatim/numbers";
import { differentiate, evaluate, parseExpression, replace, substitute, toText } from "@seriatim/symbolic";
import Decimal from "decimal.js";
import { reply } from "../support/cli.js";

const Wide = Decimal.clone({ precision: 110 });

/** decimal.js as an algebra, so that the expected values owe nothing to our own floats. */
const oracle = {
  fromRational: ({ n, d }) => new Wide(`${n}`).div(`${d}`),
  constant: (name) => (name === "pi" ? Wide.acos(-1) : Wide.exp(1)),
  add: (a, b) => a.plus(b),
  sub: (a, b) => a.minus(b),
  neg: (a) => a.neg(),
  mul: (a, b) => a.times(b),
  div: (a, b) => a.div(b),
  powRational: (a, exponent) => a.pow(oracle.fromRational(exponent)),
  pow: (a, b) => a.pow(b),
  apply: (name, a) => a[name === "log" ? "ln" : name](),
};

/** A problem made from a random closed form: the equation is an operator applied to it. Seeds give different problems. */
export function manufacture(seed) {
  const random = seededRandom(seed * 7919);
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const positive = () => `(${1 + Math.floor(random() * 9)}/${pick(2, 3, 4, 5, 7)})`;
  const signed = () => `(${pick("", "-")}${positive()})`;
  const length = pick("1", "1", "1", "3", "1/10", "1000", "10^-5");
  const size = pick("1", "1", "1", "10^6", "10^-20", "7/3");
  // Everything is written in s = x/length and w = u/size.
  const s = `(x/(${length}))`;
  const w = (order = 0) => `(u${"'".repeat(order)}*(${length})^${order}/(${size}))`;
  const smooth = (z) =>
    pick(
      `exp(${signed()}*${z}/2)`,
      `sin(${positive()}*${z} + ${signed()})`,
      `1/(${positive()} + ${z}^2)`,
      `log(${positive()} + ${z}^2)`,
      `sqrt(${positive()} + ${z}^2)`,
      `atan(${signed()}*${z})`,
      `tanh(${positive()}*${z})`,
      `${z}^${pick(2, 3, 5)}/4`,
      `cos(${z})*exp(-${z}^2)`,
    );
  const shape = (z) => `${signed()} + ${signed()}*${smooth(z)}${pick("", ` + ${smooth(z)}`)}`;
  // With an increasing function the boundary value problems have exactly one solution.
  const increasing = () =>
    `${positive()}*${pick(w(), `${w()}^3/8`, `exp(${w()}/4)`, `sinh(${w()}/4)`, `(${w()} + sin(${w()})/2)`)}`;
  const weight = () => pick("1", signed(), `cos(${s})`, `${signed()}*${s}`, `1/(1 + ${s}^2)`);
  const [a, b] = pick(["0", "1"], ["-1", "1"], ["1/3", "2"], ["-2", "-1/2"], ["0", "pi"]);
  const value = (at, order = 0) => ({ at, weights: [...Array(order).fill("0"), "1"] });
  const robin = (at, sign) => pick(value(at), { at, weights: [positive(), sign] });
  const lane = (alpha) => `${w(2)} + ${alpha}/${s}*${w(1)} - ${increasing()}`;

  const kinds = {
    "initial values": () => {
      const order = pick(1, 2, 2, 3, 4);
      const at = pick(a, a, b, `(${a} + 2*(${b}))/3`);
      const operator = `${w(order)} + ${weight()}*${w(order - 1)} + ${pick(increasing(), `sin(${w()})`, `${w()}*${w(order - 1)}/8`)}`;
      return {
        form: shape(s),
        operator,
        ends: [a, b],
        conditions: Array.from({ length: order }, (_, k) => value(at, k)),
      };
    },
    "two points": () => ({
      form: shape(s),
      operator: `${pick("1", "1", "1/30", "1/400", `(2 + sin(${s}))`)}*${w(2)} + ${pick("0", weight())}*${w(1)} - ${increasing()}`,
      ends: [a, b],
      conditions: [robin(a, "-1"), robin(b, "1")],
    }),
    "fourth order": () => {
      const order = pick(1, 2);
      return {
        form: shape(s),
        operator: `${w(4)} + ${increasing()}`,
        ends: [a, b],
        conditions: [value(a), value(a, order), value(b), value(b, order)],
      };
    },
    "singular start": () => ({
      form: shape(`(${s}^${pick("2", "2", "3", "(5/2)")})`),
      operator: lane(pick("1", "2", "5", "1/2", "0.76129", "sqrt(2)")),
      ends: ["0", pick("1", "3/2")],
      conditions: [value("0"), value("0", 1)],
    }),
    "singular centre": () => ({
      form: shape(`(${s}^2)`),
      operator: lane(pick("1", "2", "3", "3/2", "pi")),
      ends: ["0", "1"],
      conditions: [value("0", 1), robin("1", "1")],
    }),
    "fractional mode": () => {
      const alpha = pick("1/2", "1/4", "2/3", "0.3", "1/sqrt(2)", "-1/2");
      return {
        form: `${shape(`(${s}^2)`)} + ${signed()}*${s}^(1 - (${alpha}))`,
        operator: lane(`(${alpha})`),
        ends: ["0", "1"],
        conditions: [value("0"), robin("1", "1")],
      };
    },
    "half line": () => {
      const limit = pick("0", signed());
      const tail = pick(
        `exp(-${positive()}*${s})`,
        `(1 + ${s})*exp(-${s})`,
        `exp(-${s}^2)`,
        `1/(1 + ${s})^2`,
        `1/cosh(${s})`,
        `cos(${s})*exp(-${s})`,
      );
      const operator = `${w(2)} + ${pick("0", signed())}*${w(1)} - ${w()} - ${increasing()}`;
      return {
        form: `${limit} + ${signed()}*${tail}`,
        operator,
        ends: ["0", "inf"],
        conditions: [robin("0", "-1")],
        limit,
      };
    },
  };
  const kind = Object.keys(kinds)[seed % Object.keys(kinds).length];
  const { form, operator, ends, conditions, limit } = kinds[kind]();

  const read = (text) => parseExpression(text, { unknowns: ["u"], variables: ["x"] });
  const derivatives = [read(`(${size})*(${form})`)];
  while (derivatives.length < 5) derivatives.push(differentiate(derivatives.at(-1), "x"));
  const place = (at) => (at === "inf" ? at : `(${at})*(${length})`);
  const truth = (at, order) => substitute(derivatives[order], new Map([["x", read(place(at))]]));
  const condition = ({ at, weights }) => {
    const terms = weights.flatMap((factor, k) =>
      factor === "0" ? [] : [{ factor: `(${factor})*(${length})^${k}`, k }],
    );
    const left = terms.map(({ factor, k }) => `${factor}*u${"'".repeat(k)}(${place(at)})`);
    return `${left.join(" + ")} = ${terms.map(({ factor, k }) => `${factor}*(${toText(truth(at, k))})`).join(" + ")}`;
  };
  const forcing = replace(read(operator), (node) => (node.kind === "unknown" ? derivatives[node.order] : undefined));
  const inside =
    ends[1] === "inf"
      ? ["0.37", "2.9"]
      : ["0.37", "0.93"].map((share) => `${ends[0]} + ${share}*((${ends[1]}) - (${ends[0]}))`);
  return {
    kind,
    digits: 20 + Math.floor(random() * 41),
    problem: {
      variable: "x",
      unknowns: ["u"],
      equations: [`${operator} = ${toText(forcing)}`],
      domain: ends.map(place),
      conditions: [...conditions.map(condition), ...(limit ? [`u(inf) = (${size})*(${limit})`] : [])],
    },
    values: Object.fromEntries(
      inside.map((at, order) => [`u${"'".repeat(order)}(${place(at)})`, evaluate(truth(at, order), oracle).toString()]),
    ),
  };
}

/** "solved", "wrong", or the code of a refusal. */
export function outcomeOf({ problem, digits, values }) {
  const answer = reply(
    "solve",
    problem,
    "--timeout",
    "120",
    "--digits",
    `${digits}`,
    ...Object.keys(values).flatMap((key) => ["--at", key]),
  );
  if (answer.status !== "ok") return answer.code;
  const isRight = ([key, want]) =>
    new Wide(answer.values[key])
      .minus(want)
      .abs()
      .lte(new Wide(10).pow(new Wide(want).e + 1 - digits));
  return Object.entries(values).every(isRight) ? "solved" : "wrong";
}
