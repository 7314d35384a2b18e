// AssemblyScript: the inner loop of a room's echoes. Pointers and lengths are in bytes.

/** Adds `bytes` of single-precision samples, a multiple of 16, times `gain` to the double-precision ones at `to`. */
export function addEcho(to: usize, from: usize, bytes: usize, gain: f64): void {
  const gains = f64x2.splat(gain);
  for (const end = from + bytes; from < end; from += 16, to += 32) {
    const low = f64x2.promote_low_f32x4(v128.load64_zero(from));
    const high = f64x2.promote_low_f32x4(v128.load64_zero(from + 8));
    v128.store(to, f64x2.add(v128.load(to), f64x2.mul(gains, low)));
    v128.store(to + 16, f64x2.add(v128.load(to + 16), f64x2.mul(gains, high)));
  }
}
