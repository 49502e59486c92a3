import type { Fault } from "../protocol.js";
import { create } from "./dom.js";

export type TextControl = HTMLInputElement | HTMLTextAreaElement;

/** How much of a long line is shown on each side of the fault. */
const CONTEXT = 60;

export function faultNode({ message, hint, position }: Fault): HTMLElement {
  const node = create("div", { className: "fault", role: "alert" });
  if (position) {
    const characters = [...position.source];
    const at = position.column - 1;
    const between = (from: number, to: number): string => characters.slice(Math.max(0, from), to).join("");
    const mark = create("mark", {}, characters[at] ?? " ");
    node.append(create("pre", {}, between(at - CONTEXT, at), mark, between(at + 1, at + CONTEXT)));
  }
  node.append(create("p", {}, message), create("p", { className: "hint" }, hint));
  return node;
}

export function clearFaults(form: HTMLElement): void {
  for (const node of form.querySelectorAll(".fault")) node.remove();
  for (const control of form.querySelectorAll("[aria-invalid]")) control.ariaInvalid = null;
}

/** The control that holds the faulty text, and the fault's offset in it. The closest fit wins. */
export function locate({ position }: Fault, controls: readonly TextControl[]): [TextControl, number] | undefined {
  if (!position) return undefined;
  const holders = controls.filter((control) => control.value.includes(position.source));
  const [control] = holders.sort((a, b) => a.value.length - b.value.length);
  if (!control) return undefined;
  const asLine = `\n${control.value}\n`.indexOf(`\n${position.source}\n`);
  const before = [...position.source].slice(0, position.column - 1).join("");
  return [control, (asLine < 0 ? control.value.indexOf(position.source) : asLine) + before.length];
}

export function showFaultUnder(control: TextControl, fault: Fault): void {
  control.ariaInvalid = "true";
  control.after(faultNode(fault));
}
