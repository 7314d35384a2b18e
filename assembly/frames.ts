// AssemblyScript: between channels of 32-bit floats and the frames of a WAV file. Pointers and lengths are in bytes.

/** Without their signs, floats are ordered as their bits are, with infinity and NaN on top. */
function raised(peaks: v128, samples: v128): v128 {
  return i32x4.max_s(peaks, v128.and(samples, i32x4.splat(0x7fffffff)));
}

function highest(peaks: v128): f32 {
  const pairs = i32x4.max_s(peaks, i32x4.shuffle(peaks, peaks, 2, 3, 0, 1));
  return reinterpret<f32>(max(i32x4.extract_lane(pairs, 0), i32x4.extract_lane(pairs, 1)));
}

/** Copies `bytes` of one channel, a multiple of 16, to every `step`th byte from `to`. Returns their peak, which is not finite if one is not. */
export function spreadChannel(from: usize, bytes: usize, to: usize, step: usize): f32 {
  let peaks = i32x4.splat(0);
  for (const end = from + bytes; from < end; from += 16, to += 4 * step) {
    const samples = v128.load(from);
    peaks = raised(peaks, samples);
    v128.store32_lane(to, samples, 0);
    v128.store32_lane(to + step, samples, 1);
    v128.store32_lane(to + 2 * step, samples, 2);
    v128.store32_lane(to + 3 * step, samples, 3);
  }
  return highest(peaks);
}

/** The reverse: gathers every `step`th byte from `from` into `bytes` of one channel. Returns their peak in the same way. */
export function gatherChannel(from: usize, step: usize, to: usize, bytes: usize): f32 {
  let peaks = i32x4.splat(0);
  for (const end = to + bytes; to < end; to += 16, from += 4 * step) {
    let samples = v128.load32_lane(from + step, v128.load32_zero(from), 1);
    samples = v128.load32_lane(from + 3 * step, v128.load32_lane(from + 2 * step, samples, 2), 3);
    peaks = raised(peaks, samples);
    v128.store(to, samples);
  }
  return highest(peaks);
}
