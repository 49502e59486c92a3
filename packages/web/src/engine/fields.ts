import { SeriatimError } from "@seriatim/seriatim";
import { assignments, quoted } from "@seriatim/symbolic";

/** Reads the text of the form's fields as options. An empty field is an option left out. */
export class Fields {
  constructor(private readonly texts: ReadonlyMap<string, string>) {}

  text(name: string): string | undefined {
    return this.texts.get(name)?.trim() || undefined;
  }

  /** Untrimmed, so that the place of an error is its place in the field. */
  source(name: string): string {
    return this.texts.get(name) ?? "";
  }

  whole(name: string): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (/^\d+$/.test(text)) return Number(text);
    const position = { source: text, column: 1 + text.search(/\D/) };
    throw new SeriatimError("invalid-option", `${quoted(text)} is not a whole number.`, "Use digits only.", {
      position,
    });
  }

  choice<Choice extends string>(name: string, ...choices: Choice[]): Choice {
    const text = this.text(name) ?? choices[0];
    const chosen = choices.find((choice) => choice === text);
    if (chosen) return chosen;
    throw new SeriatimError("invalid-option", `${quoted(text)} is not on offer.`, `Choose ${choices.join(" or ")}.`);
  }

  /** Items between line ends, semicolons, and commas outside brackets. */
  list(name: string): string[] | undefined {
    const items = [""];
    let depth = 0;
    for (const character of this.source(name)) {
      if ("([{".includes(character)) depth++;
      if (")]}".includes(character)) depth--;
      if (depth <= 0 && ",;\n".includes(character)) items.push("");
      else items[items.length - 1] += character;
    }
    const filled = items.map((item) => item.trim()).filter(Boolean);
    return filled.length > 0 ? filled : undefined;
  }

  settings(): Record<string, string> {
    return assignments(this.list("set"));
  }
}
