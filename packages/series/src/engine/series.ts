/**
 * Lets an equation be solved one coefficient at a time. A coefficient of the unknown that is still open reads as zero.
 * Whatever is computed from such a reading is provisional, and `rollBack` forgets it once the true value is known.
 */
export class Ledger {
  /** Whether the computation under way has read a provisional coefficient. */
  tainted = false;
  readonly provisional: { forget(): void }[] = [];

  rollBack(): void {
    for (const series of this.provisional) series.forget();
    this.provisional.length = 0;
  }
}

/** A lazy power series: a rule gives coefficient k from earlier coefficients of this and other series. */
export class Series<T> {
  /** The coefficients computed so far. */
  readonly coefficients: T[] = [];
  /** How many of them are final. */
  firm = 0;

  /** `length` bounds the number of coefficients that can be nonzero. */
  constructor(
    private readonly ledger: Ledger,
    private readonly zero: T,
    private readonly rule: (k: number) => T,
    readonly length: number = Infinity,
  ) {}

  at(k: number): T {
    if (k >= this.length) return this.zero;
    if (k < this.firm) return this.coefficients[k];
    const { ledger, coefficients } = this;
    const outer = ledger.tainted;
    while (coefficients.length <= k) {
      const index = coefficients.length;
      ledger.tainted = false;
      coefficients.push(this.rule(index));
      if (this.firm !== index) continue;
      if (ledger.tainted) ledger.provisional.push(this);
      else this.firm++;
    }
    ledger.tainted = outer || k >= this.firm;
    return coefficients[k];
  }

  /** Coefficients 0 to count - 1. */
  take(count: number): T[] {
    return Array.from({ length: count }, (_, k) => this.at(k));
  }

  forget(): void {
    this.coefficients.length = this.firm;
  }
}
