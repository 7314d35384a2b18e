// AssemblyScript: a double-precision FFT, two numbers at a time. Pointers and lengths are in bytes.
// It is Stockham's, which goes to and fro between two arrays and leaves the bins in order.
// Each array's imaginary part lies `gap` bytes after its real part.

function productRe(aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return f64x2.sub(f64x2.mul(aRe, bRe), f64x2.mul(aIm, bIm));
}

function productIm(aRe: v128, aIm: v128, bRe: v128, bIm: v128): v128 {
  return f64x2.add(f64x2.mul(aRe, bIm), f64x2.mul(aIm, bRe));
}

/** Stores two numbers side by side or, in the first step, four places apart. */
function storePair(to: usize, pair: v128, first: bool): void {
  if (first) {
    v128.store64_lane(to, pair, 0);
    v128.store64_lane(to + 32, pair, 1);
  } else v128.store(to, pair);
}

function storeProduct(to: usize, gap: usize, re: v128, im: v128, wRe: v128, wIm: v128, first: bool): void {
  storePair(to, productRe(re, im, wRe, wIm), first);
  storePair(to + gap, productIm(re, im, wRe, wIm), first);
}

/** `run` bytes of radix-4 butterflies that share the twiddle w. Inputs lie a quarter of the array apart, and outputs a run. */
function butterflies(
  x: usize,
  y: usize,
  gap: usize,
  quarter: usize,
  run: usize,
  wRe: v128,
  wIm: v128,
  first: bool,
): void {
  const w2Re = productRe(wRe, wIm, wRe, wIm);
  const w2Im = productIm(wRe, wIm, wRe, wIm);
  const w3Re = productRe(wRe, wIm, w2Re, w2Im);
  const w3Im = productIm(wRe, wIm, w2Re, w2Im);
  for (const end = x + run; x < end; x += 16, y += 16) {
    const aRe = v128.load(x);
    const aIm = v128.load(x + gap);
    const cRe = v128.load(x + 2 * quarter);
    const cIm = v128.load(x + 2 * quarter + gap);
    const bRe = v128.load(x + quarter);
    const bIm = v128.load(x + quarter + gap);
    const dRe = v128.load(x + 3 * quarter);
    const dIm = v128.load(x + 3 * quarter + gap);
    const evenRe = f64x2.add(aRe, cRe);
    const evenIm = f64x2.add(aIm, cIm);
    const oddRe = f64x2.add(bRe, dRe);
    const oddIm = f64x2.add(bIm, dIm);
    storePair(y, f64x2.add(evenRe, oddRe), first);
    storePair(y + gap, f64x2.add(evenIm, oddIm), first);
    storeProduct(y + 2 * run, gap, f64x2.sub(evenRe, oddRe), f64x2.sub(evenIm, oddIm), w2Re, w2Im, first);
    const acRe = f64x2.sub(aRe, cRe);
    const acIm = f64x2.sub(aIm, cIm);
    const bdRe = f64x2.sub(bRe, dRe);
    const bdIm = f64x2.sub(bIm, dIm);
    storeProduct(y + run, gap, f64x2.add(acRe, bdIm), f64x2.sub(acIm, bdRe), wRe, wIm, first);
    storeProduct(y + 3 * run, gap, f64x2.sub(acRe, bdIm), f64x2.add(acIm, bdRe), w3Re, w3Im, first);
  }
}

/** One step from x to y, in which `run` bytes are already in order. `w` holds e^{−2πjk/n} for k < n/4: real parts, then imaginary. */
export function fftStep(x: usize, y: usize, gap: usize, bytes: usize, run: usize, w: usize): void {
  const quarter = bytes >> 2;
  if (run == 8) {
    for (let i: usize = 0; i < quarter; i += 16)
      butterflies(x + i, y + 4 * i, gap, quarter, 8, v128.load(w + i), v128.load(w + quarter + i), true);
  } else if (run <= quarter) {
    for (let i: usize = 0; i < quarter; i += run) {
      const wRe = v128.load64_splat(w + i);
      butterflies(x + i, y + 4 * i, gap, quarter, run, wRe, v128.load64_splat(w + quarter + i), false);
    }
  } else {
    // An odd power of two ends with a radix-2 step, which has no twiddles.
    for (let part: usize = 0; part <= gap; part += gap) {
      for (let i = part; i < part + run; i += 16) {
        const a = v128.load(x + i);
        const b = v128.load(x + i + run);
        v128.store(y + i, f64x2.add(a, b));
        v128.store(y + i + run, f64x2.sub(a, b));
      }
    }
  }
}
