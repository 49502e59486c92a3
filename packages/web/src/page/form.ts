import { fieldNames, JOBS, type Field, type JobName } from "../jobs.js";
import type { Catalogue, Input } from "../protocol.js";
import { byId, create } from "./dom.js";
import type { TextControl } from "./fault.js";

type Control = TextControl | HTMLSelectElement;

function fieldNode(field: Field, choices: readonly string[] | undefined, value: string): HTMLElement {
  const { name: id, label, hint, example: placeholder = "", size } = field;
  const typed = { id, placeholder, spellcheck: false, autocapitalize: "off", autocomplete: "off" } as const;
  // A choice from a link stays as it is, so that the engine refuses it by name.
  const options = choices && [...new Set([...choices, value || choices[0]])].map((text) => new Option(text));
  const control = options
    ? create("select", { id }, ...options)
    : create(size === "lines" ? "textarea" : "input", typed);
  if (value) control.value = value;
  const node = create("div", { className: size ? "field wide" : "field" });
  node.append(create("label", { htmlFor: id }, label), control);
  if (hint) {
    node.append(create("p", { id: `${id}-hint`, className: "hint" }, hint));
    control.setAttribute("aria-describedby", `${id}-hint`);
  }
  return node;
}

/** The input side of the page. The problem is shared by all jobs; each job remembers its other fields. */
export class Form {
  readonly problem = byId<HTMLTextAreaElement>("problem");
  private job: JobName = "solve";
  private readonly remembered = new Map<JobName, Input>();

  constructor(
    private readonly catalogue: Catalogue,
    onChange: () => void,
  ) {
    for (const job of Object.keys(JOBS) as JobName[]) {
      const radio = create("input", { type: "radio", name: "job", id: `job-${job}`, className: "unseen" });
      radio.oninput = () => this.switchTo(job);
      byId("jobs").append(create("label", {}, radio, JOBS[job].label));
    }
    const gallery = byId<HTMLSelectElement>("gallery");
    for (const label of new Set(catalogue.gallery.map(({ kind }) => kind))) {
      const entries = catalogue.gallery.filter(({ kind }) => kind === label);
      gallery.append(create("optgroup", { label }, ...entries.map(({ name, title }) => new Option(title, name))));
    }
    gallery.oninput = () => this.takeFromGallery(gallery.value);
    this.problem.oninput = () => (gallery.value = "");
    byId("form").oninput = byId("jobs").oninput = onChange;
  }

  read(): Input {
    return { job: this.job, fields: new Map(fieldNames(this.job).map((name) => [name, byId<Control>(name).value])) };
  }

  /** Fields that the input does not name get their first values, but the problem stays. */
  show({ job, fields }: Input): void {
    this.job = job;
    const { purpose, hasProblem } = JOBS[job];
    byId<HTMLInputElement>(`job-${job}`).checked = true;
    byId("purpose").textContent = purpose;
    byId("problem-part").hidden = !hasProblem;
    this.problem.value = fields.get("problem") ?? this.problem.value;
    const nodes = JOBS[job].fields.map((field: Field) => {
      const choices = field.choices ?? this.catalogue.choices.get(field.name);
      return fieldNode(field, choices, fields.get(field.name) ?? field.initial ?? "");
    });
    byId("fields").replaceChildren(...nodes);
  }

  textControls(): TextControl[] {
    const controls = fieldNames(this.job).map((name) => byId<Control>(name));
    return controls.filter((control): control is TextControl => !(control instanceof HTMLSelectElement));
  }

  takeFromGallery(name: string): void {
    const entry = this.catalogue.gallery.find((entry) => entry.name === name);
    if (!entry) return;
    byId<HTMLSelectElement>("gallery").value = name;
    this.problem.value = entry.text;
  }

  private switchTo(job: JobName): void {
    this.remembered.set(this.job, this.read());
    const fields = new Map(this.remembered.get(job)?.fields);
    fields.delete("problem");
    this.show({ job, fields });
  }
}
