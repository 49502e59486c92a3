import type { GalleryEntry, Progress, SeriatimError } from "@seriatim/seriatim";
import type { JobName } from "./jobs.js";

/** All that the user has typed for one job: the text of each field by its name, the problem among them. */
export interface Input {
  readonly job: JobName;
  readonly fields: ReadonlyMap<string, string>;
}

/** Words, a number in digits, or a formula in LaTeX. */
export interface Piece {
  readonly kind: "words" | "numeral" | "math";
  readonly text: string;
}

/** A block of a report, ready to be put on the page. */
export type View =
  | { readonly kind: "heading" | "paragraph" | "formula"; readonly pieces: readonly Piece[] }
  | { readonly kind: "table" | "matrix"; readonly header?: readonly Piece[]; readonly rows: readonly Piece[][] };

export interface Result {
  readonly views: readonly View[];
  readonly latex: string;
  readonly csv: string;
  readonly json: string;
  readonly svg?: string;
}

export type Fault = Pick<SeriatimError, "message" | "hint" | "position">;

/** What the page offers to choose from. */
export interface Catalogue {
  readonly gallery: readonly GalleryEntry[];
  /** The choices of a field, by its name. */
  readonly choices: ReadonlyMap<string, readonly string[]>;
}

/** What the page can ask of the worker. */
export interface Services {
  catalogue(argument: undefined): Promise<Catalogue>;
  preview(input: Input): Promise<readonly View[]>;
  compute(input: Input, onProgress: (progress: Progress) => void): Promise<Result>;
}

export type Argument<Name extends keyof Services> = Parameters<Services[Name]>[0];
export type Answer<Name extends keyof Services> = Awaited<ReturnType<Services[Name]>>;

export interface Request<Name extends keyof Services = keyof Services> {
  readonly service: Name;
  readonly argument: Argument<Name>;
}

export type Outcome<Value> = { readonly value: Value } | { readonly fault: Fault };
export type Reply<Value> = Outcome<Value> | { readonly progress: Progress };
