// What listeners get of a design, and what upsets it.
import { withoutRoom } from '../../design/following.ts';
import { BUILT_IN_PANEL, loadPanel } from '../../design/heads/people.ts';
import { panelName } from '../../design/listener.ts';
import { stereoLike } from '../../design/presets.ts';
import { isInSeat } from '../../design/seat-edit.ts';
import { trackerStudy } from '../../judge/following/tracker-study.ts';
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
import type { Context } from '../context.ts';
import { seatedHearing } from '../people.ts';
import { entry, type Asked } from './entry.ts';

/** With a `panel`, its spread leads. People are judged on the direct sound, so a room's plot has none. */
async function separations({ design, pose, listener, panel }: Asked, context: Context): Promise<Separations> {
  const heard = await context.listen(design, { pose, listener });
  const [{ seat }, scene] = heard;
  const own = await context.run(separationCurve(heard));
  const seated = scene.simulated && isInSeat(design, scene.pose);
  const shift = seated ? HEAD_SHIFT : 0;
  const moved = seated ? await context.run(separationCurve(heard, shift)) : undefined;
  const curves = { pose: scene.pose, listener, own, moved };
  if (panel && seat.simulated && scene.simulated && !design.room) {
    const { figures, bands } = await seatedHearing({ design, panel, pose }, context);
    const stereo = (await seatedHearing({ design: stereoLike(design), panel, pose }, context)).bands;
    return { ...curves, people: { name: panelName(figures), own: bands, stereo } };
  }
  if (!scene.simulated) return curves;
  return {
    ...curves,
    stereo: await context.run(separationCurve(await context.stereo(design, { pose, listener }), shift)),
  };
}

const moving =
  (...movements: Movement[]) =>
  async ({ design, listener }: Asked, context: Context): Promise<Moved[]> =>
    context.run(
      movementStudy(
        await context.listen(design, { listener }),
        await context.stereo(design, { listener }),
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
    description: 'tone at the ears: for people, on the design’s head and off the seat',
    async study({ design, pose, panel }, context) {
      const solution = await context.seatedSolution(design);
      const people = solution.seat.simulated
        ? await seatedHearing({ design, pose, panel }, context)
        : undefined;
      return { ...(await context.run(toneCurves(solution))), people };
    },
    draw: tonePlot,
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
      const [solution, scene] = await context.listen(design, { pose, listener });
      const asked = { ...(design.room && { trials: ROOM_TRIALS }), ...settings };
      return context.run(toleranceStudy(solution, scene, toleranceSettings(asked, !scene.simulated)));
    },
    draw: tolerancePlot,
  }),
  tracker: entry({
    description: 'separation for people against a head tracker’s error and delay',
    need: NEEDS.following,
    async study({ design }, context) {
      const following = await context.run(followingOf(await context.solution(withoutRoom(design))));
      return context.run(trackerStudy(following, await loadPanel(BUILT_IN_PANEL, context.loader)));
    },
    draw: trackerPlot,
  }),
};
