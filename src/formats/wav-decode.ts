import { deinterleaveTiles } from '../dsp/float-frames.ts';
import { InputError } from '../numeric/input-error.ts';
import { viewOf, type SampleType, type WavFormat } from './wav-header.ts';

/** Fills `out` from every `step`th byte of `view`, starting `at`. */
type Decoder = (view: DataView, at: number, step: number, out: Float32Array, little: boolean) => void;

// ITU-T G.711: a sign, a 3-bit segment and a 4-bit step within it, here on a 16-bit scale.
function muLaw(byte: number): number {
  const code = ~byte;
  const size = ((((code & 15) << 3) + 132) << ((code >> 4) & 7)) - 132;
  return code & 128 ? -size : size;
}

function aLaw(byte: number): number {
  const code = byte ^ 0x55;
  const segment = (code >> 4) & 7;
  const step = ((code & 15) << 4) + 8;
  const size = segment === 0 ? step : (step + 256) << (segment - 1);
  return code & 128 ? size : -size;
}

// A loop for each type, so that each compiles to straight machine code.
const DECODERS: Record<SampleType, Decoder> = {
  uint8(view, at, step, out) {
    for (let i = 0; i < out.length; i++, at += step) out[i] = (view.getUint8(at) - 128) / 2 ** 7;
  },
  int16(view, at, step, out, little) {
    for (let i = 0; i < out.length; i++, at += step) out[i] = view.getInt16(at, little) / 2 ** 15;
  },
  int24(view, at, step, out, little) {
    const [high, low] = little ? [1, 0] : [0, 2];
    for (let i = 0; i < out.length; i++, at += step) {
      out[i] = ((view.getInt16(at + high, little) << 8) | view.getUint8(at + low)) / 2 ** 23;
    }
  },
  int32(view, at, step, out, little) {
    for (let i = 0; i < out.length; i++, at += step) out[i] = view.getInt32(at, little) / 2 ** 31;
  },
  float32(view, at, step, out, little) {
    for (let i = 0; i < out.length; i++, at += step) out[i] = view.getFloat32(at, little);
  },
  float64(view, at, step, out, little) {
    for (let i = 0; i < out.length; i++, at += step) out[i] = view.getFloat64(at, little);
  },
  'mu-law'(view, at, step, out) {
    for (let i = 0; i < out.length; i++, at += step) out[i] = muLaw(view.getUint8(at)) / 2 ** 15;
  },
  'a-law'(view, at, step, out) {
    for (let i = 0; i < out.length; i++, at += step) out[i] = aLaw(view.getUint8(at)) / 2 ** 15;
  },
};

function firstNonFinite(samples: Float32Array): number {
  for (let i = 0; i < samples.length; i++) if (!Number.isFinite(samples[i])) return i;
  return -1;
}

/**
 * Decodes the whole frames of `bytes` into the start of `channels`, with full scale at 1.
 * `firstFrame` is their place in the file, for the message about a sample that is not a number.
 */
export function decodeFrames(
  format: WavFormat,
  bytes: Uint8Array,
  channels: Float32Array[],
  firstFrame = 0,
): void {
  const { sampleType, bytesPerFrame, littleEndian, sampleRate } = format;
  const plainFloats = sampleType === 'float32' && littleEndian && bytesPerFrame === 4 * format.channels;
  const done = plainFloats ? deinterleaveTiles(bytes, channels.slice(0, format.channels)) : 0;
  const view = viewOf(bytes.subarray(done * bytesPerFrame));
  const frames = Math.floor(bytes.length / bytesPerFrame);
  for (let channel = 0; channel < format.channels; channel++) {
    const out = channels[channel].subarray(done, frames);
    DECODERS[sampleType](view, (channel * bytesPerFrame) / format.channels, bytesPerFrame, out, littleEndian);
    const bad = sampleType.startsWith('float') ? firstNonFinite(out) : -1;
    if (bad < 0) continue;
    const frame = firstFrame + done + bad;
    throw new InputError(
      `channel ${channel}, frame ${frame} (${(frame / sampleRate).toFixed(3)} s): the sample is ${out[bad]}`,
    );
  }
}
