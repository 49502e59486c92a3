import { EXPONENT_GAP, Lattice, noExpansion, refining, type Exponent, type Term } from "@seriatim/series";
import { linearPart, type LinearPart } from "./linear-part.js";
import { copyHead, type Evaluation, type FreeConstant, type Head, type Site } from "./site.js";
import { solveStage } from "./stage.js";

interface Work<T> {
  readonly evaluation: Evaluation<T>;
  readonly part: LinearPart<T>;
  /** For each equation, the index of the first coefficient of its residual that has not been made zero. */
  readonly cursors: number[];
  lastStage: number;
}

/** An unknown that has shown no term after this many further stages is taken to need no balance of its own. */
const SPARE_STAGES = 6;
const MAX_OPENING_STAGES = 1500;

/**
 * One family of solutions near a point, as series in real powers and logarithms. Each stage makes the next coefficient
 * of the residuals zero by solving with the leading part of the linearised equations. While a new term can still change
 * that leading part, everything is evaluated afresh and checked; after that the series engine simply runs on.
 */
export class LocalExpansion<T> {
  lattice: Lattice<T>;
  /** The head before the last term that may have upset the balance, from which to look for another. */
  lastSound: Head<T>;
  private readonly head: Head<T>;
  private work?: Work<T>;
  /** For each equation, the exponent up to which its residual is known to vanish. */
  private verified: number[];

  constructor(
    readonly site: Site<T>,
    readonly start: Head<T>,
    /** The choices that led to this family; `localExpansions` can follow them again. */
    readonly route: readonly number[],
    /** Generators that the lattice is known to need; others are added as they turn up. */
    generators: readonly Exponent<T>[] = [],
  ) {
    this.head = copyHead(start);
    this.lastSound = start;
    this.lattice = new Lattice(site.exponents, generators);
    this.verified = start.terms.map(() => -Infinity);
  }

  /** For each unknown, the nonzero terms found so far, in increasing order. */
  get terms(): readonly (readonly Term<T>[])[] {
    return this.head.terms;
  }

  /** A copy of everything found so far. */
  get found(): Head<T> {
    return copyHead(this.head);
  }

  get free(): readonly FreeConstant<T>[] {
    return this.head.free;
  }

  /** `degree` and `complete` tell whether the family holds every nearby solution. */
  get linearPart(): LinearPart<T> {
    return this.withWork((work) => work.part);
  }

  /** No term is missing below this exponent. It is Infinity once the series has ended. */
  reach(): number {
    return this.withWork((work) => {
      const stage = this.nextStage(work)?.size ?? Infinity;
      return stage + Math.min(...work.part.unknownOffsets.map((offset) => offset.size));
    });
  }

  /** Finds every term with an exponent below `order`. */
  extendTo(order: number): void {
    while (this.reach() < order - EXPONENT_GAP) this.advance();
  }

  /** Goes on until every free constant has been met and the terms found are known to balance. */
  establish(): void {
    const mentioned = this.site.options.mentions.map(({ order }) => this.site.exponentOfOrder(order));
    for (let spare = SPARE_STAGES, stages = 0; this.reach() < Infinity; this.advance()) {
      const { part, lastStage } = this.withWork((work) => work);
      if (part.stable && part.degree < (this.site.options.modes ?? 0))
        throw noExpansion("some solutions are exponential");
      if (++stages > MAX_OPENING_STAGES) throw noExpansion("its exponents lie too close together");
      const pending = part.resonances.some((resonance) => resonance.size > lastStage + EXPONENT_GAP);
      // A term that has just been added may leave a residual that is larger than the one it removed.
      const unchecked = Math.max(...mentioned, ...this.start.settled, Math.min(...this.head.settled));
      if (pending || this.reach() <= unchecked + EXPONENT_GAP) continue;
      if ((part.stable && this.terms.every((terms) => terms.length > 0)) || spare-- === 0) return;
    }
  }

  /** The value of a derivative at the point, or undefined if it is unbounded there. */
  limit(unknown: number, order: number): T | undefined {
    const { site } = this;
    const exponent = site.exponentOfOrder(order);
    this.extendTo(exponent + 2 * EXPONENT_GAP);
    const terms = this.terms[unknown];
    if (terms.some((term) => site.isInfinite(term.exponent, term.coefficient.length - 1, order))) return undefined;
    const term = terms.find((candidate) => Math.abs(candidate.exponent.size - exponent) < EXPONENT_GAP);
    return term ? site.field.mul(term.coefficient[0], site.derivativeOfPower(order)) : site.field.zero;
  }

  /** Solves one stage. Call it only while `reach` is finite. */
  advance(): void {
    const { head, site } = this;
    const work = this.withWork((current) => {
      const stage = this.nextStage(current);
      if (!stage) return undefined;
      const { evaluation, part, cursors } = current;
      const due = cursors.map((_, i) => this.isAt(this.stageOfEquation(current, i), stage));
      const residuals = cursors.map((cursor, i) => (due[i] ? evaluation.outputs[i].body.at(cursor) : []));
      const idle =
        residuals.every((residual) => residual.length === 0) && !part.resonances.some((r) => this.isAt(r, stage));
      const freeBefore = head.free.length;
      const terms = idle ? [] : solveStage(site, part, head, stage, residuals);
      const upsetting = terms.some(
        (term, j) => term.coefficient.length > 0 && (!part.stable || head.terms[j].length === 0),
      );
      if (upsetting) this.lastSound = copyHead({ ...head, free: head.free.slice(0, freeBefore) });
      terms.forEach((term, j) => term.coefficient.length > 0 && head.terms[j].push(term));
      part.unknownOffsets.forEach(
        (offset, j) => (head.settled[j] = Math.max(head.settled[j], stage.size + offset.size)),
      );
      this.verified = part.equationOffsets.map((offset) => (upsetting ? -Infinity : stage.size + offset.size));
      due.forEach((isDue, i) => (cursors[i] += Number(isDue)));
      current.lastStage = stage.size;
      return upsetting ? undefined : current;
    });
    this.work = work;
    this.withWork((current) => current.evaluation.update());
  }

  private isAt(stage: Exponent<T> | undefined, other: Exponent<T>): boolean {
    return stage !== undefined && this.site.exponents.same(stage, other);
  }

  private stageOfEquation({ evaluation, part, cursors }: Work<T>, i: number): Exponent<T> | undefined {
    const { shift, body } = evaluation.outputs[i];
    if (cursors[i] >= Math.min(body.length, this.lattice.size)) return undefined;
    const { exponents } = this.site;
    return exponents.sub(exponents.add(shift, this.lattice.at(cursors[i])), part.equationOffsets[i]);
  }

  private nextStage(work: Work<T>): Exponent<T> | undefined {
    const resonance = work.part.resonances.find(({ size }) => size > work.lastStage + EXPONENT_GAP);
    return work.cursors
      .map((_, i) => this.stageOfEquation(work, i))
      .reduce((least, stage) => (stage && (!least || stage.size < least.size) ? stage : least), resonance);
  }

  private withWork<R>(action: (work: Work<T>) => R): R {
    return refining(
      this,
      () => action((this.work ??= this.begin())),
      () => (this.work = undefined),
    );
  }

  private begin(): Work<T> {
    const evaluation = this.site.evaluate(this.head, this.lattice, true);
    const part = linearPart(this.site, this.head, evaluation);
    const cursors = this.verified.map((exponent, i) =>
      this.lattice.countUpTo(exponent - evaluation.outputs[i].shift.size),
    );
    return { evaluation, part, cursors, lastStage: this.verified[0] - part.equationOffsets[0].size };
  }
}
