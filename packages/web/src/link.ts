import { fieldNames, isJobName } from "./jobs.js";
import type { Input, Outcome } from "./protocol.js";

const LINK_VERSION = "1";

/** The part of a link after #, which a browser never sends to the server. Empty fields are left out. */
export function toFragment({ job, fields }: Input): string {
  const filled = [...fields].filter(([, text]) => text !== "");
  const fragment = new URLSearchParams([["v", LINK_VERSION], ["job", job], ...filled]).toString();
  // Mail and chat programs read these as emphasis, or as the end of a sentence.
  return fragment.replaceAll("*", "%2A").replace(/\.$/, "%2E");
}

export function fromFragment(fragment: string): Outcome<Input> {
  const entries = new URLSearchParams(fragment);
  const job = entries.get("job") ?? "";
  if (entries.get("v") !== LINK_VERSION || !isJobName(job)) {
    const message = "This link cannot be read: it is damaged, or was made by a newer version of Seriatim.";
    return { fault: { message, hint: "Check that all of it was copied, or open it in the version that made it." } };
  }
  return { value: { job, fields: new Map(fieldNames(job).map((name) => [name, entries.get(name) ?? ""])) } };
}
