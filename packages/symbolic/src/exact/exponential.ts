import { Q, rational, type FunctionName } from "@seriatim/numbers";
import type { ExactField } from "./field.js";
import type { Exact } from "./kernels.js";
import { coordinates, plainMultiple } from "./lattice.js";

const MAX_MULTIPLE = 1_000_000n;

/** exp(a), as a product of powers of atoms and of exponentials whose arguments are independent over the rationals. */
export function exponential(field: ExactField, a: Exact): Exact {
  if (field.isZero(a)) return field.one;
  const logs = field.live("log");
  for (const { atom, index } of logs) {
    const multiple = plainMultiple(field, a, field.kernel(index));
    if (multiple.n === 0n) continue;
    const rest = field.sub(a, field.scale(field.kernel(index), multiple));
    return field.mul(field.atoms.powerOfAtom(atom, multiple), exponential(field, rest));
  }
  const exps = field.live("exp");
  const basis = [...logs.map(({ index }) => field.kernel(index)), ...exps.map(({ argument }) => argument)];
  const multiples = coordinates(field, a, basis, MAX_MULTIPLE);
  if (!multiples) {
    const sign = field.current(a).scale.n < 0n ? -1n : 1n;
    return field.power(field.kernel(field.addKernel({ kind: "exp", argument: field.scale(a, rational(sign)) })), sign);
  }
  const powers = exps.map(({ argument, index }, i) => {
    const { n, d } = multiples[logs.length + i];
    if (d === 1n) return field.power(field.kernel(index), n);
    const finer = field.addKernel({ kind: "exp", argument: field.scale(argument, rational(1, d)) });
    field.retire(index, field.kernel(finer, Number(d)));
    return field.power(field.kernel(finer), n);
  });
  return field.product([...powers, ...logs.map(({ atom }, i) => field.atoms.powerOfAtom(atom, multiples[i]))]);
}

export function hyperbolic(field: ExactField, name: FunctionName, a: Exact): Exact {
  const growing = exponential(field, a);
  if (!field.hyperbolicArguments.some((known) => field.equal(known.growing, growing))) {
    field.hyperbolicArguments.push({ argument: a, growing });
  }
  const decaying = field.div(field.one, growing);
  const [even, odd] = [field.add(growing, decaying), field.sub(growing, decaying)];
  return name === "tanh" ? field.div(odd, even) : field.scale(name === "cosh" ? even : odd, rational(1, 2));
}

export function inverseHyperbolic(field: ExactField, name: FunctionName, a: Exact): Exact {
  const half = rational(1, 2);
  if (name === "atanh")
    return field.scale(field.atoms.log(field.div(field.add(field.one, a), field.sub(field.one, a))), half);
  const square = field.add(field.mul(a, a), field.fromRational(name === "asinh" ? Q.one : rational(-1)));
  return field.atoms.log(field.add(a, field.powRational(square, half)));
}
