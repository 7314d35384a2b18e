import { elevationOf, fromSpherical, length } from '../acoustics/geometry.ts';
import { isInside } from '../acoustics/room/shoebox.ts';
import { memoise, once } from '../numeric/memo.ts';
import { round } from '../numeric/scalar.ts';
import { emphasisRoom, line, surround, TEST_ROOM_AZIMUTHS, testRoom } from './array-presets.ts';
import { giveCabinets, hasIdealDrivers } from './cabinets.ts';
import { isMeasuredPlant, lendableHead } from './heads/index.ts';
import { makeDesign, parseDesign } from './parse.ts';
import { placeLoudspeakers } from './placement.ts';
import { addSurface, livingRoom, type SurfaceKind } from './room-presets.ts';
import type { Design } from './schema.ts';
import { hasSurroundings, surroundingsOf } from './surroundings.ts';

export interface Preset {
  id: string;
  name: string;
  description: string;
  design: Design;
}

/** The fields of a design with these spans and crossover frequencies. */
export function multiway(spans: number[], frequencies: number[] = [], type = 'LR4'): object {
  return {
    ways: spans.map((span) => ({ span })),
    crossovers: frequencies.map((frequency) => ({ frequency, type })),
  };
}

/** Puts a draft in its place. */
type Furnish = (draft: Design) => void;

const addSurfaces = (draft: Design, ...kinds: SurfaceKind[]): void =>
  kinds.forEach((kind) => addSurface(draft, kind));

/** Each is checked when it is first asked for, so that no start-up waits for them all. Among echoes it has cabinets. */
function preset(id: string, name: string, description: string, fields: object, furnish?: Furnish): Preset {
  const design = once(() => {
    const draft = makeDesign({ name, ...fields });
    furnish?.(draft);
    if (!hasSurroundings(draft)) return draft;
    giveCabinets(draft);
    return parseDesign(draft);
  });
  return {
    id,
    name,
    description,
    get design() {
      return design();
    },
  };
}

/** One to build and listen to. Fewer taps would thin its bass. The others show a paper's theory, and stay exact. */
const practical = (
  id: string,
  name: string,
  description: string,
  fields: object,
  furnish?: Furnish,
): Preset =>
  preset(
    id,
    name,
    description,
    { ...fields, filter: { taps: 2048 }, inverse: { method: 'auto', response: 'neutral' } },
    furnish,
  );

export const PRESETS: Preset[] = [
  practical('kemar-3-way', '3-way for a real head', 'Spans and crossovers chosen on the KEMAR dummy head.', {
    head: { model: 'kemar' },
    crossovers: [{ frequency: 788 }, { frequency: 2956 }],
    ways: [{ span: 104 }, { span: 26 }, { span: 5.2 }],
  }),
  preset('stereo', 'Stereo ±30°', 'An ordinary pair, with its crosstalk cancelled.', multiway([60])),
  preset(
    'dipole',
    'Stereo dipole',
    'One close pair: robust in the treble, costly in the bass.',
    multiway([10]),
  ),
  preset('paper-1-way', 'The paper’s 1-way', 'One span for the whole audible range (ν = 0.998).', {
    ...multiway([7.26]),
    band: [20, 20000],
  }),
  preset('paper-2-way', 'The paper’s 2-way', 'Two spans with an ideal crossover (ν = 0.92).', {
    ...multiway([126.43, 6.99], [833.3], 'brick-wall'),
    band: [34.7, 20000],
  }),
  preset('paper-3-way', 'The paper’s 3-way', 'Three spans with ideal crossovers (ν = 0.7).', {
    ...multiway([153.16, 31.39, 6.21], [622.8, 3529.4], 'brick-wall'),
    band: [109.9, 20000],
  }),
  practical(
    'desk-bar',
    'Desk bar',
    'Two ways on a 60 cm bar that lies on a desk, under a screen.',
    {
      head: { model: 'kemar' },
      mount: { type: 'bar', distance: 0.7, height: -0.38 },
      ways: [{ spacing: 0.6, driver: { diameter: 0.06, baffleWidth: 0.1 } }, { spacing: 0.06 }],
      crossovers: [{ frequency: 2000 }],
      limits: { maxWidth: 0.6 },
    },
    (draft) => addSurfaces(draft, 'Desk', 'Screen'),
  ),
  practical(
    'tv-bar',
    'TV bar',
    'Two ways on a 1.1 m bar under a television, across a living room.',
    {
      head: { model: 'kemar' },
      mount: { type: 'bar', distance: 2.5, height: -0.55 },
      ways: [{ spacing: 1.1 }, { spacing: 0.25 }],
      crossovers: [{ frequency: 3000 }],
      limits: { maxWidth: 1.1 },
    },
    (draft) => {
      draft.room = livingRoom(draft);
      addSurfaces(draft, 'Shelf', 'Screen', 'Coffee table');
    },
  ),
  preset('centre-2-way', '2-way with centre drivers', 'A third channel takes away the peak at n = 2.', {
    ways: [
      { span: 113, centre: true },
      { span: 15.7, centre: true },
    ],
    crossovers: [{ frequency: 1015 }],
  }),
  preset('continuous', 'Continuous OSD', 'The paper’s ideal: a pair that narrows as the frequency rises.', {
    continuous: { n: 1 },
    band: [330, 20000],
  }),
  practical(
    'surround-5.1',
    '5.1 surround',
    'The five main loudspeakers, without the LFE.',
    surround({ L: 30, R: -30, C: 0, Ls: 110, Rs: -110 }),
  ),
  practical(
    'surround-7.1',
    '7.1 surround',
    'The seven main loudspeakers, without the LFE.',
    surround({ L: 30, R: -30, C: 0, Lss: 90, Rss: -90, Lrs: 135, Rrs: -135 }),
  ),
  practical('line-array', 'Line array', 'Twelve loudspeakers 8 cm apart, 1.2 m away.', {
    head: { model: 'kemar' },
    loudspeakers: line(12, 0.08, 1.2),
  }),
  practical('sofa', 'Sofa', 'Fourteen loudspeakers in a line at 1.8 m, for two seats 70 cm apart.', {
    head: { model: 'kemar' },
    loudspeakers: line(14, 0.12, 1.8),
    seats: [{ offset: [0, 0.35, 0] }, { offset: [0, -0.35, 0] }],
    band: [600, 4000],
  }),
  preset('least-norm', 'Least norm', 'After Kaminuma: eight loudspeakers invert a small room.', testRoom(8)),
  preset(
    'matched-emphasis',
    'Matched emphasis',
    'After Miyabe: eight, with the power moved to 30° right.',
    emphasisRoom({ mode: 'matched', loudspeaker: 1 }, 4000),
  ),
  preset(
    'flat-emphasis',
    'Flat emphasis',
    'After Yuyama, on the paper’s eight directions.',
    emphasisRoom({ mode: 'flat', loudspeaker: 1 }, 10000),
  ),
  preset(
    'hybrid',
    'Hybrid emphasis',
    'After Yuyama: ten, at angles of our choosing.',
    emphasisRoom({ mode: 'hybrid' }, 6000, [...TEST_ROOM_AZIMUTHS, 0, 180]),
  ),
];

export const defaultDesign = (): Design => PRESETS[0].design;

/** In a narrow room, stereo comes nearer until it fits, but no nearer than this many metres. */
const NEAREST_STEREO = 0.3;

/**
 * The yardstick for a design: loudspeakers at ±30°, with its head, seats, band, inverse, input and distance. Among echoes they
 * stand in the same place, at the height of its nearest loudspeaker, and beam unless its own drivers are ideal.
 */
export function stereoLike(design: Design): Design {
  const {
    speedOfSound,
    seats,
    band,
    inverse,
    filter,
    room,
    surfaces,
    input,
    virtual,
    stereoWidth,
    frontBack,
  } = design;
  const [nearest] = placeLoudspeakers(design)
    .filter(({ role }) => role !== 'subwoofer')
    .map(({ position }) => position)
    .sort((a, b) => length(a) - length(b));
  const at = (distance: number, elevation?: number): object[] => [
    { span: 60, distance: Number(distance.toPrecision(3)), ...(elevation && { elevation }) },
  ];
  const fields = {
    name: 'Stereo ±30°',
    speedOfSound,
    head: lendableHead(design.head),
    ...(seats && { seats }),
    band,
    inverse,
    filter,
    ...(input && { input, virtual, stereoWidth, frontBack }),
  };
  const open = makeDesign({ ...fields, ways: at(length(nearest)) });
  if (isMeasuredPlant(design.head) || !surroundingsOf(design)) return open;

  const elevation = round(elevationOf(nearest), 1);
  const fits = (metres: number): boolean =>
    !room || [30, -30].every((azimuth) => isInside(room, fromSpherical(azimuth, elevation, 1.01 * metres)));
  let distance = length(nearest);
  while (!fits(distance) && distance > NEAREST_STEREO) distance *= 0.95;
  const placed = makeDesign({
    ...fields,
    ways: at(distance, elevation),
    ...(room && fits(distance) && { room: { ...room, invert: false } }),
    ...(surfaces && { surfaces }),
  });
  if (!hasIdealDrivers(design)) giveCabinets(placed);
  return parseDesign(placed);
}

/** The yardstick as people have it today: no cancellation, and the same programme mixed down. */
export const uncancelledStereo = memoise((design: Design): Design => ({
  ...stereoLike(design),
  inverse: { method: 'none', response: 'natural' },
}));
