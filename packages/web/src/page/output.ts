import type { Progress } from "@seriatim/seriatim";
import type { Fault, Result } from "../protocol.js";
import { byId, copy, create, download } from "./dom.js";
import { faultNode } from "./fault.js";
import { showViews } from "./report.js";

function exportButtons({ latex, csv, json, svg }: Result, name: string): HTMLElement[] {
  const copyLatex: HTMLElement = create("button", { onclick: () => copy(latex, copyLatex) }, "Copy LaTeX");
  const file = (kind: string, type: string, text: string): HTMLElement => {
    const onclick = (): void => download(`${name}.${kind.toLowerCase()}`, type, `${text.trimEnd()}\n`);
    return create("button", { onclick, ariaLabel: `Download ${kind}` }, `↓ ${kind}`);
  };
  const files = [file("CSV", "text/csv", csv), file("JSON", "application/json", json)];
  return [copyLatex, ...files, ...(svg ? [file("SVG", "image/svg+xml", svg)] : [])];
}

/** The result side of the page. */
export class Output {
  private readonly result = byId("result");
  private readonly progress = byId<HTMLProgressElement>("progress");

  /** Empties the panel, and leaves only this status. */
  clear(status: string, busy = false): void {
    byId("status").textContent = status;
    byId("output").ariaBusy = `${busy}`;
    // The focus would be lost with the button.
    if (!busy && document.activeElement === byId("cancel")) byId("compute").focus();
    byId("cancel").hidden = this.progress.hidden = !busy;
    this.progress.removeAttribute("value");
    byId("exports").hidden = true;
    this.result.classList.remove("stale");
    this.result.replaceChildren();
  }

  showProgress({ stage, fraction }: Progress): void {
    byId("status").textContent = `Working: ${stage}`;
    if (fraction === undefined) this.progress.removeAttribute("value");
    else this.progress.value = fraction;
  }

  showFault(fault: Fault): void {
    this.clear("No result.");
    this.result.append(faultNode(fault));
  }

  async showResult(result: Result, name: string, seconds: number): Promise<void> {
    this.clear(`Done in ${seconds.toFixed(seconds < 10 ? 2 : 0)} s.`);
    byId("exports").replaceChildren(...exportButtons(result, name));
    byId("exports").hidden = false;
    const source = result.svg && `data:image/svg+xml,${encodeURIComponent(result.svg)}`;
    const figures = source ? [create("img", { src: source, alt: "Plot of the result" })] : [];
    byId("output").ariaBusy = "true";
    await showViews(this.result, result.views, ...figures);
    byId("output").ariaBusy = `${!this.progress.hidden}`;
  }

  /** Dims what is shown, so that it is not taken for the answer to the new input. */
  markStale(): void {
    if (!this.result.hasChildNodes()) return;
    this.result.classList.add("stale");
    byId("status").textContent = "The input has changed since this result.";
  }
}
