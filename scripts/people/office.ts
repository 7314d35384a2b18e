// A furnished office of the University of Surrey: as it was measured, and as OSD simulates it from its description.
import { readFile } from 'node:fs/promises';
import { angleBetween, fromSpherical } from '../../src/acoustics/geometry.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { multiway } from '../../src/design/presets.ts';
import { energyOf, peakIndex } from '../../src/dsp/window.ts';
import { readSofa } from '../../src/formats/sofa.ts';
import { plantToWav } from '../../src/formats/wav-matrix.ts';
import { analyse, plant } from '../../src/index.ts';
import { indexOfLargest, mean } from '../../src/numeric/axis.ts';
import { powerToDb } from '../../src/numeric/scalar.ts';

/** The materials are a guess at "a furnished office", made before any comparison. */
const ROOM = {
  size: [5.72, 6.64, 2.31],
  listener: [1.5, 2.86, 1.78],
  absorption: {
    front: 'plasterboard',
    back: 'plasterboard',
    left: 'glass',
    right: 'plasterboard',
    floor: 'carpet',
    ceiling: 'ceiling-tile',
  },
};
/** A small two-way loudspeaker in a cabinet as wide as a Genelec 8020A. */
const DRIVER = { diameter: 0.04, baffleWidth: 0.15 };
const COMMON = { band: [200, 7000], inverse: { method: 'auto' }, filter: { sampleRate: 16000, taps: 2048 } };
const DIRECT_SECONDS = 0.0025;

function directOverRestDb(ears: Float32Array[], sampleRate: number): number {
  const ratios = ears.map((ear) => {
    const end = peakIndex(ear) + Math.round(DIRECT_SECONDS * sampleRate);
    return energyOf(ear.subarray(0, end)) / energyOf(ear.subarray(end));
  });
  return mean(ratios.map(powerToDb));
}

/** Each is [measured, simulated], in dB. */
export async function officeFigures(
  file: string,
  spans: number[],
  crossovers: number[],
): Promise<Record<'early' | 'direct', number[]>> {
  const { sampleRate, positions, responses } = await readSofa(await readFile(file));
  // The file's ears are swapped.
  const earsAt = (azimuth: number): Float32Array[] =>
    responses[
      indexOfLargest(positions.map((place) => -angleBetween(place, fromSpherical(azimuth, 0, 1))))
    ].toReversed();
  const pairs = spans.flatMap((span) => [earsAt(span / 2), earsAt(-span / 2)]);
  const bytes = plantToWav({ sampleRate, responses: [0, 1].map((ear) => pairs.map((ears) => ears[ear])) });
  const layout = { ...multiway(spans, crossovers), ways: spans.map((span) => ({ span, distance: 1.5 })) };
  const measured = makeDesign({
    ...COMMON,
    ...layout,
    head: { model: 'measured', file: 'office.wav', cycles: 5 },
  });
  const inRoom = { ...COMMON, head: { model: 'kemar' }, room: { ...ROOM, invert: false } };
  const simulated = makeDesign({
    ...inRoom,
    ...layout,
    ways: layout.ways.map((way) => ({ ...way, driver: DRIVER })),
  });
  const early = [await analyse(measured, { readFile: async () => bytes }), await analyse(simulated)];
  const ahead = [0, 90].map((azimuth) => ({ azimuth, distance: 1.5, driver: DRIVER }));
  const heard = await plant(makeDesign({ ...inRoom, loudspeakers: ahead }));
  return {
    early: early.map(({ earlySeparationDb }) => earlySeparationDb ?? NaN),
    direct: [earsAt(0), heard.responses.map(([first]) => first)].map((ears) =>
      directOverRestDb(ears, sampleRate),
    ),
  };
}
