import {
  familyJets,
  gaussRule,
  recurrenceOf,
  squaredNorms,
  type FamilyChoice,
  type OrthogonalFamily,
  type Placement,
} from "@seriatim/bases";
import { multiplyVector, transpose, type BigFloat } from "@seriatim/numbers";
import { hasUnknown, keyOf, mul, replace, sub, symbolsOf, unknown, type Expr } from "@seriatim/symbolic";
import { prepareFormula } from "./engine/formula.js";
import { solveTask, type Start, type Task } from "./engine/solve.js";
import { applyForm, type Functions } from "./engine/space.js";
import type { Stage } from "./engine/stage.js";
import type { Scheme } from "./engine/system.js";
import type { Model } from "./model.js";
import { Mesh } from "./spaces/mesh.js";
import { startsOf } from "./starts.js";
import { splitTerms } from "./terms.js";

/** A new unknown that stands for a product cut back to the basis. */
export interface Product {
  readonly name: string;
  readonly factors: Expr;
}

/**
 * A product matrix forms u^s as u^(s-1) times u and drops the terms beyond the basis each time. Here each such power of
 * a term linear in the unknowns becomes an unknown of its own.
 */
export function withProductUnknowns(model: Model): { residuals: Expr[]; products: Product[] } {
  const products = new Map<string, Product>();
  const power = (base: Expr, exponent: bigint): Expr => {
    if (exponent === 1n) return base;
    const factors = mul(base, power(base, exponent - 1n));
    const product = products.get(keyOf(factors)) ?? { name: `#product${products.size}`, factors };
    products.set(keyOf(factors), product);
    return unknown(product.name);
  };
  const isLinear = (base: Expr): boolean =>
    hasUnknown(base) &&
    splitTerms(base).every(
      ({ coefficient, rest }) => symbolsOf(coefficient).length === 0 && (rest.kind === "unknown" || !hasUnknown(rest)),
    );
  const residuals = model.residuals.map((residual) =>
    replace(residual, (node) => {
      if (node.kind !== "pow" || node.exponent.kind !== "number" || !isLinear(node.base)) return undefined;
      const { n, d } = node.exponent.value;
      return d === 1n && n > 1n ? power(node.base, n) : undefined;
    }),
  );
  return { residuals, products: [...products.values()] };
}

interface Projection {
  readonly choice: FamilyChoice<OrthogonalFamily>;
  readonly placement: Placement;
}

/** The points of a Gauss rule that is exact for a product of three basis functions, and the rows that project on them. */
function projector<T>(
  stage: Stage<T>,
  model: Model,
  { choice, placement }: Projection,
  size: number,
): { points: T[]; rows: T[][] } {
  const { field } = stage;
  const mesh = Mesh.uniform(stage, model, 1);
  const rule = gaussRule(stage.real(), choice, Math.ceil((3 * size) / 2), placement);
  const jets = familyJets(stage, choice, size, placement);
  const norms = squaredNorms(field, recurrenceOf(stage, choice, placement), size);
  const columns = rule.nodes.map((t, q) =>
    jets(t, 0)[0].map((value, m) => field.div(field.mul(value, rule.weights[q]), norms[m])),
  );
  const points = rule.nodes.map((t) => (placement === "cell" ? mesh.point(0, t) : field.add(mesh.edges[0], t)));
  return { points, rows: transpose(columns) };
}

/**
 * The discrete equations with product matrices. They have several roots close together; the one meant lies next to the
 * solution of the `direct` scheme, so that is the start.
 */
export function productTask(
  model: Model,
  products: readonly Product[],
  projection: Projection,
  schemes: { readonly direct: Scheme; readonly withProducts: Scheme },
): Omit<Task, "iteration"> {
  const equations = { ...model, unknowns: [...model.unknowns, ...products.map(({ name }) => name)] };
  const scheme: Scheme = (stage) => {
    const blocks = schemes.withProducts(stage);
    const { space } = blocks[0];
    const { points, rows } = projector(stage, model, projection, space.size);
    const productBlocks = products.map(({ name, factors }) => {
      const expr = sub(unknown(name), factors);
      const samples = points.map((x) => ({ expr, x }));
      return { space, rows: rows.map((weights) => ({ samples, weights })) };
    });
    return [...blocks, ...productBlocks];
  };
  const completed =
    (start: Start): Start =>
    (stage) => {
      const { field } = stage;
      const [given, { space }] = [start(stage), schemes.direct(stage)[0]];
      const coefficients: BigFloat[][] = [];
      const functions: Functions<BigFloat> = (term) =>
        term.unknown < model.unknowns.length
          ? given(term)
          : applyForm(field, space.formOf(term), coefficients[term.unknown - model.unknowns.length]);
      const { points, rows } = projector(stage, model, projection, space.size);
      for (const { factors } of products) {
        const place = prepareFormula(field, factors, equations);
        const formulas = points.map((x) => place(new Map([[model.variable, x]])));
        coefficients.push(
          multiplyVector(
            field,
            rows,
            formulas.map(({ value, terms }) => value(terms.map(functions))),
          ),
        );
      }
      return functions;
    };
  const task: Task = {
    equations: model,
    scheme: schemes.direct,
    starts: startsOf(model),
    iteration: { kind: "newton" },
  };
  const direct: Start = ({ control, real }) => solveTask(task, real().bits, control).functions;
  return { equations, scheme, starts: [completed(direct)] };
}
