import { rational, type Ring } from "@seriatim/numbers";

/**
 * The Adomian polynomials of f(u) in any ring, by Duan's recursion (Duan 2011). A_n = sum of C(n, k) f^(k)(u_0), where
 *
 *     C(0, 0) = 1,    C(n, k) = 1/n * sum of j u_j C(n - j, k - 1) over 1 <= j <= n - k + 1.
 *
 * Row n needs only u_1 to u_n, so the triangle can grow with the solution.
 */
export class DuanTriangle<T> {
  private readonly rows: T[][];
  /** j u_j, from j = 1. */
  private readonly weighted: T[] = [];

  constructor(private readonly ring: Ring<T>) {
    this.rows = [[ring.one]];
  }

  /** Takes the next component, starting with u_1, and returns its row C(n, 0), ..., C(n, n). */
  push(component: T): readonly T[] {
    const { ring, rows, weighted } = this;
    const n = rows.length;
    weighted.push(ring.scale(component, rational(n)));
    const row = [ring.zero];
    for (let k = 1; k <= n; k++) {
      const earlier = Array.from({ length: n - k + 1 }, (_, j) => rows[n - 1 - j][k - 1]);
      row.push(ring.scale(ring.dot(earlier, weighted), rational(1, n)));
    }
    rows.push(row);
    return row;
  }

  /** A_n, from the plain derivatives f(u_0), f'(u_0), ... Those beyond the end of the list are zero. */
  polynomial(n: number, derivatives: readonly T[]): T {
    return this.ring.dot(derivatives.slice(0, n + 1), this.rows[n]);
  }
}
