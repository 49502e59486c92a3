import type { ControlOptions } from "@seriatim/numbers";
import type Fraction from "fraction.js";
import type { Matrix } from "mathjs";
import type { Presentable } from "../output/report.js";
import type { MatrixKind } from "./kinds.js";

export type { MatrixKind };

export interface MatrixOptions extends ControlOptions {
  /** Such as legendre, bernoulli or haar. */
  readonly basis: string;
  /** The number of basis functions. */
  readonly size: number;
  /** Such as { lambda: "3/2", interval: "-1:1" }. Give any number that is not whole as text. */
  readonly settings?: Readonly<Record<string, string | number | boolean>>;
}

export interface OperationalMatrix extends Presentable {
  /** By rows. A rational entry is a Fraction, and any other an exact formula. */
  readonly entries: readonly (readonly (Fraction | string)[])[];
  /** What the matrix M does to the column Phi of basis functions. */
  readonly relation: string;
  /** False if terms outside the basis were cut off. */
  readonly exact: boolean;
  /** For a normalized basis, the factor of each function. */
  readonly scaling?: readonly (Fraction | string)[];
  /** For a normalized basis, the matrix of the functions without those factors. */
  readonly unscaled?: readonly (readonly (Fraction | string)[])[];
  /** A mathjs matrix of Fractions, with an expression node for each entry that is not rational. */
  toMathjs(): Promise<Matrix>;
}

/** An exact operational matrix of a polynomial, wavelet or rational basis. */
export async function operationalMatrix(kind: MatrixKind, options: MatrixOptions): Promise<OperationalMatrix> {
  const { buildMatrix } = await import("./build.js");
  return buildMatrix(kind, options);
}
