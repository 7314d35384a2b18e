// What is asked of a library, the release's or today's.
import type * as Osd from '../../../src/index.ts';
import { columnsOf } from '../../support/csv.ts';
import { seeded } from '../../support/seeded.ts';
import { DESIGNS, STUDIED } from './designs.ts';
import { digest, splitText, type Digest } from './digest.ts';
import { madeUpFiles } from './files.ts';

type Library = typeof Osd;
type Operations = Record<string, () => Promise<unknown>>;

// prettier-ignore
const PLOTS = {
  'ways sphere piston': [
    'loss', 'condition', 'separation', 'drive', 'max-level', 'amplifiers', 'radiation', 'band-radiation',
    'filter-impulse', 'filter-gain', 'filter-decay', 'filter-separation',
  ],
  'ways free-field': ['span-map', 'span-map-condition', 'sweet-spot', 'head-turn', 'tolerance'],
  'array kemar': ['loss', 'snr', 'emphasis-share', 'emphasis-response', 'emphasis-colouration'],
  'array sphere': ['direction'],
  'ways free-field room-inverted': ['room-response', 'room-decay', 'room-separation'],
  'continuous free-field': ['track'],
} as const;
// prettier-ignore
const EXPORTS = {
  'ways sphere piston': [
    'camilladsp', 'brutefir', 'ffmpeg', 'pipewire', 'equalizer-apo', 'minidsp', 'biquads', 'drawing', 'frd',
  ],
  'array kemar': ['camilladsp'],
} as const;

const OTHER_HEADS = [
  { model: 'sphere', radius: 0.095 },
  { model: 'kemar' },
  { model: 'free-field' },
  { model: 'sofa', file: 'head.sofa' },
] as const;
const MOVED = { offset: [0.03, -0.02, 0.01], yaw: 7 } as const;
/** Below, in and above every band. */
const FREQUENCIES = { below: [20, 70, 180], inBand: [400, 900, 1900, 4100], above: [14000, 19000] };

/** The filters' levels inside the band, without their common gain. They outlast a change to what lies outside. */
function levelsInBand({ responses, sampleRate, gain }: Osd.Filters) {
  return FREQUENCIES.inBand.map((frequency) => {
    const step = (2 * Math.PI * frequency) / sampleRate;
    const parts = responses
      .flat()
      .flatMap((taps) =>
        [Math.cos, Math.sin].map((wave) => taps.reduce((sum, tap, i) => sum + tap * wave(step * i), 0)),
      );
    return 20 * Math.log10(Math.hypot(...parts) / gain);
  });
}

/** Noise that leans to the left, so that a hybrid steers. */
function play({ processor, warnings }: Awaited<ReturnType<Library['processor']>>) {
  const { inputs, outputs, blockSize, tail } = processor;
  const random = seeded(3);
  const blocks = Array.from({ length: 10 }, () => {
    const noise = Float32Array.from({ length: blockSize }, () => random() - 0.5);
    const output = Array.from({ length: outputs }, () => new Float32Array(blockSize));
    processor.process([noise, noise.map((value) => 0.4 * value + 0.1 * (random() - 0.5))], output);
    return output;
  });
  return { inputs, outputs, tail, warnings, output: blocks.flat() };
}

function designOperations(
  osd: Library,
  design: Osd.DesignInput,
  index: number,
  options: Osd.Options,
): Operations {
  const analyse = (more: Osd.AnalyseOptions) => osd.analyse(design, { ...options, ...more });
  const { below, inBand, above } = FREQUENCIES;
  const head = OTHER_HEADS[(index + (index >> 2)) % OTHER_HEADS.length];
  const all: Operations = {
    analyse: () => analyse({}),
    'analyse moved': () => analyse({ ...MOVED, frequencies: inBand }),
    [`analyse by ${head.model}`]: () => analyse({ head, frequencies: inBand }),
    'analyse outside band': async () => (await analyse({ frequencies: [...below, ...above] })).curves,
    filters: async () => {
      const filters = await osd.filters(design, options);
      return { ...filters, inBandDb: levelsInBand(filters) };
    },
    plant: () => osd.plant(design, options),
    processor: async () => play(await osd.processor(design, { ...options, blockSize: 512 })),
  };
  if (!design.room) return all;
  // Each analysis of a room builds its echoes at many poses, so a room gets one, and they take turns.
  const [name, analysis] = Object.entries(all)[index % 3];
  const played = design.emphasis?.mode === 'hybrid' ? 'processor' : 'filters';
  return { [name]: analysis, [played]: all[played], plant: all.plant };
}

function contentOf(osd: Library, name: string, content: string | Uint8Array) {
  if (typeof content === 'string') return splitText(content);
  return name.endsWith('.wav') ? osd.readWav(content) : [new Float32Array(Uint8Array.from(content).buffer)];
}

function studyOperations(osd: Library, name: string, design: Osd.DesignInput): Operations {
  const operations: Operations = {};
  for (const plot of PLOTS[name as keyof typeof PLOTS])
    operations[`plot ${plot}`] = async () => {
      const { csv, facts } = await osd.plot(design, { plot, ...(plot === 'separation' && MOVED) });
      return {
        columns: columnsOf(csv),
        facts: Object.fromEntries(facts.map(({ label, value }) => [label, value])),
      };
    };
  for (const to of EXPORTS[name as keyof typeof EXPORTS] ?? [])
    operations[`export ${to}`] = async () => {
      const { files, ...said } = await osd.exportFiles(design, { to });
      return {
        ...said,
        files: Object.fromEntries(files.map((file) => [file.name, contentOf(osd, file.name, file.content)])),
      };
    };
  operations.tolerance = () => osd.tolerance(design, { trials: 8, seed: 5, yaw: 3 });
  if (design.continuous) operations.track = () => osd.track(design);
  return operations;
}

function otherOperations(osd: Library): Operations {
  const [pair, bar, array] = Object.values(STUDIED) as Osd.DesignInput[];
  return {
    'discretise by nu': async () => osd.discretise({ ways: 3, nu: 0.7 }),
    'discretise by loss': async () => osd.discretise({ ways: 2, maxLossDb: 12 }),
    'compare ways': () => osd.compare([pair, bar]),
    'compare with kemar array': () => osd.compare([array, pair]),
    'optimise loss': () => osd.optimise(pair, { objective: 'loss' }),
    'optimise balanced': () => osd.optimise(pair, { limits: { maxSpan: 60 } }),
    'filters at another rate': () => osd.filters(bar, { sampleRate: 16000 }),
  };
}

/** Every probe, by subject and then by operation. A refusal is a result too. */
export async function probesOf(osd: Library) {
  const readFile = await madeUpFiles(osd.writeWav);
  const subjects: [string, Operations][] = [
    ...DESIGNS.map(({ name, design }, i): [string, Operations] => [
      name,
      designOperations(osd, design as Osd.DesignInput, i, { readFile }),
    ]),
    ...Object.entries(STUDIED).map(([name, design]): [string, Operations] => [
      name,
      studyOperations(osd, name, design as Osd.DesignInput),
    ]),
    ['others', otherOperations(osd)],
  ];
  const refusal = (error: unknown) => {
    if (error instanceof osd.InputError) return { refused: true, message: error.message };
    throw error;
  };
  return subjects.map(([subject, operations]) => ({
    subject,
    async run() {
      const results: Record<string, Digest> = {};
      for (const [name, operation] of Object.entries(operations))
        results[name] = digest(await operation().catch(refusal));
      return results;
    },
  }));
}
