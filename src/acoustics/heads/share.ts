/** A measured direction's part in standing in for another. */
export interface Share {
  /** The direction's place in its set. */
  index: number;
  weight: number;
}
