import type { MatrixKind } from "@seriatim/seriatim";

export interface Field {
  /** Its key in a link, so it must never change. Where there is a flag for the same thing, this is its name. */
  readonly name: string;
  readonly label: string;
  readonly initial?: string;
  /** Shown while the field is empty. */
  readonly example?: string;
  readonly hint?: string;
  readonly choices?: readonly string[];
  /** By default a field is one line of half the width. */
  readonly size?: "wide" | "lines";
}

interface Job {
  readonly label: string;
  readonly purpose: string;
  readonly hasProblem: boolean;
  readonly fields: readonly Field[];
}

const MATRIX_KINDS: Record<MatrixKind, true> = {
  derivative: true,
  integral: true,
  product: true,
  gram: true,
  delay: true,
  caputo: true,
  monomial: true,
  values: true,
};

/** The form of each job. engine/compute.ts turns its fields into a call of the library. */
export const JOBS = {
  solve: {
    label: "Solve",
    purpose: "Reference digits, confirmed by two different runs, and a plot of the solution.",
    hasProblem: true,
    fields: [
      { name: "at", label: "Values", example: "such as u'(0), u(1)" },
      { name: "accuracy", label: "Accuracy", initial: "20", example: "20" },
      { name: "unit", label: "Counted as", choices: ["digits", "places"] },
      { name: "grid", label: "Table", example: "such as 0:1:0.1" },
      { name: "zeros", label: "Zeros of", example: "such as u, u'" },
      { name: "first", label: "How many zeros", example: "all" },
      { name: "method", label: "Method" },
      { name: "set", label: "Settings", example: "such as degree=12" },
      { name: "all", label: "Solutions", choices: ["one", "all"] },
    ],
  },
  series: {
    label: "Series",
    purpose: "The exact series of the solution, with its closed form where one is found.",
    hasProblem: true,
    fields: [
      { name: "order", label: "Exponents below", initial: "8" },
      { name: "about", label: "About", example: "such as 1 or inf" },
      { name: "pade", label: "Padé approximant", example: "such as 3/2" },
      { name: "closed", label: "Closed form", choices: ["no", "yes"] },
    ],
  },
  verify: {
    label: "Verify",
    purpose: "Prove or refute a claimed solution or series, or check the digits of a printed table.",
    hasProblem: true,
    fields: [
      { name: "candidate", label: "Claim", example: "such as u = sin(x)/x\nor u = 1 - x^2/6 + O(x^4)", size: "lines" },
      { name: "table", label: "Or a table", example: "x    u\n0.5  0.9588511", size: "lines" },
      { name: "assume", label: "Assuming", example: "such as a > 0", size: "wide" },
    ],
  },
  compare: {
    label: "Compare",
    purpose: "The true errors of published methods, measured against the reference solution.",
    hasProblem: true,
    fields: [
      { name: "methods", label: "Methods", example: "all that fit, or such as tau, collocation", size: "wide" },
      {
        name: "vary",
        label: "Vary",
        example: "such as degree,N,M=4:16:4",
        hint: "A setting over a range gives a convergence plot.",
        size: "wide",
      },
      { name: "set", label: "Settings", example: "such as J=4", size: "wide" },
    ],
  },
  adomian: {
    label: "Adomian",
    purpose: "The Adomian polynomials of a nonlinearity, such as u*u', exp(u+v) or an abstract f(u).",
    hasProblem: false,
    fields: [
      { name: "formula", label: "Nonlinearity", initial: "exp(u)", size: "wide" },
      { name: "order", label: "Last index", initial: "5" },
    ],
  },
  transform: {
    label: "Transform",
    purpose: "The differential transform of a formula, or the recurrence that it gives for an equation.",
    hasProblem: false,
    fields: [
      { name: "formula", label: "Formula or equation", initial: "u' = 1 + u^2; u(0) = 0", size: "wide" },
      { name: "order", label: "Last index", initial: "7" },
    ],
  },
  matrix: {
    label: "Matrix",
    purpose: "An exact operational matrix of a polynomial, wavelet or rational basis.",
    hasProblem: false,
    fields: [
      { name: "kind", label: "Kind", choices: Object.keys(MATRIX_KINDS) },
      { name: "size", label: "Size", initial: "5" },
      {
        name: "basis",
        label: "Basis",
        initial: "legendre",
        hint: "Also chebyshev, gegenbauer, laguerre, bernoulli, haar, legendre-wavelet and more.",
        size: "wide",
      },
      { name: "set", label: "Settings", example: "such as interval=-1:1, order=2", size: "wide" },
    ],
  },
} satisfies Record<string, Job>;

export type JobName = keyof typeof JOBS;

export function isJobName(name: string): name is JobName {
  return Object.hasOwn(JOBS, name);
}

const LINES_OF_PROBLEM = new Map([
  ["--param", "m = 3"],
  ["--domain", "0 < x < 1"],
  ["--guess", "guess u = 1"],
]);

/** Hints name flags of the command line. This adds what stands for each of them on the page. */
export function hintForPage(hint: string, job: JobName): string {
  const explanations = [...new Set(hint.match(/--[a-z]+/g))].flatMap((flag) => {
    const field = JOBS[job].fields.find(({ name }) => flag === `--${name}`);
    if (field) return `Here, ${flag} is the field "${field.label}".`;
    const line = LINES_OF_PROBLEM.get(flag);
    return line ? `Here, ${flag} is a line of the problem, such as ${line}.` : [];
  });
  return [hint, ...explanations].join(" ");
}

export function fieldNames(job: JobName): string[] {
  return [...(JOBS[job].hasProblem ? ["problem"] : []), ...JOBS[job].fields.map(({ name }) => name)];
}
