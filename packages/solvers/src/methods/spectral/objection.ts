import { hasCode, SeriatimError } from "@seriatim/numbers";

/** Why a problem cannot be put in this form. The message is a clause that a caller can finish a sentence with. */
export function objection(clause: string): SeriatimError {
  return new SeriatimError("method-not-applicable", clause, "Use another method.");
}

/** The clause with which `check` objects, if it does. */
export function objectionOf(check: () => unknown): string | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    if (hasCode(error, "method-not-applicable")) return error.message;
    throw error;
  }
}
