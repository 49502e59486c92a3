import type { ProblemInput } from "@seriatim/problem";
import type { Verification, VerifyOptions } from "./types.js";

export type * from "./types.js";

/** Proves or refutes a claimed solution, series, approximation or table. docs/verify.md says what each verdict promises. */
export async function verify(input: ProblemInput, options: VerifyOptions): Promise<Verification> {
  const { verifyClaim } = await import("./verify.js");
  return verifyClaim(input, options);
}
