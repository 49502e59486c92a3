/** Every failure has one of these stable codes. The value is the exit status: 2 for wrong input, 3 for no answer. */
export const EXIT_STATUS = {
  syntax: 2,
  ambiguous: 2,
  "unknown-name": 2,
  "invalid-problem": 2,
  "invalid-option": 2,
  "invalid-table": 2,
  "missing-parameter": 2,
  "missing-conditions": 2,
  "contradictory-conditions": 2,
  "method-not-applicable": 2,
  "no-such-matrix": 2,
  "outside-domain": 2,
  "input-limit": 2,
  file: 2,
  undefined: 3,
  inexact: 3,
  "singular-matrix": 3,
  "no-expansion": 3,
  "no-convergence": 3,
  "no-solution": 3,
  "not-isolated": 3,
  "not-unique": 3,
  "blow-up": 3,
  singularity: 3,
  unconfirmed: 3,
  unsupported: 3,
  "work-limit": 3,
  timeout: 3,
  cancelled: 3,
  internal: 3,
} as const;

export type ErrorCode = keyof typeof EXIT_STATUS;

/** A place in the user's text. The column counts from 1 within `source`, which is one line. */
export interface SourcePosition {
  readonly source: string;
  readonly column: number;
}

export interface ErrorContext {
  readonly position?: SourcePosition;
  /** Facts for programs, such as the location of a blow-up. They are copied into the JSON reply. */
  readonly details?: Readonly<Record<string, string>>;
}

/** The one error type. `message` names the cause and `hint` a remedy. */
export class SeriatimError extends Error {
  override readonly name = "SeriatimError";
  readonly position?: SourcePosition;
  readonly details?: Readonly<Record<string, string>>;

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly hint: string,
    context: ErrorContext = {},
  ) {
    super(message);
    this.position = context.position;
    this.details = context.details;
  }
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is SeriatimError {
  return error instanceof SeriatimError && codes.includes(error.code);
}

/** The result of `action`, or undefined if it fails with one of `codes`. */
export function attempt<T>(action: () => T, ...codes: ErrorCode[]): T | undefined {
  try {
    return action();
  } catch (error) {
    if (hasCode(error, ...codes)) return undefined;
    throw error;
  }
}

/** An operation with no real value, such as a division by zero. */
export function undefinedValue(what: string): SeriatimError {
  return new SeriatimError(
    "undefined",
    `${what} has no real value.`,
    "Check the formula and the point it is taken at.",
  );
}
