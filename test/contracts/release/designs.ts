// The designs to record. Each name lists the design's traits, so that an exception can pick designs by trait.
import { seeded } from '../../support/seeded.ts';

const random = seeded(1);
const between = (low: number, high: number) => Number((low + (high - low) * random()).toPrecision(3));
const near = (value: number) => between(0.88 * value, 1.12 * value);

/** Deals the options in a shuffled order, and all of them before any comes again. */
function deck<T>(options: T[]) {
  let left: T[] = [];
  return () => {
    if (left.length === 0) left = [...options];
    return left.splice(Math.floor(random() * left.length), 1)[0];
  };
}

const HEADS = {
  'free-field': () => ({ model: 'free-field', earSpacing: near(0.14), spanCorrection: random() < 0.6 }),
  sphere: () => ({ model: 'sphere', radius: near(0.0875) }),
  kemar: () => ({ model: 'kemar' }),
  sofa: () => ({ model: 'sofa', file: 'head.sofa', equalise: random() < 0.6, blendLows: random() < 0.6 }),
  measured: (outputs: number) => ({ model: 'measured', file: `plant-${outputs}.wav` }),
};
const DRIVERS = {
  ideal: () => undefined,
  piston: () => ({ diameter: near(0.05), resonance: near(110), q: near(0.7), aim: aim() }),
  baffled: () => ({ diameter: near(0.04), baffleWidth: near(0.2) }),
  frd: () => ({ file: random() < 0.5 ? 'phase.frd' : 'level.frd' }),
};
const BASS = {
  default: () => undefined,
  partial: () => ({ mode: 'partial', maxLossDb: near(10) }),
  full: () => ({ mode: 'full' }),
  'in-phase': () => ({ mode: 'in-phase', frequency: near(160) }),
  subwoofer: () => ({ mode: 'subwoofer', frequency: near(130), azimuth: near(20), gainDb: between(-3, 3) }),
};
const INVERSES = {
  exact: () => ({ method: 'exact' }),
  tikhonov: () => ({ method: 'tikhonov', beta: between(0.002, 0.03) }),
  limit: () => ({ method: 'limit', maxLossDb: between(5, 12) }),
};
const deckOf = <T extends object>(table: T) => deck(Object.keys(table) as (keyof T & string)[]);
const [head, driver, bass, inverse] = [deckOf(HEADS), deckOf(DRIVERS), deckOf(BASS), deckOf(INVERSES)];
const aim = deck(['head', 'ahead']);
const response = deck(['natural', 'flat']);
const room = deck(['no-room', 'no-room', 'no-room', 'no-room', 'room-inverted', 'room-ignored']);
const sampleRate = deck([48000, 48000, 44100]);
// prettier-ignore
const crossoverType = deck([
  'LR2', 'LR4', 'LR8', 'brick-wall', 'linkwitz-riley-2', 'linkwitz-riley-4', 'linkwitz-riley-8',
  'butterworth-1', 'butterworth-3', 'butterworth-6', 'bessel-2', 'bessel-5',
]);

const SPANS = [[40], [80, 14], [110, 30, 7], [120, 50, 18, 6]];
const CROSSOVERS = [[], [1500], [700, 3200], [450, 1400, 4500]];

function ways(count: number, variant: string, drivers: () => object | undefined) {
  const bar = variant.includes('bar');
  const trims = (i: number) => ({
    gainDb: between(-3, 3),
    delayMs: between(0, 0.2),
    polarity: i === count - 1 ? 'inverted' : 'normal',
  });
  const list = SPANS[count - 1].map((span, i) => ({
    span: near(span),
    ...(!bar && { distance: near(1.3), elevation: i % 2 ? between(-10, 20) : 0 }),
    centre: variant.includes('centre') && i !== 1,
    ...(variant.includes('trims') && trims(i)),
    driver: drivers(),
  }));
  return {
    ways: list,
    crossovers: CROSSOVERS[count - 1].map((hertz) => ({ frequency: near(hertz), type: crossoverType() })),
    ...(bar && { mount: { type: 'bar', distance: near(0.9), height: between(-0.2, 0.1) } }),
  };
}

function array(count: number, mode: string, drivers: () => object | undefined) {
  const loudspeakers = Array.from({ length: count }, (_, m) => ({
    azimuth: Math.round(60 - (120 * m) / (count - 1) + between(-4, 4)),
    distance: near(1.3),
    driver: drivers(),
  }));
  if (mode === 'plain') return { loudspeakers };
  return { loudspeakers, emphasis: mode === 'hybrid' ? { mode } : { mode, loudspeaker: 1 } };
}

function draw(layout: string, count: number, variant: string) {
  const continuous = layout === 'continuous';
  let headName = head();
  while (headName === 'measured' && (continuous || variant === 'hybrid')) headName = head();
  const simulated = !continuous && headName !== 'measured';
  const driverName = simulated ? driver() : 'ideal';
  const roomName = simulated ? room() : 'no-room';
  const [bassName, method] = [continuous ? 'default' : bass(), inverse()];
  // The release stopped cancelling when full bass met a flat response, so that is not a result to keep.
  const responseName = bassName === 'full' ? 'natural' : response();
  const fields = continuous
    ? { continuous: { n: count, distance: near(1.4) } }
    : (layout === 'ways' ? ways : array)(count, variant, DRIVERS[driverName]);
  const centres = 'ways' in fields ? count + fields.ways.filter((way) => way.centre).length : 0;
  const outputs = count + centres + Number(bassName === 'subwoofer');
  const traits = [`${layout}-${count}`, variant, headName, driverName, roomName, `bass-${bassName}`];
  return {
    name: [...traits, method, responseName].filter(Boolean).join(' '),
    design: {
      format: 'osd-design',
      version: 1,
      speedOfSound: between(338, 348),
      head: HEADS[headName](outputs),
      ...fields,
      band: [near(300), near(count === 1 ? 5000 : 11000)],
      inverse: { ...INVERSES[method](), response: responseName },
      bass: BASS[bassName](),
      ...(roomName !== 'no-room' && {
        room: {
          size: [4.6, 4.2, 2.7],
          listener: [near(2), near(2.1), 1.2],
          t60: 0.05,
          invert: roomName === 'room-inverted',
        },
      }),
      filter: { sampleRate: sampleRate(), taps: roomName === 'room-inverted' ? 2048 : 1024 },
    },
  };
}

const VARIANTS = [
  'arc',
  'bar',
  'arc centre',
  'bar trims',
  'arc trims',
  'bar centre',
  'arc centre trims',
  'arc',
];

export const DESIGNS = [
  ...VARIANTS.flatMap((variant) => [1, 2, 3, 4].map((count) => draw('ways', count, variant))),
  ...['plain', 'matched', 'flat', 'hybrid'].flatMap((mode) =>
    (mode === 'hybrid' ? [3, 5] : [3, 4, 5, 8]).map((count) => draw('array', count, mode)),
  ),
  ...[1, 1, 3, 1].map((n) => draw('continuous', n, '')),
].map(({ name, design }, i) => ({ name: `${String(i + 1).padStart(2, '0')} ${name}`, design }));

const plain = (fields: object) => ({
  format: 'osd-design',
  version: 1,
  band: [250, 10000],
  filter: { taps: 1024 },
  ...fields,
});

/** For the slower operations. */
export const STUDIED = {
  'ways free-field': plain({ ways: [{ span: 70 }, { span: 12 }], crossovers: [{ frequency: 1700 }] }),
  'ways sphere piston': plain({
    head: { model: 'sphere' },
    mount: { type: 'bar', distance: 1 },
    ways: [
      { span: 64, driver: { diameter: 0.1, resonance: 70 }, maxLevelDb: 100 },
      { span: 11, driver: { diameter: 0.025, resonance: 700 }, maxLevelDb: 96, gainDb: -2 },
    ],
    crossovers: [{ frequency: 1800, type: 'linkwitz-riley-4' }],
    inverse: { method: 'tikhonov', beta: 0.003 },
  }),
  'array kemar': plain({
    head: { model: 'kemar' },
    loudspeakers: [{ azimuth: 40 }, { azimuth: 5 }, { azimuth: -30 }],
    emphasis: { mode: 'matched', loudspeaker: 0 },
  }),
  'ways free-field room-inverted': plain({
    ways: [{ span: 30 }],
    band: [400, 4000],
    room: { size: [4.6, 4.2, 2.7], listener: [2, 1.9, 1.2], t60: 0.06 },
  }),
  'array sphere': plain({
    head: { model: 'sphere' },
    loudspeakers: [{ azimuth: 40 }, { azimuth: 5 }, { azimuth: -30 }],
    band: [300, 1500],
    filter: { sampleRate: 8000, taps: 256 },
  }),
  'continuous free-field': plain({ continuous: { n: 1 } }),
};
