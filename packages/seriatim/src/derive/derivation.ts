import { Control, rationalToNumber, SeriatimError, type Rational } from "@seriatim/numbers";
import { freeSymbols, type Problem } from "@seriatim/problem";
import { Names, type RadiusEstimate } from "@seriatim/series";
import {
  exactExpansions,
  fitConstants,
  guessBoundaryForms,
  guessClosedForm,
  laplacePadeOf,
  padeOf,
  proveNearPoint,
  radiusOf,
  termsWithinLimits,
  type ExactExpansion,
  type Guess,
  type LaplaceResummed,
  type ProofOutcome,
  type Resummed,
} from "@seriatim/solvers";
import { symbol, type Expr } from "@seriatim/symbolic";
import { readDegrees, readOrder, readPoint } from "./reading.js";
import type { ClosedFormStatus, SeriesOptions } from "./types.js";

export interface WrittenTerm {
  readonly exponent: Expr;
  readonly log: number;
  readonly coefficient: Expr;
}

export interface WrittenPart {
  readonly factor: Expr;
  readonly terms: readonly WrittenTerm[];
}

/** All that was asked about one problem. The lists follow the order of the unknowns. */
export interface Derivation {
  readonly problem: Problem;
  readonly expansion: ExactExpansion;
  readonly order: Rational;
  readonly branch: number;
  readonly branches: number;
  readonly parts: readonly (readonly WrittenPart[])[];
  /** The highest power of the logarithm among the first terms left out. */
  readonly remainderLogs: readonly number[];
  readonly radius?: RadiusEstimate;
  readonly pade?: { readonly degrees: readonly number[]; readonly entries: readonly Resummed[] };
  readonly laplacePade?: {
    readonly degrees: readonly number[];
    readonly variable: Expr;
    readonly entries: readonly LaplaceResummed[];
    readonly proved: boolean;
  };
  readonly closedForms?: readonly (Guess & { readonly status: ClosedFormStatus })[];
  /** Values of the free constants with which the closed forms meet the other conditions too. */
  readonly constants?: ReadonlyMap<string, Expr>;
}

/** An exponent this close to the order is taken to equal it. */
const AT_THE_ORDER = 1e-6;
const DEFAULT_ORDER = { ordinary: 10, partial: 4 };

async function eachUnknown<T>(problem: Problem, job: (unknown: number) => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  for (const j of problem.unknowns.keys()) results.push(await job(j));
  return results;
}

function chooseBranch(branches: readonly ExactExpansion[], branch: number): ExactExpansion {
  if (branches[branch - 1]) return branches[branch - 1];
  const found =
    branches.length === 1 ? "only one family of solutions was" : `${branches.length} families of solutions were`;
  throw new SeriatimError(
    "invalid-option",
    `There is no branch ${branch}: ${found} found.`,
    `Choose from 1 to ${branches.length}.`,
  );
}

export async function derive(problem: Problem, options: SeriesOptions): Promise<Derivation> {
  const control = new Control(options);
  const order = readOrder(options.order ?? DEFAULT_ORDER[problem.variables.length > 1 ? "partial" : "ordinary"]);
  const reach = rationalToNumber(order);
  const padeDegrees = options.pade === undefined ? undefined : readDegrees("pade", options.pade);
  const laplaceDegrees =
    options.laplacePade === undefined ? undefined : readDegrees("laplace-pade", options.laplacePade);
  const about =
    options.about === undefined ? undefined : readPoint(options.about, problem.variables, problem.parameters);
  const { branch = 1 } = options;

  const branches = exactExpansions(problem, { about, order: reach, control });
  const expansion = chooseBranch(branches, branch);
  const { field, free } = expansion;
  const parts = await eachUnknown(problem, async (j) => {
    const written: WrittenPart[] = [];
    for (const part of expansion.parts[j]) {
      const terms = (await termsWithinLimits(part, reach, control)).map(({ exponent, log, coefficient }) => {
        control.check();
        return { exponent: field.toExpr(exponent), log, coefficient: field.toExpr(coefficient) };
      });
      written.push({ factor: part.factor, terms });
    }
    return written;
  });
  const remainderLogs = expansion.parts.map((own) =>
    expansion.isSingular
      ? Math.max(
          0,
          ...own.flatMap((part) =>
            part.terms(reach + AT_THE_ORDER).map(({ size, log }) => (size > reach - AT_THE_ORDER ? log : 0)),
          ),
        )
      : 0,
  );
  const radius = radiusOf(expansion, reach);
  const names = new Names([
    ...problem.variables,
    ...problem.unknowns,
    ...problem.parameters.keys(),
    ...freeSymbols(problem),
    ...free.map(({ name }) => name),
  ]);

  const pade = padeDegrees && {
    degrees: padeDegrees,
    entries: await eachUnknown(problem, (j) => padeOf(expansion, j, padeDegrees, control)),
  };
  const prove = (formulas: readonly (Expr | undefined)[]): ProofOutcome =>
    formulas.every((formula) => formula !== undefined) ? proveNearPoint(problem, expansion, formulas, control) : "open";
  let laplacePade: Derivation["laplacePade"];
  if (laplaceDegrees) {
    const variable = symbol(names.fresh("r"));
    const entries = await eachUnknown(problem, (j) => laplacePadeOf(expansion, j, laplaceDegrees, variable, control));
    const proved = prove(entries.map(({ formula }) => formula)) === "proved";
    laplacePade = { degrees: laplaceDegrees, variable, entries, proved };
  }
  let closedForms: Derivation["closedForms"];
  let constants: Derivation["constants"];
  if (options.closedForm) {
    const index = names.fresh("k", "n", "j");
    const guessing = { order: reach, index, space: problem.variables.slice(1), control };
    const guesses = await eachUnknown(problem, (j) => guessClosedForm(expansion, j, guessing));
    const formulas = guesses.flatMap(({ formula }) => formula ?? []);
    const outcome = prove(guesses.map(({ formula }) => formula));
    closedForms = guesses.map((guess) => {
      if (outcome === "failed") return { reach: guess.reach, status: "none" };
      return { ...guess, status: !guess.formula ? "none" : outcome === "proved" ? "proved" : "matches" };
    });
    if (outcome === "proved") constants = fitConstants(problem, expansion, formulas, control);
    const particular = !constants && (await guessBoundaryForms(problem, expansion, guessing));
    if (particular) {
      closedForms = particular.guesses.map((guess) => ({ ...guess, status: "proved" }));
      constants = particular.constants;
    }
  }
  return {
    problem,
    expansion,
    order,
    branch,
    branches: branches.length,
    parts,
    remainderLogs,
    radius,
    pade,
    laplacePade,
    closedForms,
    constants,
  };
}
