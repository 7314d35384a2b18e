// The lesson on why cancelling moves a sound.
import { BAND_CENTRES, cuesOfSource, type Cues } from '../acoustics/auditory-bands.ts';
import { fromSpherical, type Pose } from '../acoustics/geometry.ts';
import { BUILT_IN_PANEL, loadPanel } from '../design/heads/people.ts';
import { defaultDesign, stereoLike, uncancelledStereo } from '../design/presets.ts';
import type { Design } from '../design/schema.ts';
import { azimuthCues, SOURCE_DISTANCE } from '../judge/localisation/azimuths.ts';
import { listenerOf } from '../judge/localisation/listener.ts';
import { spreadOf } from '../judge/people/percentiles.ts';
import { once } from '../numeric/memo.ts';
import { TAU } from '../numeric/scalar.ts';
import { eachInTurn } from '../numeric/task.ts';
import type { LinePlot } from '../plots/plot.ts';
import { linePlot } from '../plots/render/readings.ts';
import type { Context } from './context.ts';

/** Degrees to the left. */
const MEANT = [0, 10, 20, 30, 40, 50, 60, 70, 80];
/** Low enough that no comb of the crosstalk has begun. */
const DELAY_BAND = BAND_CENTRES.findIndex((hertz) => hertz > 250);

const systems = once((): [string, Design][] => [
  ['Plain stereo', uncancelledStereo(defaultDesign())],
  ['Stereo, cancelled', stereoLike(defaultDesign())],
  ['3-way OSD', defaultDesign()],
]);

/** Medians over the people, for each direction that is meant. */
interface Course {
  name: string;
  design: Design;
  heardDeg: number[];
  /** By which the left ear leads. */
  leadMs: number[];
}

const leadMsOf = ({ phases }: Cues): number => (1000 * phases[DELAY_BAND]) / (TAU * BAND_CENTRES[DELAY_BAND]);
const medians = (people: number[][]): number[] =>
  MEANT.map((_, i) => spreadOf(people.map((own) => own[i])).p50);

export async function lessonDirections(
  { pose }: { pose: Pose },
  context: Context,
): Promise<{ plot: LinePlot; meant: number[]; realLeadMs: number[]; courses: Course[]; pose: Pose }> {
  const { people } = await loadPanel(BUILT_IN_PANEL, context.loader);
  const courses = await context.each(systems(), async ([name, design], part) => {
    const solution = await part.solution(design);
    const cuesAt = await part.run(azimuthCues(solution, solution.seat.head, MEANT));
    const cues = await part.run(
      eachInTurn(people, function* ({ head }) {
        yield;
        return cuesAt(solution.seat.with({ head, pose }));
      }),
    );
    const heard = cues.map((own, i) => own.map((cue) => listenerOf(people[i].head).locate(cue).lateralDeg));
    return { name, design, heardDeg: medians(heard), leadMs: medians(cues.map((own) => own.map(leadMsOf))) };
  });
  const real = people.map(({ head }) =>
    MEANT.map((azimuth) => cuesOfSource(head, fromSpherical(azimuth, 0, SOURCE_DISTANCE))),
  );
  const plot = linePlot({
    title: 'Where it is heard',
    explanation: `A model’s prediction for a still head: the median of ${people.length} people.`,
    x: { label: 'Meant, to the left', unit: '°', scale: 'linear', range: [0, 80] },
    y: { label: 'Heard', unit: '°', scale: 'linear', range: [-10, 90] },
    series: [
      ...courses.map(({ name, heardDeg }, i) => ({ label: name, colour: i, x: MEANT, y: heardDeg })),
      { label: 'As meant', colour: 'reference', dash: 'dashed', thin: true, x: MEANT, y: MEANT },
    ],
  });
  return { plot, meant: MEANT, realLeadMs: medians(real.map((own) => own.map(leadMsOf))), courses, pose };
}
