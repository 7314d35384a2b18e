// What a file is read as.
import { azimuthOf, elevationOf, length } from '../acoustics/geometry.ts';
import type { HrirSet } from '../acoustics/heads/hrir-set.ts';
import type { Design } from '../design/schema.ts';
import { peakSize } from '../dsp/window.ts';
import { openDesign } from '../formats/design-file.ts';
import { kindOf } from '../formats/file-kind.ts';
import { readFrd } from '../formats/frd.ts';
import { readSofa } from '../formats/sofa.ts';
import { readWav } from '../formats/wav.ts';
import { formatDb, formatDegrees, formatHz, formatLength } from '../numeric/format.ts';
import { round, toDb } from '../numeric/scalar.ts';

type Extent = [least: number, most: number];

export type Inspection =
  | {
      kind: 'head';
      sampleRate: number;
      directions: number;
      taps: number;
      azimuths: Extent;
      elevations: Extent;
      distances: Extent;
      hasDelays: boolean;
    }
  | {
      kind: 'response';
      frequencies: number[];
      levelDb: number[];
      hasPhase: boolean;
      phaseDeg?: number[];
      dialect: string;
      notes: string[];
    }
  | { kind: 'audio'; sampleRate: number; channels: number; frames: number; peak: number[] }
  | { kind: 'design'; design: Design };

function inspectHead({ sampleRate, positions, responses, delays = [] }: HrirSet): Inspection {
  const extent = (measure: typeof length): Extent =>
    positions
      .map((position) => round(measure(position), 3))
      .reduce<Extent>(([least, most], v) => [Math.min(least, v), Math.max(most, v)], [Infinity, -Infinity]);
  return {
    kind: 'head',
    sampleRate,
    directions: positions.length,
    taps: responses[0][0].length,
    azimuths: extent(azimuthOf),
    elevations: extent(elevationOf),
    distances: extent(length),
    hasDelays: delays.some(([left, right]) => left !== 0 || right !== 0),
  };
}

/** Reads a head, a driver's response, a WAV file, a design or a bundle. `name` helps where the contents leave it open. */
export async function inspect(bytes: Uint8Array, name = ''): Promise<Inspection> {
  switch (kindOf(bytes, name)) {
    case 'head':
      return inspectHead(await readSofa(bytes));
    case 'audio': {
      const { sampleRate, channels } = readWav(bytes);
      const peak = channels.map(peakSize);
      return { kind: 'audio', sampleRate, channels: channels.length, frames: channels[0].length, peak };
    }
    case 'response': {
      const { frequencies, levelDb, phaseDeg, dialect, notes } = readFrd(bytes, name);
      return {
        kind: 'response',
        frequencies: [...frequencies],
        levelDb: [...levelDb],
        hasPhase: !!phaseDeg,
        phaseDeg: phaseDeg && [...phaseDeg],
        dialect,
        notes,
      };
    }
    default:
      return { kind: 'design', design: (await openDesign(bytes)).design };
  }
}

const between = ([least, most]: Extent, format: (value: number) => string): string =>
  format(least) === format(most) ? format(least) : `${format(least)} to ${format(most)}`;

/** Labels and values, for people. */
export function factsOf(found: Exclude<Inspection, { kind: 'design' }>): [label: string, value: string][] {
  switch (found.kind) {
    case 'head':
      return [
        ['Read as', 'a head'],
        ['Directions', `${found.directions}, of ${found.taps} taps at ${found.sampleRate} Hz`],
        ['Azimuth', between(found.azimuths, formatDegrees)],
        ['Elevation', between(found.elevations, formatDegrees)],
        ['Distance', between(found.distances, formatLength)],
        ['Delays', found.hasDelays ? 'from Data.Delay, on top of the responses' : 'within the responses'],
      ];
    case 'response': {
      const { frequencies, levelDb } = found;
      return [
        ['Read as', `a driver's response (${found.dialect})`],
        [
          'Rows',
          `${frequencies.length}, from ${between([frequencies[0], frequencies[frequencies.length - 1]], formatHz)}`,
        ],
        [
          'Level',
          between(
            [levelDb.reduce((a, b) => Math.min(a, b)), levelDb.reduce((a, b) => Math.max(a, b))],
            formatDb,
          ),
        ],
        ['Phase', found.hasPhase ? 'from the file' : 'none, so it is taken as minimum phase'],
      ];
    }
    case 'audio':
      return [
        [
          'Read as',
          `audio, ${found.channels} channel${found.channels === 1 ? '' : 's'} at ${found.sampleRate} Hz`,
        ],
        ['Length', `${(found.frames / found.sampleRate).toFixed(2)} s (${found.frames} frames)`],
        ['Peaks', found.peak.map((peak) => (peak > 0 ? `${formatDb(toDb(peak))}FS` : 'silent')).join(', ')],
      ];
  }
}
