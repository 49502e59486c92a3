import {
  adomian,
  compare,
  operationalMatrix,
  series,
  solve,
  transform,
  verify,
  type MatrixKind,
  type Plot,
  type Presentable,
  type ProblemOptions,
} from "@seriatim/seriatim";
import type { JobName } from "../jobs.js";
import type { Fields } from "./fields.js";

type Call = (fields: Fields, control: Pick<ProblemOptions, "onProgress">) => Promise<Presentable & { plot?(): Plot }>;

/** The call of the library that each job stands for. */
export const CALLS: Record<JobName, Call> = {
  solve: (fields, control) =>
    solve(fields.source("problem"), {
      ...control,
      [fields.choice("unit", "digits", "places")]: fields.whole("accuracy"),
      at: fields.list("at"),
      grid: fields.text("grid"),
      zeros: fields.list("zeros"),
      first: fields.whole("first"),
      all: fields.choice("all", "one", "all") === "all",
      method: fields.text("method"),
      settings: fields.settings(),
    }),
  series: (fields, control) =>
    series(fields.source("problem"), {
      ...control,
      order: fields.text("order"),
      about: fields.text("about"),
      pade: fields.text("pade"),
      closedForm: fields.choice("closed", "no", "yes") === "yes",
    }),
  verify: (fields, control) =>
    verify(fields.source("problem"), {
      ...control,
      candidates: fields.list("candidate"),
      table: fields.text("table") && fields.source("table"),
      assume: fields.list("assume"),
    }),
  compare: (fields, control) =>
    compare(fields.source("problem"), {
      ...control,
      methods: fields.list("methods"),
      vary: fields.text("vary"),
      settings: fields.settings(),
    }),
  adomian: (fields, control) => adomian(fields.source("formula"), { ...control, order: fields.whole("order") }),
  transform: (fields, control) => transform(fields.source("formula"), { ...control, order: fields.whole("order") }),
  matrix: (fields, control) =>
    operationalMatrix(fields.source("kind") as MatrixKind, {
      ...control,
      basis: fields.text("basis") ?? "",
      size: fields.whole("size") ?? 0,
      settings: fields.settings(),
    }),
};
