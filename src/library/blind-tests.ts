// The sounds of a blind test.
import { fromSpherical, samePose, SEATED, type Pose } from '../acoustics/geometry.ts';
import { sharingFault } from '../studies/blind-tests/outputs.ts';
import { disguised, levelMatched, rendered, type Sound } from '../studies/blind-tests/stimuli.ts';
import { atSampleRate } from '../design/edit.ts';
import { headWithPinnae, isMeasuredPlant } from '../design/heads/index.ts';
import type { Design } from '../design/schema.ts';
import { convolveAll } from '../dsp/convolver.ts';
import type { ProcessorSpec } from '../dsp/processor-spec.ts';
import { burstsAtEar } from '../dsp/signals.ts';
import { BUILT_IN_PANEL, loadPanel } from '../design/heads/people.ts';
import { azimuthCues, choiceChances, SOURCE_DISTANCE } from '../judge/localisation/azimuths.ts';
import { listenerOf } from '../judge/localisation/listener.ts';
import { mean } from '../numeric/axis.ts';
import { eachInTurn } from '../numeric/task.ts';
import { InputError } from '../numeric/input-error.ts';
import { plantResponses, sourceResponses } from '../realise/responses.ts';
import type { Context } from './context.ts';
import { playbackProgrammes, type PlaybackRequest } from './playback.ts';

/** Three bursts. */
const SECONDS = 1.6;

interface BlindRequest extends Omit<PlaybackRequest, 'input'> {
  /** Set for a comparison. */
  rival: Design | 'stereo' | undefined;
  azimuths: number[];
}

/** The originals through one side of a design's A/B switch, each as loud at the seat as it was. */
async function reproduced(
  originals: Sound[],
  design: Design,
  side: 'design' | 'stereo',
  { design: { head }, sampleRate, ears }: BlindRequest,
  context: Context,
): Promise<Sound[]> {
  // One head hears both designs. A measured plant knows only its own loudspeakers, so it cannot be lent.
  const listener = ears?.listener ?? (head === design.head || isMeasuredPlant(head) ? undefined : head);
  const specAt = async (pose: Pose | undefined): Promise<ProcessorSpec> => {
    const request = { design, sampleRate, ears: pose && { pose, listener } };
    return (await playbackProgrammes(request, context))[side].spec;
  };
  const seat = design.seats?.[0] ?? SEATED;
  const spec = await specAt(ears?.pose);
  let atSeat: (sound: Sound, original: Sound) => Promise<Sound> = async (sound) => sound;
  if (!ears) {
    const [solution, scene] = await context.listen(atSampleRate(design, sampleRate), { listener });
    const plant = await context.run(plantResponses(solution.rig, scene, solution.problem.filter.sampleRate));
    atSeat = (feeds) => context.run(convolveAll(plant, feeds));
  } else if (!samePose(ears.pose, seat)) {
    const seated = await specAt(seat);
    atSeat = (_, original) => context.run(rendered(seated, original));
  }
  const sounds: Sound[] = [];
  for (const original of originals) {
    const sound = await context.run(rendered(spec, original));
    sounds.push(levelMatched(sound, await atSeat(sound, original), original));
  }
  return sounds;
}

/** [version][azimuth]. The versions are the design, any rival, and for a comparison on headphones the original. */
export async function blindStimuli(request: BlindRequest, context: Context): Promise<Sound[][]> {
  const { design, rival, azimuths, sampleRate, ears } = request;
  const fault = !ears && typeof rival === 'object' && sharingFault(design, rival);
  if (fault) throw new InputError(fault);

  const listener = ears?.listener ?? design.head;
  const head = await context.loader.head(headWithPinnae(listener));
  const bursts = burstsAtEar(0, sampleRate)[0].subarray(0, Math.round(SECONDS * sampleRate));
  const originals: Sound[] = [];
  for (const azimuth of azimuths) {
    const source = sourceResponses(head, [fromSpherical(azimuth, 0, SOURCE_DISTANCE)], sampleRate);
    originals.push(await context.run(convolveAll(source, [bursts])));
  }

  const versions = [await reproduced(originals, design, 'design', request, context)];
  if (rival === 'stereo') versions.push(await reproduced(originals, design, 'stereo', request, context));
  else if (rival) versions.push(await reproduced(originals, rival, 'design', request, context));
  if (rival && ears) versions.push(originals);
  const sounds = disguised(versions.flat());
  return versions.map((_, i) => sounds.slice(i * azimuths.length, (i + 1) * azimuths.length));
}

/**
 * What the modelled listener would answer in a localisation test, as the built-in panel's mean chance: [presented][perceived].
 * There is none for filters that undo a room or steer, whose sound no fixed early response describes.
 */
export async function blindPrediction(
  { design, azimuths, ears }: Pick<BlindRequest, 'design' | 'azimuths' | 'ears'>,
  context: Context,
): Promise<number[][] | undefined> {
  if (design.room?.invert || design.emphasis?.mode === 'hybrid' || isMeasuredPlant(design.head))
    return undefined;
  const { people } = await loadPanel(BUILT_IN_PANEL, context.loader);
  const recordedBy = await context.loader.head(headWithPinnae(ears?.listener ?? design.head));
  const cuesAt = await context.run(azimuthCues(await context.solution(design), recordedBy, azimuths));
  const scene = await context.placed(design, ears);
  // On headphones everyone gets the simulated listener's ears. On loudspeakers they use their own.
  const simulated = ears && cuesAt(scene);
  const each = await context.run(
    eachInTurn(people, function* ({ head }) {
      yield;
      const cues = simulated ?? cuesAt(scene.with({ head }));
      return cues.map((own) => choiceChances(listenerOf(head).locate(own), azimuths));
    }),
  );
  return azimuths.map((_, presented) =>
    azimuths.map((_, choice) => mean(each.map((own) => own[presented][choice]))),
  );
}
