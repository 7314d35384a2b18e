// AssemblyScript: the inner loops of fast convolution, four single-precision numbers at a time.
// `npm run build:kernel` compiles it into src/dsp/simd-kernel.json. Pointers and lengths are in bytes.
// Convolution does not care in what order the bins lie, so neither transform sorts them.

/** Where a butterfly's twiddles go. */
const NOWHERE = 0;
const ON_INPUTS = 1;
const ON_OUTPUTS = 2;
/** A stretch this short stays in the first cache, so it is done step by step, and not half by half. */
const CACHED_BYTES: usize = 4096;

/** Loads four numbers `offset` bytes on. */
function at(pointer: usize, offset: usize): v128 {
  return v128.load(pointer + offset);
}

/** The real part of (re + j·im) times the twiddle whose two parts are at `w`, or `re` if it is not `turned`. */
function turnedRe(re: v128, im: v128, w: usize, turned: bool): v128 {
  return turned ? f32x4.sub(f32x4.mul(re, v128.load(w)), f32x4.mul(im, v128.load(w, 16))) : re;
}

function turnedIm(re: v128, im: v128, w: usize, turned: bool): v128 {
  return turned ? f32x4.add(f32x4.mul(re, v128.load(w, 16)), f32x4.mul(im, v128.load(w))) : im;
}

function put(reAt: usize, imAt: usize, re: v128, im: v128, w: usize, turned: bool): void {
  const newRe = turnedRe(re, im, w, turned);
  const newIm = turnedIm(re, im, w, turned);
  v128.store(reAt, newRe);
  v128.store(imAt, newIm);
}

/** The radix-4 butterfly of a, b, c and d, stored `q` apart. */
// prettier-ignore
function butterfly(
  re: usize, im: usize, q: usize, w: usize, twiddles: i32,
  aRe: v128, bRe: v128, cRe: v128, dRe: v128,
  aIm: v128, bIm: v128, cIm: v128, dIm: v128,
): void {
  const before = twiddles == ON_INPUTS;
  const after = twiddles == ON_OUTPUTS;
  const secondRe = turnedRe(bRe, bIm, w, before);
  const secondIm = turnedIm(bRe, bIm, w, before);
  const thirdRe = turnedRe(cRe, cIm, w + 32, before);
  const thirdIm = turnedIm(cRe, cIm, w + 32, before);
  const fourthRe = turnedRe(dRe, dIm, w + 64, before);
  const fourthIm = turnedIm(dRe, dIm, w + 64, before);
  const sumRe = f32x4.add(aRe, thirdRe);
  const sumIm = f32x4.add(aIm, thirdIm);
  const gapRe = f32x4.sub(aRe, thirdRe);
  const gapIm = f32x4.sub(aIm, thirdIm);
  const oddSumRe = f32x4.add(secondRe, fourthRe);
  const oddSumIm = f32x4.add(secondIm, fourthIm);
  const oddGapRe = f32x4.sub(secondRe, fourthRe);
  const oddGapIm = f32x4.sub(secondIm, fourthIm);
  put(re, im, f32x4.add(sumRe, oddSumRe), f32x4.add(sumIm, oddSumIm), w, false);
  put(re + q, im + q, f32x4.add(gapRe, oddGapIm), f32x4.sub(gapIm, oddGapRe), w, after);
  put(re + 2 * q, im + 2 * q, f32x4.sub(sumRe, oddSumRe), f32x4.sub(sumIm, oddSumIm), w + 32, after);
  put(re + 3 * q, im + 3 * q, f32x4.sub(gapRe, oddGapIm), f32x4.add(gapIm, oddGapRe), w + 64, after);
}

/** A radix-4 step on each run of 4q bytes. */
function step(re: usize, im: usize, bytes: usize, q: usize, twiddlesAt: usize, twiddles: i32): void {
  for (const end = re + bytes; re < end; re += 3 * q, im += 3 * q) {
    for (let w = twiddlesAt, last = re + q; re < last; re += 16, im += 16, w += 96) {
      // prettier-ignore
      butterfly(
        re, im, q, w, twiddles,
        at(re, 0), at(re, q), at(re, 2 * q), at(re, 3 * q),
        at(im, 0), at(im, q), at(im, 2 * q), at(im, 3 * q),
      );
    }
  }
}

function lows(a: v128, b: v128): v128 {
  return f32x4.shuffle(a, b, 0, 4, 1, 5);
}

function highs(a: v128, b: v128): v128 {
  return f32x4.shuffle(a, b, 2, 6, 3, 7);
}

/** The step on each sixteen points, read as a transposed 4 × 4 matrix. */
function transposedStep(re: usize, im: usize, bytes: usize, w: usize, twiddles: i32): void {
  for (const end = re + bytes; re < end; re += 64, im += 64) {
    const a = lows(v128.load(re), v128.load(re, 32));
    const b = highs(v128.load(re), v128.load(re, 32));
    const c = lows(v128.load(re, 16), v128.load(re, 48));
    const d = highs(v128.load(re, 16), v128.load(re, 48));
    const e = lows(v128.load(im), v128.load(im, 32));
    const f = highs(v128.load(im), v128.load(im, 32));
    const g = lows(v128.load(im, 16), v128.load(im, 48));
    const h = highs(v128.load(im, 16), v128.load(im, 48));
    // prettier-ignore
    butterfly(
      re, im, 16, w, twiddles,
      lows(a, c), highs(a, c), lows(b, d), highs(b, d),
      lows(e, g), highs(e, g), lows(f, h), highs(f, h),
    );
  }
}

/** The radix-2 step that an odd power of two takes. */
function halvingStep(re: usize, im: usize, half: usize, w: usize, twiddles: i32): void {
  for (const end = re + half; re < end; re += 16, im += 16, w += 32) {
    const aRe = at(re, 0);
    const aIm = at(im, 0);
    const bRe = turnedRe(at(re, half), at(im, half), w, twiddles == ON_INPUTS);
    const bIm = turnedIm(at(re, half), at(im, half), w, twiddles == ON_INPUTS);
    put(re, im, f32x4.add(aRe, bRe), f32x4.add(aIm, bIm), w, false);
    put(re + half, im + half, f32x4.sub(aRe, bRe), f32x4.sub(aIm, bIm), w, twiddles == ON_OUTPUTS);
  }
}

function isOdd(bytes: usize): bool {
  return (ctz(bytes) & 1) == 1;
}

/** Decimation in frequency, for 16 points or more. `w` holds each step's twiddles in turn, largest first. */
export function forward(re: usize, im: usize, bytes: usize, w: usize): void {
  if (isOdd(bytes)) {
    const half = bytes >> 1;
    halvingStep(re, im, half, w, ON_OUTPUTS);
    for (let i: usize = 0; i < bytes; i += half) forward(re + i, im + i, half, w + bytes);
  } else if (bytes > CACHED_BYTES) {
    const q = bytes >> 2;
    step(re, im, bytes, q, w, ON_OUTPUTS);
    for (let i: usize = 0; i < bytes; i += q) forward(re + i, im + i, q, w + 6 * q);
  } else {
    for (let q = bytes >> 2; q > 16; w += 6 * q, q >>= 2) step(re, im, bytes, q, w, ON_OUTPUTS);
    step(re, im, bytes, 16, w, ON_OUTPUTS);
    transposedStep(re, im, bytes, w, NOWHERE);
  }
}

/** Decimation in time, from the order that `forward` leaves. With `re` and `im` swapped it undoes that, but for a factor of the length. */
export function backward(re: usize, im: usize, bytes: usize, w: usize): void {
  if (isOdd(bytes)) {
    const half = bytes >> 1;
    for (let i: usize = 0; i < bytes; i += half) backward(re + i, im + i, half, w + bytes);
    halvingStep(re, im, half, w, ON_INPUTS);
  } else if (bytes > CACHED_BYTES) {
    const q = bytes >> 2;
    for (let i: usize = 0; i < bytes; i += q) backward(re + i, im + i, q, w + 6 * q);
    step(re, im, bytes, q, w, ON_INPUTS);
  } else {
    // The steps above that of quarter q have 2·bytes − 8q bytes of twiddles.
    step(re, im, bytes, 16, w, NOWHERE);
    transposedStep(re, im, bytes, w + 2 * bytes - 128, ON_INPUTS);
    for (let q: usize = 64; q < bytes; q <<= 2) step(re, im, bytes, q, w + 2 * bytes - 8 * q, ON_INPUTS);
  }
}

/** sum += a·b/length. Each array's imaginary part lies `gap` bytes after its real part. */
export function multiplyAdd(sum: usize, a: usize, b: usize, gap: usize, bytes: usize): void {
  const scale = f32x4.splat(4 / f32(bytes));
  for (const end = sum + bytes; sum < end; sum += 16, a += 16, b += 16) {
    const aRe = at(a, 0);
    const aIm = at(a, gap);
    const bRe = f32x4.mul(at(b, 0), scale);
    const bIm = f32x4.mul(at(b, gap), scale);
    const re = f32x4.sub(f32x4.mul(aRe, bRe), f32x4.mul(aIm, bIm));
    const im = f32x4.add(f32x4.mul(aRe, bIm), f32x4.mul(aIm, bRe));
    put(sum, sum + gap, f32x4.add(at(sum, 0), re), f32x4.add(at(sum, gap), im), 0, false);
  }
}
