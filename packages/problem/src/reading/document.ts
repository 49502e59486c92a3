import { SeriatimError } from "@seriatim/numbers";
import { checkLimit, faultAt, quoted } from "@seriatim/symbolic";

// JSON and YAML, with every number kept as the text that it was written in.

const JSON_PARTS =
  /("[^"\\]*(?:\\.[^"\\]*)*"?)(\s*:)?|(-?\d[\d.]*(?:[eE][-+]?\d+)?)|\/\/.*|\/\*[^]*?(?:\*\/|$)|,(?=\s*[\]}])|[{}[\]]/g;

/** Undefined if the text is not JSON. Comments and a comma before a closing bracket are allowed. */
function parseJson(text: string): unknown {
  const keys: Set<string>[] = [];
  const strict = text.replace(
    JSON_PARTS,
    (part: string, string?: string, colon?: string, number?: string, start = 0) => {
      if (part === "{" || part === "[") checkLimit("nesting", keys.push(new Set()));
      else if (part === "}" || part === "]") keys.pop();
      else if (number) return `"${number}"`;
      else if (!string) return "";
      else if (colon && keys.at(-1)?.has(string)) {
        throw faultAt(
          { source: text, start },
          "invalid-problem",
          `The key ${string} is given twice`,
          "Keep one, with all its entries.",
        );
      } else if (colon) keys.at(-1)?.add(string);
      return part;
    },
  );
  try {
    return JSON.parse(strict);
  } catch {
    return undefined;
  }
}

async function parseYaml(text: string): Promise<unknown> {
  // Tabs and no-break spaces look like indentation, but are not.
  const source = text.replaceAll("\u00a0", " ").replace(/^[ \t]+/gm, (indent) => indent.replaceAll("\t", "  "));
  let depth = 0;
  let parts = 0;
  let keys = 0;
  for (const [part] of source.matchAll(/[[\]{},:\n]|(?:[-?] +)+/g)) {
    depth = Math.max(0, depth + ("[{".includes(part) ? 1 : "]}".includes(part) ? -1 : 0));
    checkLimit("nesting", Math.max(depth, part.split(/[-?]/).length));
    checkLimit("tokens", ++parts);
    if (part === ":") checkLimit("statements", ++keys / 2);
  }
  const { parseDocument } = await import("yaml");
  const parsed = parseDocument(source, { schema: "failsafe", prettyErrors: false, logLevel: "error" });
  const [error] = parsed.errors;
  if (error) {
    const hint = /ESCAPE/.test(error.code)
      ? "Between double quotes, write each backslash twice."
      : error.code === "DUPLICATE_KEY"
        ? "Keep one, with all its entries."
        : "Check the indentation, commas and brackets, and put formulas in double quotes.";
    const cause = error.code === "MULTIPLE_DOCS" ? "it holds more than one document" : error.message.slice(0, 200);
    throw faultAt({ source, start: error.pos[0] }, "syntax", `The file is not valid YAML or JSON: ${cause}`, hint);
  }
  try {
    return parsed.toJS({ mapAsMap: true });
  } catch (fault) {
    const cause = `The file's aliases cannot be followed: ${quoted((fault as Error).message)}.`;
    throw new SeriatimError("syntax", cause, "Write the entries out, and quote any that start with *.");
  }
}

/** Whether the text starts like YAML or JSON, and not like an equation. */
export function isDocument(text: string): boolean {
  const start = text
    .split("\n")
    .filter((line) => !/^\s*(#|\/\/|$)/.test(line))
    .slice(0, 5)
    .join("\n")
    .slice(0, 1000)
    .trim();
  return /^(---|%YAML|\/\*|(\[\s*)?\{\s*(\}$|\/\*|["“])|(\{\s*)?["']?[$\p{L}][\p{L}\w -]*["']?\s*:(?!=))/u.test(start);
}

/** The content of a YAML or JSON text. The YAML library is loaded only for what is not JSON. */
export async function parseDocument(text: string): Promise<unknown> {
  return (/^\s*[{[/]/.test(text) ? parseJson(text) : undefined) ?? (await parseYaml(text));
}
