// One complex number, for work at a single frequency.

export type Complex = readonly [re: number, im: number];

export const times = (a: Complex, b: Complex): Complex => [
  a[0] * b[0] - a[1] * b[1],
  a[0] * b[1] + a[1] * b[0],
];

export const modulus = ([re, im]: Complex): number => Math.hypot(re, im);
