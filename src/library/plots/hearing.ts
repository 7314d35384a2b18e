// What listeners get of a design, and what upsets it.
import { isMeasuredPlant } from '../../design/heads/index.ts';
import { BUILT_IN_PANEL, loadPanel } from '../../design/heads/people.ts';
import { listenerName, panelName } from '../../design/listener.ts';
import { stereoLike } from '../../design/presets.ts';
import type { Design } from '../../design/schema.ts';
import { isInSeat } from '../../design/seat-edit.ts';
import { withoutSurroundings } from '../../design/surroundings.ts';
import { trackerStudy } from '../../judge/following/tracker-study.ts';
import type { SolutionInScene } from '../../judge/separation.ts';
import { HEAD_SHIFT, type Movement } from '../../judge/sweet-spot.ts';
import { NEEDS, ROOM_TRIALS } from '../../plots/catalogue.ts';
import { listeningPlot, type Separations } from '../../plots/listening-plot.ts';
import { shiftPlot, tolerancePlot, turnPlot } from '../../plots/robustness-plots.ts';
import { tonePlot } from '../../plots/tone-plot.ts';
import { trackerPlot } from '../../plots/tracker-plot.ts';
import { followingOf } from '../../solve/following.ts';
import { movementStudy, separationCurve, toneCurves, type Moved } from '../../studies/listening.ts';
import { toleranceSettings } from '../../studies/tolerance-settings.ts';
import { toleranceStudy } from '../../studies/tolerance.ts';
import type { Context, Listening } from '../context.ts';
import { seatedHearing } from '../people.ts';
import { entry, type Asked } from './entry.ts';

/** No echoes are built yet: only the early ones count. */
const placed = async (design: Design, listening: Listening, context: Context): Promise<SolutionInScene> => [
  await context.solution(design),
  await context.placed(design, listening),
];

/** A measured plant holds only its own loudspeakers, so stereo is never heard by one. */
const stereoFor = (design: Design, listening: Listening, context: Context): Promise<SolutionInScene> =>
  placed(
    stereoLike(design),
    listening.listener && isMeasuredPlant(listening.listener) ? {} : listening,
    context,
  );

/** With a `panel`, its spread leads. */
async function separations({ design, pose, listener, panel }: Asked, context: Context): Promise<Separations> {
  const heard = await placed(design, { pose, listener }, context);
  const [{ seat }, scene] = heard;
  const shift = scene.simulated && isInSeat(design, scene.pose) ? HEAD_SHIFT : 0;
  const own = await context.run(separationCurve(heard));
  const moved = shift ? await context.run(separationCurve(heard, shift)) : undefined;
  const curves = { pose: scene.pose, listener, own, moved };
  if (!scene.simulated) return curves;
  if (!panel || !seat.simulated)
    return {
      ...curves,
      stereo: await context.run(separationCurve(await stereoFor(design, { pose, listener }, context), shift)),
    };
  const { figures, bands } = await seatedHearing({ design, panel, pose }, context);
  const stereo = (await seatedHearing({ design: stereoLike(design), panel, pose }, context)).bands;
  return { ...curves, people: { name: panelName(figures), own: bands, stereo } };
}

const moving =
  (...movements: Movement[]) =>
  async ({ design, listener }: Asked, context: Context): Promise<Moved[]> =>
    context.run(
      movementStudy(
        await placed(design, { listener }, context),
        await stereoFor(design, { listener }, context),
        movements,
      ),
    );

export const HEARING_PLOTS = {
  separation: entry({
    description: 'separation for the listener, beside stereo',
    study: separations,
    draw: listeningPlot,
  }),
  tone: entry({
    description: 'tone at the ears: for people, for one head and off the seat',
    async study({ design, pose, listener, panel }, context) {
      const heard = await placed(design, { pose, listener }, context);
      const people = heard[0].seat.simulated
        ? await seatedHearing({ design, pose, panel }, context)
        : undefined;
      const curves = await context.run(toneCurves(heard, isInSeat(design, heard[1].pose)));
      return { ...curves, name: listenerName(design, listener), people };
    },
    draw: tonePlot,
    figures: ['toneErrorDb', 'boostDb'],
  }),
  'sweet-spot': entry({
    description: 'mean separation as the head shifts',
    need: NEEDS.head,
    study: moving('lateral', 'forward', 'vertical'),
    draw: shiftPlot,
  }),
  'head-turn': entry({
    description: 'mean separation as the head turns',
    need: NEEDS.head,
    study: moving('yaw'),
    draw: turnPlot,
  }),
  tolerance: entry({
    description: 'separation with the usual errors in drivers and head',
    async study({ design, pose, listener, settings }, context) {
      const [solution, scene] = await placed(design, { pose, listener }, context);
      const asked = { ...(design.room && { trials: ROOM_TRIALS }), ...settings };
      return context.run(toleranceStudy(solution, scene, toleranceSettings(asked, !scene.simulated)));
    },
    draw: tolerancePlot,
  }),
  tracker: entry({
    description: 'separation for people against a head tracker’s error and delay',
    need: NEEDS.following,
    async study({ design }, context) {
      const following = await context.run(followingOf(await context.solution(withoutSurroundings(design))));
      return context.run(trackerStudy(following, await loadPanel(BUILT_IN_PANEL, context.loader)));
    },
    draw: trackerPlot,
  }),
};
