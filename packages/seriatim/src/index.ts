// Every name here is a promise to users, so each is listed and none comes by a wildcard.
export { SeriatimError, type ErrorCode, type Progress } from "@seriatim/numbers";
export type { GalleryEntry, ProblemFile, ProblemInput } from "@seriatim/problem";
export { compare, type CompareOptions, type Comparison, type ComparisonRow } from "./compare/index.js";
export { adomian, series, transform } from "./derive/index.js";
export type {
  AdomianOptions,
  AdomianResult,
  ClosedForm,
  ClosedFormStatus,
  ExactValue,
  LaplacePadeResult,
  PadeResult,
  SeriesOptions,
  SeriesResult,
  SeriesTerm,
  TransformEntry,
  TransformOptions,
  TransformResult,
  UnknownSeries,
} from "./derive/index.js";
export { describe, examples, toMathjs, type Description, type Examples, type FormulaInput } from "./input/index.js";
export { operationalMatrix, type MatrixKind, type MatrixOptions, type OperationalMatrix } from "./matrix/index.js";
export { methods, type MethodDescription, type MethodList } from "./methods/index.js";
export type { ProblemOptions } from "./options.js";
export { FORMATS, render, type Format } from "./output/render.js";
export type { Block, Inline, Presentable } from "./output/report.js";
export { plotSvg, type Plot, type PlotAxis, type PlotCurve } from "./plot/index.js";
export { solve, type Evidence, type Solution, type SolveOptions, type SolveResult } from "./solve/index.js";
export { mergeSweeps, sweep, sweepPoint } from "./sweep/index.js";
export type { Shard, Sweep, SweepJournal, SweepOptions, SweepOutcome, SweepRow, SweepSolution } from "./sweep/index.js";
export { verify } from "./verify/index.js";
export type {
  Check,
  LargestError,
  SeriesCheck,
  TableEntry,
  Verdict,
  Verification,
  VerifyOptions,
} from "./verify/index.js";
