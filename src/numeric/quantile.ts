/** Between which two of `count` sorted values a `share` of them is reached, and how far from the first to the second. */
export function quantileAmong(count: number, share: number): [below: number, above: number, along: number] {
  const place = share * (count - 1);
  return [Math.floor(place), Math.ceil(place), place % 1];
}

/** The value that a `share` of the values lie under, linear between the order statistics. */
export function quantile(sorted: ArrayLike<number>, share: number): number {
  const [below, above, along] = quantileAmong(sorted.length, share);
  return sorted[below] + along * (sorted[above] - sorted[below]);
}
