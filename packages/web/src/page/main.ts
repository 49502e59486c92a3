import { hintForPage } from "../jobs.js";
import { fromFragment, toFragment } from "../link.js";
import type { Catalogue, Fault } from "../protocol.js";
import { byId, copy } from "./dom.js";
import { Engine } from "./engine.js";
import { clearFaults, locate, showFaultUnder } from "./fault.js";
import { Form } from "./form.js";
import { Output } from "./output.js";
import { showViews } from "./report.js";

const FIRST_EXAMPLE = "thomas-fermi";
const TYPING_PAUSE_MS = 300;
const READY = "Press Compute, and the result appears here.";

/** The preview has a worker of its own, so that it keeps up with typing during a long computation. */
const reader = new Engine();
const solver = new Engine();
const output = new Output();

class Playground {
  private readonly form: Form;
  private pendingPreview?: ReturnType<typeof setTimeout>;

  constructor(catalogue: Catalogue) {
    this.form = new Form(catalogue, () => this.changed());
    this.form.show({ job: "solve", fields: new Map() });
    this.form.takeFromGallery(FIRST_EXAMPLE);
  }

  /** A link fills in the form, but starts no computation. */
  openLink(): void {
    solver.cancel();
    output.clear(READY);
    if (location.hash.length > 1) {
      const link = fromFragment(location.hash.slice(1));
      if ("fault" in link) output.showFault(link.fault);
      else {
        byId<HTMLSelectElement>("gallery").value = "";
        this.form.show(link.value);
      }
    }
    void this.preview();
  }

  /** Puts the input in the address bar, and returns the address. */
  link(): string {
    history.replaceState(null, "", `#${toFragment(this.form.read())}`);
    return location.href;
  }

  async compute(): Promise<void> {
    const input = this.form.read();
    const started = performance.now();
    this.link();
    output.clear("Working…", true);
    const previewed = this.preview();
    const outcome = await solver.ask("compute", input, (progress) => output.showProgress(progress));
    if (!outcome) return;
    const isCurrent = toFragment(input) === toFragment(this.form.read());
    if ("value" in outcome) {
      void output.showResult(outcome.value, input.job, (performance.now() - started) / 1000);
      if (isCurrent) byId("status").scrollIntoView({ block: "nearest" });
    } else {
      const fault = { ...outcome.fault, hint: hintForPage(outcome.fault.hint, input.job) };
      output.showFault(fault);
      if (isCurrent) await previewed.then(() => this.pointAt(fault));
    }
    if (!isCurrent) output.markStale();
  }

  private pointAt(fault: Fault): void {
    const place = locate(fault, this.form.textControls());
    if (!place) return;
    const [control, offset] = place;
    clearFaults(byId("form"));
    showFaultUnder(control, fault);
    control.focus();
    control.setSelectionRange(offset, offset + 1);
  }

  private changed(): void {
    output.markStale();
    clearTimeout(this.pendingPreview);
    this.pendingPreview = setTimeout(() => {
      this.link();
      void this.preview();
    }, TYPING_PAUSE_MS);
  }

  private async preview(): Promise<void> {
    clearTimeout(this.pendingPreview);
    const outcome = await reader.ask("preview", this.form.read());
    if (!outcome) return;
    clearFaults(byId("form"));
    if ("fault" in outcome) showFaultUnder(this.form.problem, outcome.fault);
    if ("value" in outcome && outcome.value.length > 0) await showViews(byId("preview"), outcome.value);
    else byId("preview").replaceChildren();
  }
}

function cancel(): void {
  if (byId("cancel").hidden) return;
  solver.cancel();
  output.clear("Cancelled.");
}

function start(catalogue: Catalogue): void {
  const playground = new Playground(catalogue);
  byId("form").onsubmit = (event) => {
    event.preventDefault();
    void playground.compute();
  };
  byId("cancel").onclick = cancel;
  byId("share").onclick = () => copy(playground.link(), byId("share"));
  window.onhashchange = () => playground.openLink();
  window.onkeydown = (event) => {
    if (event.key === "Escape") cancel();
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    void playground.compute();
  };
  playground.openLink();
}

const catalogue = await reader.ask("catalogue", undefined);
if (catalogue && "value" in catalogue) start(catalogue.value);
else if (catalogue) output.showFault(catalogue.fault);
