// The work that is compared. `agree` gets our JSON reply and the peer's output, and says whether the answers are equal.
import Decimal from "decimal.js";
import Fraction from "fraction.js";
import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { PEERS, seriatim } from "./programs.mjs";

const Wide = Decimal.clone({ precision: 1100 });
const corpus = (id) => parse(readFileSync(new URL(`../corpus/${id}.yaml`, import.meta.url), "utf8"));
const SLOPE = corpus("018-thomas-fermi").values["u'(0)"];

const isClose = (a, b, digits) =>
  new Wide(a)
    .minus(b)
    .abs()
    .lte(new Wide(b).abs().times(`2e${1 - digits}`));
const onlyValue = (reply) => Object.values(reply.values)[0];
const lastCoefficient = (reply) => reply.series.u.terms.at(-1).coefficient;
const lastLine = (output) => output.split("\n").at(-1).trim();

/** The exact value of a formula in whole numbers, by mathjs. */
async function exactValue(formula) {
  const { create, all } = await import("mathjs");
  const value = create(all, { number: "BigNumber", precision: 400 }).evaluate(formula);
  return value.toString();
}
const equalsFraction = async (formula, output) => {
  const { s, n, d } = new Fraction(lastLine(output).replace(/[()]/g, ""));
  return isClose(await exactValue(formula), new Wide(`${s * n}`).div(`${d}`), 300);
};

const lorenz = (digits, end = 1) =>
  seriatim(
    "solve",
    "x' = 10*(y - x); y' = x*(28 - z) - y; z' = x*y - 8/3*z; x(0) = 1; y(0) = 1; z(0) = 1",
    "--at",
    `x(${end})`,
    "--digits",
    `${digits}`,
  );
const pendulum = (digits, end = 10) =>
  seriatim("solve", "u'' = -sin(u); u(0) = 1; u'(0) = 0", "--at", `u(${end})`, "--digits", `${digits}`);
const laneEmden = (m, power) =>
  seriatim("series", `u'' + 2/x*u' + u^${m} = 0; u(0) = 1; u'(0) = 0`, "--order", `${power + 1}`);
const slope = (digits) => seriatim("solve", "thomas-fermi", "--at", "u'(0)", "--digits", `${digits}`);
const INTEGRATIONS = { lorenz, pendulum };

const integration = (name, digits, peer, theirs, target) => ({
  name: `${name}, ${digits} digits`,
  ours: INTEGRATIONS[name](digits),
  peer,
  theirs,
  target,
  agree: (reply, output) => isClose(onlyValue(reply), lastLine(output), digits - 1),
});

const adomianAtTestPoint = (text) =>
  text
    .replace(/f(?:\^\((\d+)\)|('*))\(u0\)/g, (_, order, primes) => `${Number(order ?? primes.length) + 1}`)
    .replace(/u(\d+)/g, (_, k) => `${Number(k) + 1}`);

/** `target` is the least ratio of the peer's time to ours. */
export const COMPARISONS = [
  ...Object.keys(INTEGRATIONS).flatMap((name) => [
    integration(name, 100, "mpmath", PEERS.mpmath.run(name, "100"), 40),
    ...[100, 300].map((digits) =>
      integration(name, digits, "PARI/GP", PEERS["PARI/GP"].run(`printf("%.${digits}f", ${name}(${digits}))`), 1 / 3),
    ),
  ]),
  {
    name: "Lane-Emden m = 3, exact, to x^800",
    ours: laneEmden(3, 800),
    peer: "PARI/GP",
    theirs: PEERS["PARI/GP"].run("print(laneemden(400))"),
    target: 1,
    agree: (reply, output) => lastCoefficient(reply) === lastLine(output),
  },
  ...[
    ["SymPy", PEERS.SymPy.run("lane-emden", "30")],
    ["Maxima", PEERS.Maxima.run("laneemden(30)")],
  ].map(([peer, theirs]) => ({
    name: "Lane-Emden, symbolic m, to x^60",
    ours: laneEmden("m", 60),
    peer,
    theirs,
    target: 10,
    agree: (reply, output) => equalsFraction(lastCoefficient(reply).replaceAll("m", "7"), output),
  })),
  ...[
    ["SymPy", PEERS.SymPy.run("adomian", "30"), 50],
    ["Maxima", PEERS.Maxima.run("adomian(30)"), 5],
  ].map(([peer, theirs, target]) => ({
    name: "Adomian A_0..A_30",
    ours: seriatim("adomian", "f(u)", "--order", "30"),
    peer,
    theirs,
    target,
    agree: (reply, output) => equalsFraction(adomianAtTestPoint(reply.polynomials.at(-1)), output),
  })),
  {
    name: "rational-chebyshev, N = 600, against one matsolve",
    ours: seriatim(
      "solve",
      JSON.stringify(corpus("020-thomas-fermi-sqrt").problem),
      "--method",
      "rational-chebyshev",
      "--set",
      "N=600",
      "--set",
      "L=64",
      "--at",
      "v''(0)",
      "--digits",
      "27",
    ),
    peer: "PARI/GP",
    theirs: PEERS["PARI/GP"].run("print(densesolve(600, 57))"),
    target: 1 / 3,
    agree: (reply, output) => isClose(onlyValue(reply), SLOPE, 26) && Number(lastLine(output)) < -150,
  },
  {
    name: "a trivial solve",
    ours: seriatim("solve", "u' = u; u(0) = 1", "--at", "u(1)"),
    peer: "node",
    theirs: PEERS.node.probe,
    extraSeconds: 0.1,
    agree: (reply) => isClose(onlyValue(reply), Wide.exp(1), 20),
  },
];

/** Work with no peer: it is timed with its peak memory. */
export const SOLO = [
  ...[25, 100, 300, 1000].map((digits) => ({
    name: `Thomas-Fermi slope, ${digits} digits`,
    ours: slope(digits),
    agree: (reply) => isClose(onlyValue(reply), SLOPE, digits),
  })),
  ...[30, 300].map((digits) => ({ name: `growth: pendulum to t = 10, ${digits} digits`, ours: pendulum(digits) })),
  ...[100, 1000].map((end) => ({ name: `growth: pendulum to t = ${end}, 30 digits`, ours: pendulum(30, end) })),
  ...[200, 2000].map((power) => ({
    name: `growth: Lane-Emden m = 3, exact, to x^${power}`,
    ours: laneEmden(3, power),
  })),
];
