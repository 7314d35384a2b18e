// What a file is read as.
import { azimuthOf, elevationOf, length } from '../acoustics/geometry.ts';
import type { HrirSet } from '../acoustics/heads/hrir-set.ts';
import type { Design } from '../design/schema.ts';
import { peakSize } from '../dsp/window.ts';
import { openDesign } from '../formats/design-file.ts';
import { kindOf } from '../formats/file-kind.ts';
import { angleInName, namedVertical } from '../formats/frd-angles.ts';
import { readFrd } from '../formats/frd.ts';
import { readImpulseFile } from '../formats/impulses.ts';
import { readSofa } from '../formats/sofa.ts';
import {
  applicable,
  formatDb,
  formatDegrees,
  formatHz,
  formatLength,
  listOfAngles,
} from '../numeric/format.ts';
import { round, toDb } from '../numeric/scalar.ts';

type Extent = [least: number, most: number];

export type Fact = [label: string, value: string];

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
      /** What the physical checks found. */
      warnings: string[];
    }
  | {
      kind: 'response';
      frequencies: number[];
      levelDb: number[];
      hasPhase: boolean;
      phaseDeg?: number[];
      dialect: string;
      /** In degrees: those of a polar set in one file, or the one that the file's name gives. */
      angles?: number[];
      /** Where the file or its name says. */
      plane?: 'horizontal' | 'vertical';
      notes: string[];
    }
  | {
      kind: 'audio';
      sampleRate: number;
      channels: number;
      frames: number;
      peak: number[];
      /** In seconds, for REW's text. */
      startTime?: number;
    }
  | { kind: 'design'; design: Design };

const extentOf = (values: number[]): Extent =>
  values.reduce<Extent>(([least, most], v) => [Math.min(least, v), Math.max(most, v)], [Infinity, -Infinity]);

function inspectHead({ sampleRate, positions, responses, delays = [], findings }: HrirSet): Inspection {
  const extent = (measure: typeof length): Extent =>
    extentOf(positions.map((position) => round(measure(position), 3)));
  return {
    kind: 'head',
    sampleRate,
    directions: positions.length,
    taps: responses[0][0].length,
    azimuths: extent(azimuthOf),
    elevations: extent(elevationOf),
    distances: extent(length),
    hasDelays: delays.some(([left, right]) => left !== 0 || right !== 0),
    warnings: findings?.faults.map(({ message }) => message) ?? [],
  };
}

/** Reads a head, a driver's response, a WAV file, a design or a bundle. `name` helps where the contents leave it open. */
export async function inspect(bytes: Uint8Array, name = ''): Promise<Inspection> {
  switch (kindOf(bytes, name)) {
    case 'head':
      return inspectHead(await readSofa(bytes));
    case 'audio':
    case 'impulse': {
      const { sampleRate, channels, startTime } = readImpulseFile(bytes);
      const peak = channels.map(peakSize);
      return {
        kind: 'audio',
        sampleRate,
        channels: channels.length,
        frames: channels[0].length,
        peak,
        ...(startTime !== undefined && { startTime }),
      };
    }
    case 'response': {
      const { frequencies, levelDb, phaseDeg, dialect, notes, polar } = readFrd(bytes, name);
      const named = angleInName(name);
      const angles = polar?.angles.toSorted((a, b) => a - b) ?? (named === undefined ? undefined : [named]);
      const vertical = polar?.vertical === true || namedVertical([name])[0];
      return {
        kind: 'response',
        frequencies: [...frequencies],
        levelDb: [...levelDb],
        hasPhase: !!phaseDeg,
        phaseDeg: phaseDeg && [...phaseDeg],
        dialect,
        notes,
        ...(angles && { angles, plane: vertical ? 'vertical' : 'horizontal' }),
      };
    }
    default:
      return { kind: 'design', design: (await openDesign(bytes)).design };
  }
}

const between = ([least, most]: Extent, format: (value: number) => string): string =>
  format(least) === format(most) ? format(least) : `${format(least)} to ${format(most)}`;

/** Labels and values, for people. */
export function factsOf(found: Exclude<Inspection, { kind: 'design' }>): Fact[] {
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
      const { frequencies, levelDb, angles, plane } = found;
      const source = angles?.length === 1 ? 'by its name' : 'by its header';
      return applicable<Fact>([
        ['Read as', `a driver's response (${found.dialect})`],
        [
          'Rows',
          `${frequencies.length}, from ${between([frequencies[0], frequencies[frequencies.length - 1]], formatHz)}`,
        ],
        ['Level', between(extentOf(levelDb), formatDb)],
        ['Phase', found.hasPhase ? 'from the file' : 'none, so it is taken as minimum phase'],
        angles && ['Off axis', `${listOfAngles(angles)}, ${plane}, ${source}`],
      ]);
    }
    case 'audio':
      return applicable<Fact>([
        [
          'Read as',
          `audio, ${found.channels} channel${found.channels === 1 ? '' : 's'} at ${found.sampleRate} Hz`,
        ],
        ['Length', `${(found.frames / found.sampleRate).toFixed(2)} s (${found.frames} frames)`],
        ['Peaks', found.peak.map((peak) => (peak > 0 ? `${formatDb(toDb(peak))}FS` : 'silent')).join(', ')],
        found.startTime !== undefined && ['Starts at', `${round(1000 * found.startTime, 4)} ms`],
      ]);
  }
}
