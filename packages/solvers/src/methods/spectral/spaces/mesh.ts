import { rational } from "@seriatim/numbers";
import type { Expr } from "@seriatim/symbolic";
import type { Stage } from "../engine/stage.js";

/** Cells between increasing edges. A cell is closed on the left; the first and the last reach beyond the ends. */
export class Mesh<T> {
  readonly widths: readonly T[];

  constructor(
    private readonly stage: Stage<T>,
    readonly edges: readonly T[],
  ) {
    this.widths = edges.slice(1).map((edge, cell) => stage.field.sub(edge, edges[cell]));
  }

  static uniform<T>(stage: Stage<T>, { from, to }: { from: Expr; to: Expr }, cells: number): Mesh<T> {
    const { field, value } = stage;
    const start = value(from);
    const length = field.sub(value(to), start);
    return new Mesh(
      stage,
      Array.from({ length: cells + 1 }, (_, i) => field.add(start, field.scale(length, rational(i, cells)))),
    );
  }

  /** The point at the share t of a cell. */
  point(cell: number, t: T): T {
    const { field } = this.stage;
    return field.add(this.edges[cell], field.mul(t, this.widths[cell]));
  }

  /** The points at the shares `nodes` of every cell. */
  spread(nodes: readonly T[]): T[] {
    return this.widths.flatMap((_, cell) => nodes.map((t) => this.point(cell, t)));
  }

  locate(x: T): { cell: number; t: T } {
    const { field, compare } = this.stage;
    let [cell, beyond] = [0, this.widths.length];
    while (beyond - cell > 1) {
      const middle = (cell + beyond) >> 1;
      if (compare(x, this.edges[middle]) >= 0) cell = middle;
      else beyond = middle;
    }
    return { cell, t: field.div(field.sub(x, this.edges[cell]), this.widths[cell]) };
  }
}
