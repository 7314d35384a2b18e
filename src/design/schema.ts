// The shape of a design file. Rules that tie one field to another are in rules.ts.
import * as z from 'zod';
import { CROSSOVER_TYPES } from './crossover-types.ts';
import { MAX_LOUDSPEAKERS, MAX_WAYS, PARAMETERS, type ParameterName } from './parameters.ts';

export const FORMAT_VERSION = 1;

function quantity(name: ParameterName): z.ZodNumber {
  const { min, max, unit, help } = PARAMETERS[name];
  // Each chained call would copy the schema, and every start-up waits for them all.
  const description = unit ? `${help} (${unit})` : help;
  return z.number().check(z.gte(min), z.lte(max)).register(z.globalRegistry, { description });
}

const pairOf = (name: ParameterName): z.ZodTuple<[z.ZodNumber, z.ZodNumber], null> =>
  z.tuple([quantity(name), quantity(name)]);

const tripleOf = (name: ParameterName): z.ZodTuple<[z.ZodNumber, z.ZodNumber, z.ZodNumber], null> =>
  z.tuple([quantity(name), quantity(name), quantity(name)]);

const path = z.string().min(1).max(1024).describe('A path, relative to the design file.');
const label = z.string().max(500);

const head = z.discriminatedUnion('model', [
  z.strictObject({
    model: z.literal('free-field'),
    earSpacing: quantity('earSpacing').default(0.13),
    spanCorrection: z.boolean().default(true),
  }),
  z.strictObject({ model: z.literal('sphere'), radius: quantity('radius').default(0.0875) }),
  z.strictObject({ model: z.literal('kemar') }),
  z.strictObject({
    model: z.literal('sofa'),
    file: path,
    equalise: z.boolean().default(true),
    blendLows: z.boolean().default(true),
  }),
  z.strictObject({ model: z.literal('measured'), file: path }),
]);

const driver = z.strictObject({
  model: z.enum(['ideal', 'piston', 'measured']).optional(),
  diameter: quantity('diameter').optional(),
  aim: z.enum(['head', 'ahead']).optional(),
  resonance: quantity('resonance').optional(),
  q: quantity('q').optional(),
  baffleWidth: quantity('baffleWidth').optional(),
  file: path.optional(),
  left: path.optional(),
  right: path.optional(),
  offAxis: z.array(path).min(1).max(73).optional(),
});

const driverFields = {
  name: label.optional(),
  driver: driver.optional(),
  range: pairOf('frequency').optional(),
  maxLevelDb: quantity('maxLevelDb').optional(),
};

const way = z.strictObject({
  span: quantity('span').optional(),
  spacing: quantity('spacing').optional(),
  distance: quantity('distance').optional(),
  elevation: quantity('elevation').optional(),
  centre: z.boolean().default(false),
  gainDb: quantity('gainDb').default(0),
  delayMs: quantity('delayMs').default(0),
  polarity: z.enum(['normal', 'inverted']).default('normal'),
  locked: z.boolean().optional(),
  ...driverFields,
});

const crossover = z.strictObject({
  frequency: quantity('crossover'),
  type: z.enum(CROSSOVER_TYPES).default('LR4'),
  locked: z.boolean().optional(),
});

const loudspeaker = z.strictObject({
  azimuth: quantity('azimuth'),
  elevation: quantity('elevation').default(0),
  distance: quantity('distance').default(1.4),
  ...driverFields,
});

const mount = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('arc') }),
  z.strictObject({
    type: z.literal('bar'),
    distance: quantity('barDistance').default(1.4),
    height: quantity('barHeight').default(0),
  }),
]);

const responseFields = {
  response: z.enum(['natural', 'flat']).optional(),
  maxBoostDb: quantity('maxBoostDb').optional(),
};

const inverse = z.discriminatedUnion('method', [
  z.strictObject({ method: z.literal('exact'), ...responseFields }),
  z.strictObject({ method: z.literal('tikhonov'), beta: quantity('beta').default(0.01), ...responseFields }),
  z.strictObject({
    method: z.literal('limit'),
    maxLossDb: quantity('maxLossDb').default(7),
    ...responseFields,
  }),
]);

const bass = z.discriminatedUnion('mode', [
  z.strictObject({ mode: z.literal('partial'), maxLossDb: quantity('maxLossDb').optional() }),
  z.strictObject({ mode: z.literal('full') }),
  z.strictObject({ mode: z.literal('in-phase'), frequency: quantity('crossover').optional() }),
  z.strictObject({
    mode: z.literal('subwoofer'),
    frequency: quantity('crossover').optional(),
    azimuth: quantity('azimuth').default(0),
    elevation: quantity('elevation').default(0),
    distance: quantity('distance').default(1.4),
    gainDb: quantity('gainDb').default(0),
  }),
]);

const loudspeakerIndex = z
  .int()
  .min(0)
  .max(MAX_LOUDSPEAKERS - 1);

const emphasis = z.discriminatedUnion('mode', [
  z.strictObject({ mode: z.literal('matched'), loudspeaker: loudspeakerIndex }),
  z.strictObject({ mode: z.literal('flat'), loudspeaker: loudspeakerIndex }),
  z.strictObject({ mode: z.literal('hybrid'), estimator: z.enum(['table', 'paper']).default('table') }),
]);

const room = z.strictObject({
  size: tripleOf('roomSize'),
  listener: tripleOf('roomPosition'),
  t60: quantity('t60').optional(),
  absorption: z
    .strictObject({
      front: quantity('absorption'),
      back: quantity('absorption'),
      left: quantity('absorption'),
      right: quantity('absorption'),
      floor: quantity('absorption'),
      ceiling: quantity('absorption'),
    })
    .optional(),
  invert: z.boolean().default(true),
});

export const designSchema = z.strictObject({
  $schema: label.optional(),
  format: z.literal('osd-design'),
  version: z.literal(FORMAT_VERSION),
  name: label.optional(),
  speedOfSound: quantity('speedOfSound').default(343),
  head: head.prefault({ model: 'free-field' }),
  mount: mount.optional(),
  ways: z.array(way).min(1).max(MAX_WAYS).optional(),
  crossovers: z.array(crossover).max(MAX_WAYS).default([]),
  loudspeakers: z.array(loudspeaker).min(2).max(MAX_LOUDSPEAKERS).optional(),
  continuous: z
    .strictObject({ n: z.int().min(1).max(99).default(1), distance: quantity('distance').default(1.4) })
    .optional(),
  band: pairOf('band').default([200, 16000]),
  inverse: inverse.prefault({ method: 'exact' }),
  bass: bass.optional(),
  emphasis: emphasis.optional(),
  room: room.optional(),
  limits: z
    .strictObject({
      maxSpan: quantity('span').optional(),
      maxWidth: quantity('maxWidth').optional(),
      minSpacing: quantity('spacing').optional(),
      maxLossDb: quantity('maxLossDb').optional(),
    })
    .optional(),
  filter: z
    .strictObject({
      sampleRate: quantity('sampleRate').int().default(48000),
      taps: quantity('taps').int().default(4096),
    })
    .prefault({}),
});

export const designJsonSchema = (): object => ({
  ...z.toJSONSchema(designSchema, { io: 'input' }),
  title: 'OSD design',
  oneOf: ['ways', 'loudspeakers', 'continuous'].map((layout) => ({ required: [layout] })),
});

/** A design as a user may write it, with defaults left out. */
export type DesignInput = z.input<typeof designSchema>;
export type CheckedShape = z.output<typeof designSchema>;

/** `distance` and `elevation` are set on an arc, and absent on a bar, where the mount gives them. */
export type Way = Omit<z.output<typeof way>, 'span' | 'spacing'> & { span: number };

/** A checked design with its defaults filled in. It has exactly one of `ways`, `loudspeakers` and `continuous`. */
export type Design = Omit<CheckedShape, 'ways'> & { ways?: Way[] };

export type HeadSpec = Design['head'];
export type DriverSpec = z.output<typeof driver>;
export type Crossover = z.output<typeof crossover>;
export type InverseSpec = Design['inverse'];
export type Band = readonly [low: number, high: number];
