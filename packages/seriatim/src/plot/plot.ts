export interface PlotAxis {
  readonly label: string;
  /** A logarithmic axis. Points at or below zero on it are left out. */
  readonly log?: boolean;
}

export interface PlotCurve {
  /** The entry in the legend, which is drawn when there are several curves. */
  readonly label: string;
  /** Pairs (x, y) in drawing order. A point that is not finite leaves a gap. */
  readonly points: readonly (readonly [number, number])[];
  /** Marks each point, for data that were computed only there. */
  readonly markers?: boolean;
}

export interface Plot {
  readonly title?: string;
  readonly x: PlotAxis;
  readonly y: PlotAxis;
  readonly curves: readonly PlotCurve[];
}
