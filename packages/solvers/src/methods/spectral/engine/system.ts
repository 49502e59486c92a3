import { attempt, SeriatimError } from "@seriatim/numbers";
import { unknownsOf, type Expr } from "@seriatim/symbolic";
import { prepareFormula, type Names, type PlacedFormula } from "./formula.js";
import { applyForm, combine, type Form, type Functions, type Segment, type Space } from "./space.js";
import type { Stage } from "./stage.js";

/** A formula in the unknowns at the point x. A condition has no x. `data` gives values to further symbols. */
export interface Sample<T> {
  readonly expr: Expr;
  readonly x?: T;
  readonly data?: ReadonlyMap<string, T>;
}

/** One discrete equation: the weighted sum of its samples is zero. Rows may share samples. */
export interface Row<T> {
  readonly samples: readonly Sample<T>[];
  readonly weights: readonly T[];
}

/** The trial space of one unknown, and the rows that stand for the equation matched with it. */
export interface Block<T> {
  readonly space: Space<T>;
  readonly rows: readonly Row<T>[];
}

/** A discretization, which can be built in any numbers: one block for each unknown. */
export type Scheme = <T>(stage: Stage<T>) => readonly Block<T>[];

export interface Equations extends Names {
  readonly conditions: readonly Expr[];
}

interface Site<T> {
  readonly formula: PlacedFormula<T>;
  /** The terms, as forms in the whole state. */
  readonly forms: readonly Form<T>[];
  /** For each term, what a unit share of the starting function adds to it. */
  readonly lifts: readonly T[];
}

/**
 * The discrete equations. The state is every coefficient, then for each unknown the share s of a starting function g
 * that need not lie in the space: u = s g + (expansion). The last equations are s = 0. From s = 1 and no expansion, a
 * full Newton step is quasilinearization about g, and a damped one moves part of the way.
 */
export class DiscreteSystem<T> {
  /** The number of coefficients. */
  readonly size: number;
  /** For each row, the unknown that it chiefly determines. */
  readonly owners: readonly number[];
  readonly linear: boolean;
  private readonly offsets: number[] = [0];
  private readonly sites: Site<T>[] = [];
  private readonly rows: { readonly sites: readonly number[]; readonly weights: readonly T[] }[];
  private readonly joints: Form<T>[];

  constructor(
    private readonly stage: Stage<T>,
    equations: Equations,
    blocks: readonly Block<T>[],
    start?: Functions<T>,
  ) {
    const { field, control } = stage;
    blocks.forEach(({ space }, j) => this.offsets.push(this.offsets[j] + space.size));
    this.size = this.offsets[blocks.length];
    const inState = (form: Form<T>, j: number): Form<T> => ({ ...form, start: form.start + this.offsets[j] });
    const prepared = new Map<Expr, ReturnType<typeof prepareFormula<T>>>();
    const places = new Map<Sample<T>, number>();
    const siteOf = ({ expr, x, data = new Map() }: Sample<T>): Site<T> => {
      control.check();
      const place = prepared.get(expr) ?? prepareFormula(field, expr, equations);
      prepared.set(expr, place);
      const formula = place(x === undefined ? data : new Map([...data, [equations.variable, x]]));
      const forms = formula.terms.map((term) => inState(blocks[term.unknown].space.formOf(term), term.unknown));
      const lifts = formula.terms.map((term, k) => {
        if (!start || forms[k].entries.length === 0) return field.zero;
        // A starting function may be undefined at an end, where a linear condition has no need of it.
        const value = term.inCondition ? (attempt(() => start(term), "undefined") ?? field.zero) : start(term);
        return field.sub(value, forms[k].constant);
      });
      return { formula, forms, lifts };
    };
    const indexOf = (sample: Sample<T>): number => {
      if (!places.has(sample)) places.set(sample, this.sites.push(siteOf(sample)) - 1);
      return places.get(sample) as number;
    };
    const conditionRows = equations.conditions.map((expr) => ({ samples: [{ expr }], weights: [field.one] }));
    this.rows = [...blocks.flatMap((block) => block.rows), ...conditionRows].map(({ samples, weights }) => ({
      sites: samples.map(indexOf),
      weights,
    }));
    this.joints = blocks.flatMap(({ space }, j) => space.joints.map((joint) => inState(joint, j)));
    this.owners = [
      ...blocks.flatMap(({ rows }, j) => rows.map(() => j)),
      ...equations.conditions.map((expr) => equations.unknowns.indexOf(unknownsOf(expr)[0]?.name)),
      ...blocks.flatMap(({ space }, j) => space.joints.map(() => j)),
    ];
    this.linear = this.sites.every(({ formula }) => formula.linear.every(Boolean));
    if (this.owners.length !== this.size) {
      throw new SeriatimError(
        "invalid-option",
        `These settings give ${this.owners.length} equations for ${this.size} coefficients.`,
        "Raise the degree above the order of the equation.",
      );
    }
  }

  /** The state from each unknown's coefficients, or that of the starting function. */
  stateOf(coefficients?: readonly (readonly T[])[]): T[] {
    const { zero, one } = this.stage.field;
    const shares = this.offsets.slice(1).map(() => (coefficients ? zero : one));
    return [...(coefficients?.flat() ?? new Array<T>(this.size).fill(zero)), ...shares];
  }

  coefficientsOf(state: readonly T[]): T[][] {
    return this.offsets.slice(1).map((end, j) => state.slice(this.offsets[j], end));
  }

  /** Where the coefficients of one unknown lie in the state. */
  rangeOf(unknown: number): readonly [number, number] {
    return [this.offsets[unknown], this.offsets[unknown + 1]];
  }

  residual(state: readonly T[]): T[] {
    const { field } = this.stage;
    const values = this.sites.map((site) => site.formula.value(this.termValues(site, state)));
    return [
      ...this.rows.map(({ sites, weights }) =>
        field.dot(
          weights,
          sites.map((index) => values[index]),
        ),
      ),
      ...this.joints.map((joint) => applyForm(field, joint, state)),
      ...state.slice(this.size),
    ];
  }

  /**
   * The Jacobian's rows one at a time, without those of s = 0. With `linearIn`, only the terms that are linear in that unknown count,
   * which is the matrix of a Picard iteration.
   */
  *jacobian(state: readonly T[], linearIn?: number): Generator<Segment<T>[]> {
    const { field, control } = this.stage;
    const gradientAt = (index: number): Segment<T>[] => {
      control.check();
      const { formula, forms, lifts } = this.sites[index];
      const counts = (k: number): boolean =>
        linearIn === undefined || (formula.linear[k] && formula.terms[k].unknown === linearIn);
      const partials = formula
        .gradient(this.termValues(this.sites[index], state))
        .map((partial, k) => (counts(k) ? partial : field.zero));
      const shares = formula.terms.map(({ unknown }, k) => ({ start: this.size + unknown, entries: [lifts[k]] }));
      return combine(field, [...partials, ...partials], [...forms, ...shares]);
    };
    const shared: Segment<T>[][] = [];
    for (const { sites, weights } of this.rows) {
      const gradients = sites.map((index) =>
        sites.length === 1 ? gradientAt(index) : (shared[index] ??= gradientAt(index)),
      );
      yield combine(
        field,
        gradients.flatMap((segments, k) => segments.map(() => weights[k])),
        gradients.flat(),
      );
    }
    for (const joint of this.joints) yield [joint];
  }

  /** The values of the terms at a site. */
  private termValues({ formula, forms, lifts }: Site<T>, state: readonly T[]): T[] {
    const { field } = this.stage;
    return forms.map((form, k) =>
      field.add(applyForm(field, form, state), field.mul(state[this.size + formula.terms[k].unknown], lifts[k])),
    );
  }
}
