import { InputError } from '../numeric/input-error.ts';

/** One adjustable number. The schema, the app's fields and the command line's flags all read this table. */
export interface Parameter {
  label: string;
  unit: '°' | 'm' | 'Hz' | 'dB' | 'ms' | 's' | 'm/s' | 'm²' | '';
  min: number;
  max: number;
  /** One press of an arrow key. */
  step: number;
  help: string;
}

const define = (
  label: string,
  unit: Parameter['unit'],
  [min, max, step]: [number, number, number],
  help: string,
): Parameter => ({ label, unit, min, max, step, help });

export const MAX_WAYS = 6;
export const MAX_LOUDSPEAKERS = 64;
export const MAX_SEATS = 16;
export const SAMPLE_RATES = [44100, 48000, 88200, 96000, 192000];

// prettier-ignore
export const PARAMETERS = {
  span: define('Span', '°', [0, 180, 0.5], 'The angle between the two loudspeakers of a pair, seen from the head.'),
  spacing: define('Spacing', 'm', [0, 2000, 0.01], 'The distance between the centres of the two loudspeakers of a pair.'),
  distance: define('Distance', 'm', [0.01, 1000, 0.05], 'From the centre of the head to the loudspeaker.'),
  azimuth: define('Azimuth', '°', [-360, 360, 1], 'The direction of the loudspeaker: 0° ahead, positive to the left.'),
  elevation: define('Elevation', '°', [-90, 90, 1], 'The angle above the plane of the ears.'),
  barDistance: define('Bar distance', 'm', [0.15, 1000, 0.05], 'From the head straight ahead to the bar.'),
  barHeight: define('Bar height', 'm', [-100, 100, 0.01], 'Above the ears; negative for a bar on a desk.'),
  frequency: define('Frequency', 'Hz', [1, 192000, 10], 'A frequency.'),
  crossover: define('Crossover', 'Hz', [1, 192000, 10], 'Where one way hands over to the next.'),
  band: define('Band', 'Hz', [1, 192000, 10], 'The frequencies in which crosstalk is cancelled and the design is judged.'),
  speedOfSound: define('Speed of sound', 'm/s', [30, 5000, 1], '343 m/s in air at 20 °C.'),
  earSpacing: define('Ear spacing', 'm', [0.01, 2, 0.005], 'The distance between the ear canals.'),
  radius: define('Head radius', 'm', [0.001, 1, 0.0025], 'The radius of the rigid sphere.'),
  beta: define('β', '', [0, 100, 0.001], 'Regularisation: larger values give up cancellation to save dynamic range.'),
  maxLossDb: define('Loss budget', 'dB', [-20, 120, 0.5], 'The most dynamic range that the filters may cost.'),
  maxBoostDb: define('Boost limit', 'dB', [0, 60, 1], 'The most that a flat or neutral response may lift a weak frequency.'),
  tiltDb: define('Tilt per octave', 'dB', [-6, 6, 0.1], 'The slope of the target tone. Below 0 it is warmer.'),
  frontBack: define('Front and back', '', [0, 1, 0.1], 'How far the virtual loudspeakers stress what tells front from back. More places them better, and colours them more.'),
  stereoWidth: define('Stereo width ±', '°', [5, 90, 5], 'How far to each side the virtual loudspeakers of stereo stand. A centred voice keeps its tone.'),
  sampleRate: define('Sample rate', 'Hz', [4000, 384000, 100], 'The rate at which the filters run.'),
  taps: define('Taps', '', [16, 131072, 256], 'The length of each filter. Longer filters reach lower.'),
  latencyMs: define('Latency', 'ms', [0, 2000, 0.5], 'How long the filters wait before their peak. Too short a lead cuts off their pre-ringing, and costs separation.'),
  gainDb: define('Gain', 'dB', [-60, 60, 0.5], 'A level trim after the crossover.'),
  filterGainDb: define('Common gain', 'dB', [-120, 60, 0.5], 'The gain of all the written filters, in place of the one that is sized for music.'),
  delayMs: define('Delay', 'ms', [-100, 100, 0.01], 'Added to the delay that already lines the ways up at the head.'),
  maxLevelDb: define('Maximum level', 'dB', [0, 180, 1], 'The highest clean sound pressure level of one driver, on axis at 1 m.'),
  diameter: define('Diameter', 'm', [0.001, 2, 0.005], 'Sets the room that the driver needs and, for a piston, how it beams.'),
  area: define('Cone area', 'm²', [1e-6, 1, 0.0001], 'Sd from the data sheet. In a file, 50 cm² is 0.005.'),
  xmax: define('Peak travel', 'm', [1e-6, 0.1, 0.0005], 'Xmax from the data sheet, one way, in metres: 4 mm is 0.004.'),
  cycles: define('Periods', '', [1, 100, 1], 'How many periods of each frequency of a measured plant the filters undo.'),
  resonance: define('Resonance', 'Hz', [1, 20000, 10], 'Below this the driver falls by 12 dB per octave.'),
  q: define('Q', '', [0.1, 20, 0.05], 'The damping of the resonance; 0.707 is maximally flat.'),
  baffleWidth: define('Baffle width', 'm', [0.01, 10, 0.01], 'Adds the 6 dB baffle step of a cabinet this wide.'),
  maxWidth: define('Widest', 'm', [0.001, 2000, 0.05], 'The most room between the centres of the outermost drivers.'),
  roomSize: define('Room size', 'm', [0.5, 100, 0.1], 'Front to back, side to side, and floor to ceiling.'),
  roomPosition: define('Seat', 'm', [0, 100, 0.05], 'The head, from the back wall, the right wall and the floor.'),
  surfaceSize: define('Surface size', 'm', [0.01, 1000, 0.01], 'A side of the rectangle.'),
  surfaceCentre: define('Surface centre', 'm', [-1000, 1000, 0.01], 'The middle of the rectangle, from the origin.'),
  t60: define('T60', 's', [0.01, 3, 0.01], 'The time in which sound in the room dies away by 60 dB.'),
  absorption: define('Absorption', '', [0, 1, 0.05], 'The share of energy that a surface takes from each reflection.'),
  nu: define('ν', '', [0.001, 0.9999, 0.01], 'How far each way may stray from its ideal frequency: it serves 1 − ν < n < 1 + ν.'),
  offset: define('Head shift', 'm', [-100, 100, 0.005], 'How far the head is from the origin, around which the loudspeakers are placed.'),
  yaw: define('Head turn', '°', [-360, 360, 1], 'How far the head is turned to the left.'),
  weight: define('Weight', '', [0.001, 1000, 0.5], 'How much a seat counts where the filters cannot serve all of them exactly.'),
} satisfies Record<string, Parameter>;

export type ParameterName = keyof typeof PARAMETERS;

/** For numbers that reach the core outside a design. */
export function checkParameter(name: ParameterName, value: number): void {
  const { min, max, unit } = PARAMETERS[name];
  if (typeof value === 'number' && value >= min && value <= max) return;
  throw new InputError(`${name}: must be a number from ${min} to ${`${max} ${unit}`.trim()}, not ${value}.`);
}
