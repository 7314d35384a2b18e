// Mutates good files, and expects each parser to read them or refuse them with an InputError.
// A short seeded run is the default. The long one: FUZZ_CASES=1000000 npx vitest run test/fuzz
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { decodeDesign, encodeDesign } from '../../src/app/state/links.ts';
import { PARAMETERS } from '../../src/design/parameters.ts';
import { parseQuantity } from '../../src/design/quantity.ts';
import { openDesign, writeBundle } from '../../src/formats/design-file.ts';
import { anglesFromNames } from '../../src/formats/frd-angles.ts';
import { readFrd } from '../../src/formats/frd.ts';
import { readPir } from '../../src/formats/pir.ts';
import { readRewImpulse } from '../../src/formats/rew-impulse.ts';
import { InputError, readDesign, readWav, writeWav } from '../../src/index.ts';
import { seededRandom, type Random } from '../../src/numeric/random.ts';

const CASES = Number(process.env.FUZZ_CASES ?? 3000);
const bytesOf = (text: string) => new TextEncoder().encode(text);
const textOf = (bytes: Uint8Array) => new TextDecoder().decode(bytes);
const fixture = (name: string) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
const TOKENS = [
  ...'09.,;:\t\n -e"{}[]/*#k°',
  '1e999',
  'NaN',
  'null',
  '\0',
  '-0',
  '99999999999',
  'RF64',
  'data',
  '__proto__',
].map(bytesOf);
TOKENS.push(
  Uint8Array.of(255, 255, 255, 255),
  Uint8Array.of(0, 0, 0, 0),
  Uint8Array.of(255, 254),
  Uint8Array.of(0, 0, 192, 127),
);

function mutate(seed: Uint8Array, random: Random) {
  const below = (limit: number) => Math.floor(random() * limit);
  let bytes = Array.from(seed);
  do {
    const [at, token] = [below(bytes.length), TOKENS[below(TOKENS.length)]];
    const kind = below(12);
    if (kind < 3) bytes[at] = below(256);
    else if (kind < 6) bytes.splice(at, token.length, ...token);
    else if (kind < 8) bytes.splice(at, 0, ...token);
    else if (kind < 10) bytes.splice(at, 1 + below(8));
    else if (kind < 11) bytes.splice(below(bytes.length), 0, ...bytes.slice(at, at + below(40)));
    else bytes = bytes.slice(0, at);
  } while (random() < 0.5);
  return Uint8Array.from(bytes);
}

const design = readDesign(fixture('version-1-ways.json').toString());
const withFiles = bytesOf(
  '{"format":"osd-design","version":1,"head":{"model":"sofa","file":"h.sofa","swapEars":true},"ways":[{"span":60,"driver":{"offAxis":["a","b"],"angles":[0,30]}}],"hashes":{"a":"0123abcd"}}',
);
const float = writeWav({ sampleRate: 48000, channels: [0, 1, 2].map(() => Float32Array.of(0.5, -0.25)) });
const integer = Buffer.from(
  '524946462c00000057415645666d74201000000001000200401f0000007d00000400100064617461080000000100020003000400',
  'hex',
);

const pir = Buffer.alloc(96).fill('PIR', 0, 3);
pir.writeInt32LE(48000, 24);
pir.writeInt32LE(4, 28);

const PARSERS: [string, Uint8Array[], (bytes: Uint8Array) => unknown][] = [
  ['design', [fixture('version-1-array.json'), fixture('version-1-ways.json'), withFiles], openDesign],
  ['bundle', [await writeBundle(design, async () => bytesOf('20 80\n900 85\n'))], openDesign],
  ['link', [bytesOf(encodeDesign(design))], (bytes) => decodeDesign(textOf(bytes))],
  [
    'FRD',
    [
      '* Hz dB deg\n20 80.5 10\n1000 85 -170\n20000 82 30\n',
      'f;SPL\r\n100,0;85,5\r\n1000,0;86,5\r\n',
      '900\t85.0\n1,148.44\t87.4\n',
      '"On-Axis"\t\t"30°"\t\nHz\tdB\tHz\tdB\n20\t85\t20\t85\n1\u00a0000\t85\t1 000\t82\n',
      'Hz,Pa,Coh,Phase\n100.1,2.5,0.9,20\n200,*,*,0\n990.2,3.5,1,-40\n980,3,1,0\n',
    ].map(bytesOf),
    readFrd,
  ],
  [
    'angle',
    [
      'a hor 0.txt\na hor -15 ver 0.txt',
      'b-M0-P0.txt\nb-M180-P30.txt',
      'c 0 0.txt\nc 0 1500.txt',
      'd _H 0\nd _H 7,5',
    ].map(bytesOf),
    (bytes) => anglesFromNames(textOf(bytes).split('\n')),
  ],
  [
    'REW impulse',
    [
      bytesOf(
        '* IR is normalised\n0.5 // Peak value before normalisation\n2 // Response length\n2.0833E-5 // Sample interval (seconds)\n-1.0 // Start time (seconds)\n1\n-0.2\n',
      ),
    ],
    readRewImpulse,
  ],
  ['PIR', [pir], readPir],
  ['WAV', [float, integer], readWav],
  [
    'quantity',
    ['62 cm', '1.2k', '1,4', '24in', '-3e2 mm'].map(bytesOf),
    (bytes) => parseQuantity(textOf(bytes), PARAMETERS.distance),
  ],
];

const finite = (value: unknown): boolean =>
  typeof value === 'number'
    ? Number.isFinite(value)
    : typeof value !== 'object' || Object.values(value ?? {}).every(finite);

it.each(PARSERS)(
  'the %s parser reads or refuses whatever it is given',
  { timeout: Math.max(180_000, 3 * CASES) },
  async (_, seeds, parse) => {
    const random = seededRandom(6);
    const failures: string[] = [];
    let refused = 0;
    for (let i = 0; i < CASES && failures.length < 5; i++) {
      const bytes = mutate(seeds[i % seeds.length], random);
      try {
        if (!finite(await parse(bytes))) throw new Error('a number is not finite');
      } catch (error) {
        if (error instanceof InputError) refused++;
        else failures.push(`${error}: ${Buffer.from(bytes).toString('base64')}`);
      }
    }
    expect(failures).toEqual([]);
    // Both outcomes must occur, or the mutations reach nothing.
    expect(refused).toBeGreaterThan(0);
    expect(refused).toBeLessThan(CASES);
  },
);
