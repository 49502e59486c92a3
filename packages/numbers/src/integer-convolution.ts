/** The sum of a[i] * b[k - i] over 0 < i < k. A square takes half the products. */
export function integerConvolution(a: readonly bigint[], b: readonly bigint[], k: number): bigint {
  let sum = 0n;
  if (a !== b) {
    for (let i = 1; i < k; i++) sum += a[i] * b[k - i];
    return sum;
  }
  for (let i = 1; 2 * i < k; i++) sum += a[i] * a[k - i];
  return k % 2 === 0 && k > 0 ? 2n * sum + a[k / 2] * a[k / 2] : 2n * sum;
}
