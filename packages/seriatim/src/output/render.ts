import { SeriatimError } from "@seriatim/numbers";
import { renderCsv } from "./csv.js";
import { renderLatex } from "./latex.js";
import { renderMarkdown } from "./markdown.js";
import type { Presentable } from "./report.js";
import { renderText } from "./text.js";

export const FORMATS = ["text", "json", "latex", "csv", "markdown"] as const;
export type Format = (typeof FORMATS)[number];

/** A result as text in one of the formats, without a final line break. */
export function render(result: Presentable, format: Format = "text"): string {
  switch (format) {
    case "text":
      return renderText(result.report());
    case "json":
      return JSON.stringify(result.toJSON(), null, 2);
    case "latex":
      return renderLatex(result.report());
    case "csv":
      return renderCsv(result.report());
    case "markdown":
      return renderMarkdown(result.report());
    default:
      throw new SeriatimError("invalid-option", `There is no format "${format}".`, `Use one of ${FORMATS.join(", ")}.`);
  }
}
