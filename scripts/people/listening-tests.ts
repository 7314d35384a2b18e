// The modelled listener, given the sounds of published listening tests.
import { cuesOfSource } from '../../src/acoustics/auditory-bands.ts';
import { fromSpherical, scale } from '../../src/acoustics/geometry.ts';
import type { Head } from '../../src/acoustics/heads/head.ts';
import { fromInteraural } from '../../src/acoustics/heads/interaural.ts';
import { listenerOf, POLAR_ANGLES } from '../../src/judge/localisation/listener.ts';
import { locateRecording } from '../../src/judge/localisation/recording.ts';
import { wrapDegrees } from '../../src/numeric/scalar.ts';
import { finish } from '../../src/numeric/task.ts';
import { sourceResponses } from '../../src/realise/responses.ts';

/** One of Wierstorf's results: the listeners' mean answer, and each loudspeaker's azimuth, metres, gain and delay in ms. */
export interface HeardDirection {
  heard: number;
  loudspeakers: number[][];
}

/** High enough that a delay in whole samples is within 3 µs. */
const RATE = 192000;

/** Degrees between the model's answer and the listeners', from the impulse responses at the ears. */
export function missOf({ heard, loudspeakers }: HeardDirection, head: Head): number {
  const places = loudspeakers.map(([azimuth, metres]) => fromSpherical(azimuth, 0, metres));
  const ears = sourceResponses(head, places, RATE).responses.map((responses) => {
    const sum = new Float32Array(responses[0].length + RATE / 20);
    loudspeakers.forEach(([, metres, gain, delayMs], m) => {
      const start = Math.round(RATE * (delayMs / 1000 + metres / 343));
      responses[m].forEach((sample, i) => (sum[start + i] += (sample * gain) / metres));
    });
    return sum;
  });
  return Math.abs(finish(locateRecording(ears, RATE, head)).lateralDeg - heard);
}

/**
 * Middlebrooks' measures, for sources within 30° of the median plane that reach each listener through a head: the share
 * of answers that are over 90° off in polar angle, and the RMS polar error of the rest.
 */
export function polarErrors(pairs: [listener: Head, through: Head][]): {
  quadrant: number;
  polarDeg: number;
} {
  let [total, far, squares] = [0, 0, 0];
  for (const [listener, through] of pairs)
    for (const lateral of [-20, 0, 20])
      for (let polar = -30; polar <= 210; polar += 15) {
        const cues = cuesOfSource(through, scale(fromInteraural(lateral, polar), 1.5));
        listenerOf(listener)
          .locate(cues)
          .chances.forEach((chance, i) => {
            const error = Math.abs(wrapDegrees(POLAR_ANGLES[i] - polar));
            total += chance;
            if (error > 90) far += chance;
            else squares += chance * error ** 2;
          });
      }
  return { quadrant: far / total, polarDeg: Math.sqrt(squares / (total - far)) };
}
