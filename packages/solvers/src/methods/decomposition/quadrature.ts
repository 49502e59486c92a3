import { gaussLegendre } from "@seriatim/bases";
import { Control, type BigFloat, type RealField } from "@seriatim/numbers";

/** The integral from 0. */
export type Integrator = (f: (z: BigFloat) => BigFloat, to: BigFloat) => BigFloat;

const MAX_HALVINGS = 60;

/** Gauss quadrature, with an interval halved until its halves confirm it to `bits` bits. */
export function adaptiveIntegrator(field: RealField<BigFloat>, bits: number, control: Control): Integrator {
  const { nodes, weights } = gaussLegendre(field, Math.ceil(bits / 4));
  return (f, to) => {
    const over = (from: BigFloat, width: BigFloat): BigFloat =>
      field.mul(
        width,
        field.dot(
          weights,
          nodes.map((node) => f(field.add(from, field.mul(node, width)))),
        ),
      );
    const refined = (from: BigFloat, width: BigFloat, whole: BigFloat, depth: number): BigFloat => {
      control.check();
      const half = field.ldexp(width, -1);
      const starts = [from, field.add(from, half)];
      const parts = starts.map((start) => over(start, half));
      const sum = field.add(parts[0], parts[1]);
      const size = Math.max(...parts.map(field.magnitude));
      if (depth === MAX_HALVINGS || field.magnitude(field.sub(sum, whole)) <= size - bits) return sum;
      return field.add(refined(starts[0], half, parts[0], depth + 1), refined(starts[1], half, parts[1], depth + 1));
    };
    return refined(field.zero, to, over(field.zero, to), 0);
  };
}
