// Makes hrtf-data/kemar.json from the MIT KEMAR SOFA file, without losing a bit.
// Usage: npx tsx scripts/make-hrtf-data.ts [MIT_KEMAR_normal_pinna.sofa]
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { angleBetween, elevationOf, length } from '../src/acoustics/geometry.ts';
import { diffuseFieldOf } from '../src/acoustics/heads/common-response.ts';
import { DirectionGrid } from '../src/acoustics/heads/direction-grid.ts';
import { decodeKemar, type KemarTable } from '../src/acoustics/heads/kemar.ts';
import { readSofa } from '../src/formats/sofa.ts';
import { round } from '../src/numeric/scalar.ts';

const DEBIAN_COPY = '/usr/share/libmysofa/MIT_KEMAR_normal_pinna.sofa';
const { sampleRate, positions, responses } = await readSofa(readFileSync(process.argv[2] ?? DEBIAN_COPY));

const rings = new Map<number, number>();
for (const position of positions) {
  const elevation = round(elevationOf(position), 3);
  rings.set(elevation, (rings.get(elevation) ?? 0) + 1);
}

const taps = responses[0][0].length;
const bytes = Buffer.alloc(2 * taps * responses.length);
responses.forEach(([left], m) =>
  left.forEach((sample, i) => bytes.writeInt16LE(sample * 32768, 2 * (m * taps + i))),
);

const table: KemarTable = {
  credit:
    'Copyright 1994 MIT Media Laboratory. Bill Gardner and Keith Martin, "HRTF Measurements of a KEMAR Dummy-Head Microphone", 1994.',
  sampleRate,
  distance: round(length(positions[0]), 6),
  taps,
  rings: [...rings],
  leftEar: bytes.toString('base64'),
};

const decoded = decodeKemar(table);
positions.forEach((position, m) => {
  assert(
    angleBetween(position, decoded.positions[m]) < 1e-3,
    `direction ${m} is not where the table puts it`,
  );
  assert(
    responses[m].every((ear, side) =>
      ear.every((sample, i) => 32768 * sample === decoded.responses[m][side][i]),
    ),
    `direction ${m} does not survive the table`,
  );
});
table.diffuseField = diffuseFieldOf(decoded, new DirectionGrid(decoded.positions));
writeFileSync(new URL('../hrtf-data/kemar.json', import.meta.url), JSON.stringify(table) + '\n');
console.log(`Wrote ${positions.length} directions of ${taps} taps.`);
