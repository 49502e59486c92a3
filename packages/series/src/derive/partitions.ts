/** A partition as its distinct parts in increasing order, each with the number of times it is used. */
export interface Partition {
  readonly part: number;
  readonly times: number;
  /** The larger parts. Partitions share their tails. */
  readonly rest?: Partition;
}

/** A function that lists the partitions of n into exactly k > 0 parts, those with the most small parts first. */
export function partitionTable(): (n: number, k: number) => readonly Partition[] {
  const known = new Map<string, Partition[]>();
  const list = (n: number, k: number, least: number): Partition[] => {
    const key = `${n} ${k} ${least}`;
    let found = known.get(key);
    if (found) return found;
    found = [];
    for (let part = k === 1 ? Math.max(n, least) : least; part * k <= n; part++) {
      if (part * k === n) found.push({ part, times: k });
      for (let times = k - 1; times >= 1; times--) {
        for (const rest of list(n - times * part, k - times, part + 1)) found.push({ part, times, rest });
      }
    }
    known.set(key, found);
    return found;
  };
  return (n, k) => list(n, k, 1);
}

/** counts[n][k], the number of partitions of n into exactly k parts, for n up to `size`. */
export function partitionCounts(size: number): number[][] {
  const counts: number[][] = [];
  for (let n = 0; n <= size; n++) {
    counts.push([n === 0 ? 1 : 0]);
    for (let k = 1; k <= n; k++) counts[n].push(counts[n - 1][k - 1] + (counts[n - k][k] ?? 0));
  }
  return counts;
}
