import { Control, SeriatimError } from "@seriatim/numbers";
import { adomianPolynomials } from "@seriatim/series";
import { checkCount, symbol, toText } from "@seriatim/symbolic";
import type { FormulaInput } from "../input/mathjs.js";
import { paragraph, type Block } from "../output/report.js";
import { readNonlinearity } from "./nonlinearity.js";
import { once } from "./once.js";
import type { AdomianOptions, AdomianResult } from "./types.js";

const DEFAULT_ORDER = 5;
const MAX_ORDER = 1000;

export function deriveAdomian(input: FormulaInput, options: AdomianOptions): AdomianResult {
  const order = checkCount("order", options.order ?? DEFAULT_ORDER, "order", 0);
  if (order > MAX_ORDER) {
    throw new SeriatimError(
      "input-limit",
      `Adomian polynomials are given up to A_${MAX_ORDER}.`,
      "Ask for a lower order.",
    );
  }
  const { formula, unknowns } = readNonlinearity(input, options.unknowns, true);
  if (unknowns.length === 0) {
    throw new SeriatimError(
      "invalid-problem",
      `${toText(formula)} holds no unknown to decompose.`,
      "Write it in u, or name the unknowns with --unknown.",
    );
  }
  const polynomials = adomianPolynomials(formula, unknowns, order, new Control(options));
  const texts = once(() => polynomials.map(toText));
  return {
    unknowns,
    get polynomials() {
      return texts();
    },
    toJSON: () => ({ status: "ok", unknowns, polynomials: texts() }),
    report: (): Block[] => [
      { kind: "heading", text: "Adomian polynomials", context: true },
      { ...paragraph("of ", formula, ` in the components of ${unknowns.join(", ")}`), context: true },
      ...polynomials.map((right, n): Block => ({ kind: "formula", left: symbol(`A_${n}`), right })),
    ],
  };
}
