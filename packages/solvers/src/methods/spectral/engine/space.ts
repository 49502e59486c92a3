import type { Ring } from "@seriatim/numbers";

export type Point<T> = T | "infinity";

/** The weights of the coefficients start, start + 1, ... */
export interface Segment<T> {
  readonly start: number;
  readonly entries: readonly T[];
}

/** An affine function of a space's coefficients. */
export interface Form<T> extends Segment<T> {
  readonly constant: T;
}

/** The Caputo derivative at x of a function whose argument is affine in x, with this slope. */
export interface CaputoOperator<T> {
  readonly x: T;
  readonly order: T;
  readonly slope: T;
}

/** A derivative of one unknown at one point, or the Caputo derivative of such a term. */
export interface Term<T> {
  readonly unknown: number;
  readonly order: number;
  readonly at: Point<T>;
  readonly caputo?: CaputoOperator<T>;
  /** Set where the term stands in a condition. */
  readonly inCondition?: boolean;
}

/** Values for all unknowns. */
export type Functions<T> = (term: Term<T>) => T;

/** The trial functions of one unknown. */
export interface Space<T> {
  readonly size: number;
  /** Forms that must vanish, such as the jumps between cells. */
  readonly joints: readonly Form<T>[];
  formOf(term: Term<T>): Form<T>;
  /** Where the functions are polynomials on each cell of a mesh. */
  readonly pieces?: { readonly edges: readonly T[]; readonly degree: number };
  /** The coefficients as the method's paper counts them, where that differs from the space's own. */
  reported?(coefficients: readonly T[]): T[];
}

export function cellCount<T>({ pieces }: Space<T>): number {
  return pieces ? pieces.edges.length - 1 : 1;
}

export function applyForm<T>(ring: Ring<T>, form: Form<T>, coefficients: readonly T[]): T {
  const own = form.start === 0 ? coefficients : coefficients.slice(form.start, form.start + form.entries.length);
  return ring.add(form.constant, ring.dot(form.entries, own));
}

export function functionsOf<T>(
  ring: Ring<T>,
  spaces: readonly Space<T>[],
  coefficients: readonly (readonly T[])[],
): Functions<T> {
  return (term) => applyForm(ring, spaces[term.unknown].formOf(term), coefficients[term.unknown]);
}

/** Terms come highest derivative first, and the lower ones are by-products, so the last point's forms are kept. */
export function rememberingLast<T>(
  formsAt: (x: Point<T>, order: number) => readonly Form<T>[],
): (term: Term<T>) => readonly Form<T>[] {
  let last: { at: Point<T>; forms: readonly Form<T>[] } | undefined;
  return ({ at, order }) => {
    if (last?.at !== at || order >= last.forms.length) last = { at, forms: formsAt(at, order) };
    return last.forms;
  };
}

/** The sum of weights[k] * segments[k], as one segment for each start. */
export function combine<T>(ring: Ring<T>, weights: readonly T[], segments: readonly Segment<T>[]): Segment<T>[] {
  const groups = new Map<number, { weights: T[]; lists: (readonly T[])[] }>();
  segments.forEach(({ start, entries }, k) => {
    if (entries.length === 0 || ring.isZero(weights[k])) return;
    const group = groups.get(start) ?? { weights: [], lists: [] };
    groups.set(start, group);
    group.weights.push(weights[k]);
    group.lists.push(entries);
  });
  return [...groups].map(([start, group]) => {
    if (group.lists.length === 1 && group.weights[0] === ring.one) return { start, entries: group.lists[0] };
    const column = group.lists.map(() => ring.zero);
    const length = group.lists.reduce((most, list) => Math.max(most, list.length), 0);
    const entries = Array.from({ length }, (_, j) => {
      for (let k = 0; k < column.length; k++) column[k] = group.lists[k][j] ?? ring.zero;
      return ring.dot(group.weights, column);
    });
    return { start, entries };
  });
}
