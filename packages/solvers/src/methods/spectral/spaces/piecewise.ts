import { powersOf } from "@seriatim/numbers";
import { rememberingLast, type Form, type Point, type Space } from "../engine/space.js";
import type { Stage } from "../engine/stage.js";
import type { CellBasis } from "./cell-bases.js";
import type { Mesh } from "./mesh.js";

/** The same functions on each cell, joined so that the first `smoothness` derivatives, from the value on, agree. */
export function piecewiseSpace<T>(stage: Stage<T>, mesh: Mesh<T>, basis: CellBasis<T>, smoothness: number): Space<T> {
  const { field, compare } = stage;
  const { size, degree, jets, expansionSize } = basis;
  const cells = mesh.widths.length;
  const inX = (cell: number, rows: readonly (readonly T[])[]): Form<T>[] => {
    const scales = powersOf(field, field.div(field.one, mesh.widths[cell]), rows.length);
    return rows.map((row, d) => ({
      start: cell * size,
      entries: d === 0 ? row : row.map((entry) => field.mul(entry, scales[d])),
      constant: field.zero,
    }));
  };
  const handedOver = (t: T, order: number): T[][] => basis.handedOver?.(t === field.one) ?? jets(t, order);
  const [left, right] = [field.zero, field.one].map((t) =>
    (cells > 1 ? handedOver(t, smoothness) : []).slice(0, smoothness),
  );
  const joints = mesh.widths.slice(1).flatMap((_, cell) => {
    const next = inX(cell + 1, left);
    return inX(cell, right).map((form, d) => ({
      ...form,
      entries: [...form.entries, ...next[d].entries.map(field.neg)],
    }));
  });
  const inside = rememberingLast((x: Point<T>, order) => {
    const { cell, t } = mesh.locate(x as T);
    return inX(cell, jets(t, order));
  });
  return {
    size: cells * size,
    joints,
    pieces: { edges: mesh.edges, degree },
    formOf: (term) => {
      if (!basis.handedOver || !term.inCondition || term.order >= smoothness) return inside(term)[term.order];
      if (compare(term.at as T, mesh.edges[0]) === 0) return inX(0, basis.handedOver(false))[term.order];
      if (compare(term.at as T, mesh.edges[cells]) === 0) return inX(cells - 1, basis.handedOver(true))[term.order];
      return inside(term)[term.order];
    },
    reported: (coefficients) =>
      mesh.widths.flatMap((width, cell) => {
        const scale = powersOf(field, width, size - expansionSize + 1)[size - expansionSize];
        return coefficients.slice(cell * size, cell * size + expansionSize).map((value) => field.div(value, scale));
      }),
  };
}
