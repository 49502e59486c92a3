import { degrees, exponentOf, type Poly } from "./terms.js";

/** A prime whose square is exact in a double. */
const PRIME = 67_108_859;
const MAX_DENSE_DEGREE = 4000;

function power(base: number, exponent: number): number {
  let result = 1;
  for (; exponent > 0; exponent = Math.floor(exponent / 2), base = (base * base) % PRIME) {
    if (exponent % 2 === 1) result = (result * base) % PRIME;
  }
  return result;
}

/** The coefficients in one variable modulo the prime, with a fixed scattered value for each other variable. */
function image(p: Poly, variable: number): number[] {
  const coefficients = new Array<number>(degrees(p)[variable] + 1).fill(0);
  const modulus = BigInt(PRIME);
  for (const term of p) {
    let value = Number(term.coefficient % modulus) + PRIME;
    term.monomial.forEach((exponent, i) => {
      if (exponent > 0 && i !== variable) value = (value * power(power(40_503 + i, 7), exponent)) % PRIME;
    });
    const index = exponentOf(term, variable);
    coefficients[index] = (coefficients[index] + value) % PRIME;
  }
  return coefficients;
}

/** True only if the gcd is free of the variable: images that keep their degree are coprime modulo a prime. */
export function areCoprimeIn(p: Poly, q: Poly, variable: number): boolean {
  if (Math.max(degrees(p)[variable], degrees(q)[variable]) > MAX_DENSE_DEGREE) return false;
  let [a, b] = [image(p, variable), image(q, variable)];
  if (a[a.length - 1] === 0 || b[b.length - 1] === 0) return false;
  for (; b.length > 1; [a, b] = [b, a]) {
    const inverse = power(b[b.length - 1], PRIME - 2);
    while (a.length >= b.length) {
      const factor = PRIME - ((a[a.length - 1] * inverse) % PRIME);
      const offset = a.length - b.length;
      for (let i = 0; i < b.length; i++) a[offset + i] = (a[offset + i] + factor * b[i]) % PRIME;
      while (a[a.length - 1] === 0) a.pop();
    }
  }
  return b.length === 1;
}
