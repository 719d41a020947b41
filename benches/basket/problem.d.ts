/** A typed problem, and the same one by hand. It has either a term or a weight. */
export interface Problem {
  name: string;
  keys: Record<string, string>;
  d: number;
  /** Draws a point and returns its term. */
  term?(): number;
  /** Draws a point, writes its f and returns its weight. */
  weight?(f: Float64Array): number;
}
