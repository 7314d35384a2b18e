// The shape of a design file. Rules that tie one field to another are in rules.ts.
import * as z from 'zod';
import { CROSSOVER_TYPES } from '../rig/crossover.ts';
import { headSchema } from './heads/index.ts';
import { MAX_LOUDSPEAKERS, MAX_SEATS, MAX_WAYS } from './parameters.ts';
import { programmeFields } from './programme-fields.ts';
import { filePath, pairOf, quantity, shortText, tripleOf } from './schema-fields.ts';
import { surroundingsFields } from './surroundings-fields.ts';

export const FORMAT_VERSION = 2;

const driver = z.strictObject({
  model: z.enum(['ideal', 'piston', 'measured']).optional(),
  diameter: quantity('diameter').optional(),
  aim: z.enum(['head', 'ahead']).optional(),
  resonance: quantity('resonance').optional(),
  q: quantity('q').optional(),
  baffleWidth: quantity('baffleWidth').optional(),
  area: quantity('area').optional(),
  xmax: quantity('xmax').optional(),
  file: filePath.optional(),
  left: filePath.optional(),
  right: filePath.optional(),
  offAxis: z.array(filePath).min(1).max(73).optional(),
  angles: z
    .array(z.number().min(-180).max(180))
    .max(73)
    .optional()
    .describe('In degrees, one for each of "offAxis". Without them, the names of the files give the angles.'),
});

const driverFields = {
  name: shortText.optional(),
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
  response: z.enum(['natural', 'flat', 'neutral']).default('neutral'),
  target: filePath.optional(),
  tiltDb: quantity('tiltDb').optional(),
  maxBoostDb: quantity('maxBoostDb').optional(),
};

const inverse = z.discriminatedUnion('method', [
  z.strictObject({ method: z.literal('exact'), ...responseFields }),
  z.strictObject({ method: z.literal('auto').optional().default('auto'), ...responseFields }),
  z.strictObject({ method: z.literal('none'), ...responseFields }),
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

const seat = z.strictObject({
  offset: tripleOf('offset').default([0, 0, 0]),
  yaw: quantity('yaw').default(0),
  weight: quantity('weight').default(1),
});

export const designSchema = z.strictObject({
  $schema: shortText.optional(),
  format: z.literal('osd-design'),
  version: z.literal(FORMAT_VERSION),
  name: shortText.optional(),
  speedOfSound: quantity('speedOfSound').default(343),
  head: headSchema.prefault({ model: 'kemar' }),
  mount: mount.optional(),
  ways: z.array(way).min(1).max(MAX_WAYS).optional(),
  crossovers: z.array(crossover).max(MAX_WAYS).default([]),
  loudspeakers: z.array(loudspeaker).min(2).max(MAX_LOUDSPEAKERS).optional(),
  continuous: z
    .strictObject({ n: z.int().min(1).max(99).default(1), distance: quantity('distance').default(1.4) })
    .optional(),
  seats: z.array(seat).min(1).max(MAX_SEATS).optional(),
  band: pairOf('band').default([200, 16000]),
  inverse: inverse.prefault({}),
  bass: bass.optional(),
  treble: z.strictObject({ mode: z.enum(['cancel', 'bypass']) }).optional(),
  ...programmeFields,
  emphasis: emphasis.optional(),
  ...surroundingsFields,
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
      latencyMs: quantity('latencyMs').optional(),
      gainDb: z.union([quantity('filterGainDb'), z.literal('sine')]).optional(),
    })
    .prefault({}),
  hashes: z
    .record(filePath, z.string().regex(/^[0-9a-f]{8}$/, 'must be 8 hexadecimal digits in lower case'))
    .optional()
    .describe('What each file held when the design was saved, by its path.'),
});

export const designJsonSchema = (): object => ({
  ...z.toJSONSchema(designSchema.extend({ version: z.literal([1, FORMAT_VERSION]) }), { io: 'input' }),
  title: 'OSD design',
  oneOf: ['ways', 'loudspeakers', 'continuous'].map((layout) => ({ required: [layout] })),
});

/** A design as a user may write it, with defaults left out. */
export type DesignInput = Omit<z.input<typeof designSchema>, 'version'> &
  ({ version: 2 } | ({ version: 1 } & Version1Tone));
export type CheckedShape = z.output<typeof designSchema>;

/** `distance` and `elevation` are set on an arc, and absent on a bar, where the mount gives them. */
export type Way = Omit<z.output<typeof way>, 'span' | 'spacing'> & { span: number };

/** A checked design with its defaults filled in. It has exactly one of `ways`, `loudspeakers` and `continuous`. */
export type Design = Omit<CheckedShape, 'ways'> & { ways?: Way[] };

export type Seat = z.output<typeof seat>;
export type DriverSpec = z.output<typeof driver>;
export type InverseSpec = Design['inverse'];

/** What version 1 had at the top level as well as in `inverse`. */
interface Version1Tone {
  response?: 'natural' | 'flat' | 'neutral';
  target?: string;
}
