import { factorial, rational, type FunctionName, type Rational } from "@seriatim/numbers";
import { DuanTriangle, SeriesAlgebra, type Series } from "@seriatim/series";

/**
 * A formula evaluated here, on the lists of components of its arguments, gives the list of its Adomian polynomials.
 * Products are Cauchy sums, and each function of one argument goes through Duan's recursion. That needs the derivatives
 * of the function at the first component alone, and otherwise only multiplies components.
 */
export class AdomianAlgebra<T> extends SeriesAlgebra<T> {
  private readonly triangles = new Map<Series<T>, { triangle: DuanTriangle<T>; rows: number }>();

  override apply(name: FunctionName, a: Series<T>): Series<T> {
    return this.byDuan(a, (taylor, near) => taylor.apply(name, near));
  }

  override powRational(base: Series<T>, exponent: Rational): Series<T> {
    return this.byDuan(base, (taylor, near) => taylor.powRational(near, exponent));
  }

  private byDuan(a: Series<T>, f: (taylor: SeriesAlgebra<T>, near: Series<T>) => Series<T>): Series<T> {
    const { field } = this;
    const taylor = new SeriesAlgebra(field);
    if (a.length <= 1) return f(taylor, a);
    const expansion = f(
      taylor,
      taylor.define((k) => (k === 0 ? a.at(0) : field.one), 2),
    );
    const shared = this.triangles.get(a) ?? { triangle: new DuanTriangle(field), rows: 0 };
    this.triangles.set(a, shared);
    const derivatives: T[] = [];
    return this.define((n) => {
      derivatives[n] = field.scale(expansion.at(n), rational(factorial(n)));
      while (shared.rows < n) shared.triangle.push(a.at(++shared.rows));
      return shared.triangle.polynomial(n, derivatives);
    });
  }
}
