import { hasCode, SeriatimError } from "@seriatim/numbers";
import { add, mul, num, pow, sub, symbol, toText, ZERO, type Expr } from "@seriatim/symbolic";
import { jetsAt } from "../../evolution/jets.js";
import { contains, spaceExtents, type Extent } from "../../evolution/region.js";
import { evolutionForm, EvolutionSeries } from "../../exact/index.js";
import type { Approximation, MethodRun } from "../method.js";
import { constantSetting, wholeSetting } from "../settings.js";
import { numbered, sumOfComponents } from "./approximation.js";
import { exactCoefficients } from "./coefficients.js";
import { edgeNotes } from "./setup.js";

const MAX_TABLE_ENTRIES = 20_000;

/** 0, unless the edges leave it out. */
function centreOf([from, to]: Extent): Expr {
  return contains([from, to], ZERO) ? ZERO : mul(num(1, 2), add(from ?? to ?? ZERO, to ?? from ?? ZERO));
}

/**
 * The multi-dimensional differential transform (Mohamed 2010): the block of Taylor coefficients of degree at most
 * `degree` in time and at most K in each space variable. Row h of the table is shown as the polynomial u_h.
 */
export function transformEvolution({ problem, settings, digits, control }: MethodRun, degree: number): Approximation {
  const form = evolutionForm(problem);
  const spaceDegree = settings.has("K") ? wholeSetting(settings, "K", 0, 1000) : degree;
  const about = spaceExtents(form).map((extent) =>
    settings.has("about") ? constantSetting(settings, "about") : centreOf(extent),
  );
  const size = (degree + 1) * (spaceDegree + 1) ** form.space.length;
  if (size > MAX_TABLE_ENTRIES) {
    throw new SeriatimError("input-limit", `The table would have ${size} entries.`, "Lower the settings degree and K.");
  }
  const notes = edgeNotes(problem, control);
  const { field, toExpr } = exactCoefficients(control);
  const jets = jetsAt(field, form.space, about);
  const series = new EvolutionSeries(form, jets, control);
  const block = form.space.reduce<number[][]>(
    (lists) => lists.flatMap((list) => Array.from({ length: spaceDegree + 1 }, (_, k) => [...list, k])),
    [[]],
  );
  const row = (name: string, h: number): Expr => {
    const terms = block.map((powers) =>
      mul(
        toExpr(jets.coefficient(series.of(name).at(h), powers)),
        ...form.space.map((variable, i) => pow(sub(symbol(variable), about[i]), num(powers[i]))),
      ),
    );
    return mul(add(...terms), pow(sub(symbol(form.time), form.start), num(h)));
  };
  try {
    const rows = Array.from({ length: degree + 1 }, (_, h) => form.unknowns.map((name) => row(name, h)));
    const sum = sumOfComponents(problem, rows, digits, { degree, K: spaceDegree }, notes);
    return { ...sum, iterates: undefined, formulas: numbered(problem, rows) };
  } catch (error) {
    if (!hasCode(error, "undefined", "no-expansion")) throw error;
    throw new SeriatimError(
      "no-expansion",
      `The equations or the data are singular at ${form.space.map((name, i) => `${name} = ${toText(about[i])}`).join(", ")}.`,
      "Expand about another point with the setting about, or use adm, which keeps the space variables exact.",
    );
  }
}
