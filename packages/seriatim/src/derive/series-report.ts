import { rational } from "@seriatim/numbers";
import { Names, powerOf, smallVariable, type Place, type RadiusEstimate } from "@seriatim/series";
import {
  add,
  infiniteSign,
  isNumber,
  mul,
  num,
  symbol,
  symbolsOf,
  toText,
  unknown,
  type Expr,
} from "@seriatim/symbolic";
import { problemBlocks } from "../output/problem.js";
import { paragraph, type Block } from "../output/report.js";
import { constantBlock } from "./constant-block.js";
import type { Derivation, WrittenPart, WrittenTerm } from "./derivation.js";

const sumOfTerms = (place: Place, terms: readonly WrittenTerm[]): Expr =>
  add(...terms.map(({ coefficient, exponent, log }) => mul(coefficient, powerOf(place, exponent, log))));

export function sumOfParts(place: Place, parts: readonly WrittenPart[]): Expr {
  return add(...parts.map(({ factor, terms }) => mul(factor, sumOfTerms(place, terms))));
}

export function radiusText({ value, digits }: RadiusEstimate): string {
  return value === Infinity ? "inf" : value === 0 ? "0" : value.toPrecision(digits).replace("e+", "e");
}

/** What a reader must know beside the formulas. */
export function notesOf({ expansion, branch, branches }: Derivation): string[] {
  const { unused, free, notes } = expansion;
  const list = unused.map(({ text }) => text).join("; ");
  const role = free.length > 0 ? `Left to fix ${free.map(({ name }) => name).join(", ")}` : "Neither used nor checked";
  return [
    ...(unused.length > 0 ? [`${role}: ${list}.`] : []),
    ...(branches > 1 ? [`This is family ${branch} of ${branches} that fit here; --branch chooses another.`] : []),
    ...notes,
  ];
}

/** A tail whose exponents rise in equal irrational steps, as c/x^p*(1 - F*x^(-lambda) + ...). */
function tailBlocks({ problem, expansion, parts }: Derivation, j: number, remainder: Expr): Block[] {
  const { field, place } = expansion;
  const [{ terms }, ...others] = parts[j];
  if (others.length > 0 || terms.length < 2 || terms.some(({ log }) => log > 0)) return [];
  const [first, second] = terms.map(({ exponent }) => field.fromExpr(exponent));
  const step = field.sub(second, first);
  const isEven = terms.every(({ exponent }, k) =>
    field.equal(field.fromExpr(exponent), field.add(first, field.scale(step, rational(k)))),
  );
  const leading = terms[0].coefficient;
  if (field.toRational(step) || !isEven || symbolsOf(leading).length > 0) return [];
  const lambda = symbol(new Names(symbolsOf(sumOfParts(place, parts[j]))).fresh("lambda", "mu"));
  const relative = terms.map(({ coefficient }, k) => ({
    exponent: mul(num(k), lambda),
    log: 0,
    coefficient: field.toExpr(field.div(field.fromExpr(coefficient), field.fromExpr(leading))),
  }));
  const front = powerOf(place, terms[0].exponent);
  return [
    {
      kind: "formula",
      left: unknown(problem.unknowns[j]),
      right: mul(leading, front, sumOfTerms(place, relative)),
      remainder,
    },
    { kind: "formula", left: lambda, right: field.toExpr(step) },
  ];
}

function sumBlocks(derivation: Derivation, j: number): Block[] {
  const { problem, expansion, parts, order, remainderLogs } = derivation;
  const { place } = expansion;
  const left = unknown(problem.unknowns[j]);
  const power = powerOf(place, num(order), remainderLogs[j]);
  const remainder = infiniteSign(place.point) && remainderLogs[j] % 2 === 1 ? mul(num(-1), power) : power;
  const tail = tailBlocks(derivation, j, remainder);
  if (tail.length > 0) return tail;
  if (parts[j].length === 1) return [{ kind: "formula", left, right: sumOfParts(place, parts[j]), remainder }];
  // Each series under a factor has a remainder of its own, so each gets a line.
  const shown = parts[j].filter(({ factor, terms }) => terms.length > 0 || !isNumber(factor, 1));
  const names = new Names([problem.unknowns[j], ...symbolsOf(sumOfParts(place, shown))]);
  const labels = shown.map(() => symbol(names.numbered("S")));
  return [
    { kind: "formula", left, right: add(...shown.map(({ factor }, i) => mul(factor, labels[i]))) },
    ...shown.map(({ terms }, i): Block => ({
      kind: "formula",
      left: labels[i],
      right: sumOfTerms(place, terms),
      remainder,
    })),
  ];
}

function radiusBlocks({ radius, expansion: { place } }: Derivation): Block[] {
  if (!radius) return [];
  if (radius.value === 0)
    return [paragraph("The coefficients grow like a factorial: the series seems to diverge, and is only asymptotic.")];
  if (radius.value === Infinity) return [paragraph("Estimated radius of convergence: infinite.")];
  return [paragraph("Estimated radius of convergence in ", smallVariable(place), `: ${radiusText(radius)}.`)];
}

function padeBlocks({ pade, problem }: Derivation): Block[] {
  if (!pade) return [];
  const [m, n] = pade.degrees;
  return [
    { kind: "heading", text: `Pade approximant [${m}/${n}]` },
    ...pade.entries.flatMap(({ formula, argument, contact }, j): Block[] => [
      { kind: "formula", left: unknown(problem.unknowns[j]), right: formula },
      ...(argument.kind === "pow" && !isNumber(argument.exponent, -1)
        ? [paragraph("The degrees count powers of ", argument, ".")]
        : []),
      ...(contact <= m + n
        ? [
            paragraph(
              `The entry is degenerate: it matches ${contact} coefficients, and no quotient of these degrees matches all ${m + n + 1}.`,
            ),
          ]
        : []),
    ]),
  ];
}

function laplaceBlocks({ laplacePade, problem }: Derivation): Block[] {
  if (!laplacePade) return [];
  const { degrees, entries, variable, proved } = laplacePade;
  return [
    { kind: "heading", text: `Laplace-Pade resummation [${degrees.join("/")}]` },
    ...entries.flatMap(({ transform, formula }, j): Block[] => [
      paragraph(
        "The Laplace transform of ",
        unknown(problem.unknowns[j]),
        ", at the inverse of ",
        variable,
        ", is taken to be ",
        transform,
        ".",
      ),
      formula
        ? { kind: "formula", left: unknown(problem.unknowns[j]), right: formula }
        : paragraph("Its poles were not found in closed form, so it is not inverted."),
    ]),
    paragraph(
      proved
        ? "It is an exact solution: proved by substitution, near the point."
        : "This is an approximation; it is not proved to solve the problem.",
    ),
  ];
}

function closedFormBlocks({ closedForms, constants, problem }: Derivation): Block[] {
  if (!closedForms) return [];
  const agreement = (reach: number): string =>
    `agrees with every term below order ${Math.floor(reach)}, but is not proved.`;
  const blocks = closedForms.flatMap(({ formula, status, reach }, j): Block[] => {
    const left = unknown(problem.unknowns[j]);
    if (!formula) return [paragraph("No closed form was found for ", left, ".")];
    return [
      { kind: "formula", left, right: formula },
      ...(status === "matches" ? [paragraph(`This ${agreement(reach)}`)] : []),
    ];
  });
  const sums = closedForms.flatMap(({ generalTerm, reach }, j): Block[] =>
    generalTerm
      ? [
          { kind: "formula", left: unknown(problem.unknowns[j]), right: generalTerm },
          paragraph(`This ${agreement(reach)}`),
        ]
      : [],
  );
  return [
    { kind: "heading", text: "Closed form" },
    ...blocks,
    ...(closedForms[0].status === "proved" ? [paragraph("Proved by substitution, near the point.")] : []),
    ...(constants ? [paragraph("It is proved to solve the whole problem with")] : []),
    ...[...(constants ?? [])].map(([name, right]): Block => ({ kind: "formula", left: symbol(name), right })),
    ...(sums.length > 0 ? [{ kind: "heading", text: "General term" } as const, ...sums] : []),
  ];
}

export function seriesReport(derivation: Derivation): Block[] {
  const { problem, expansion } = derivation;
  const { place, free } = expansion;
  return [
    ...problemBlocks(problem),
    { kind: "heading", text: `Series about ${place.variable} = ${toText(place.point)}` },
    ...problem.unknowns.flatMap((_, j) => sumBlocks(derivation, j)),
    ...free.map(constantBlock),
    ...notesOf(derivation).map((note) => paragraph(note)),
    ...radiusBlocks(derivation),
    ...padeBlocks(derivation),
    ...laplaceBlocks(derivation),
    ...closedFormBlocks(derivation),
  ];
}
