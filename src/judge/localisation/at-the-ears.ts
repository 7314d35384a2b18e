// What reaches a listener's ears from each input of the filters that play: the direct sound and the next 5 ms.
import { cuesAtEars, HEARING_AXIS, type Cues } from '../../acoustics/auditory-bands.ts';
import type { Scene } from '../../acoustics/plant.ts';
import { EARLY_TIME, earlyScene } from '../../acoustics/room/early-scene.ts';
import { processAll } from '../../dsp/convolver.ts';
import { cascade, responseOf, type FilterMatrix } from '../../dsp/filter-matrix.ts';
import { createProcessor, type ProcessorSpec } from '../../dsp/processor-spec.ts';
import { eachInTurn, type Task } from '../../numeric/task.ts';
import { constantMatrix, multiply, TransferMatrix } from '../../numeric/transfer-matrix.ts';
import { realise } from '../../realise/realise.ts';
import { plantResponses } from '../../realise/responses.ts';
import { inputDrive } from '../../solve/drive.ts';
import { doneOnce, invertedRoom, kept, type Solution } from '../../solve/solution.ts';
import { bankOf, type Judged } from '../conditions.ts';
import { withEchoesUntil } from '../early-separation.ts';
import { earlyCues } from './recording.ts';

const BLOCK_SIZE = 16384;

export const columnOf = ({ responses }: FilterMatrix, input: number): Float32Array[] =>
  responses.map((row) => row[input]);

/**
 * [output][source]: what a processor gives for each source of `sources`, [input][source], played alone. The hybrid
 * steers by the ratio of its inputs, which is the same for any sound from one source, so this holds for it too.
 */
export function* responsesThrough(spec: ProcessorSpec, sources: FilterMatrix): Task<FilterMatrix> {
  if (spec.kind === 'fir') return cascade(sources, spec.filters);
  const feeds = yield* eachInTurn([...sources.responses[0].keys()], (n) =>
    processAll(createProcessor(spec, BLOCK_SIZE), columnOf(sources, n)),
  );
  return {
    sampleRate: sources.sampleRate,
    responses: feeds[0].map((_, m) => feeds.map((outputs) => outputs[m])),
  };
}

/** G for as long as its echoes can reach the first 5 ms, through filters that start `lead` samples before their peak. */
export const earlyPlant = ({ rig, problem }: Solution, scene: Scene, lead: number): Task<FilterMatrix> =>
  plantResponses(
    rig,
    withEchoesUntil(rig, scene, 2 * EARLY_TIME + lead / problem.filter.sampleRate),
    problem.filter.sampleRate,
  );

const writtenFeeds = doneOnce(function* (solution): Task<{
  feeds: FilterMatrix;
  lead: number;
  spectra: TransferMatrix;
}> {
  const { spec, bank } = yield* realise(solution);
  const feeds =
    spec.kind === 'fir'
      ? bank
      : yield* responsesThrough({ ...spec, before: undefined }, spec.before as FilterMatrix);
  return { feeds, lead: bank.latency, spectra: constantMatrix(() => responseOf(feeds, HEARING_AXIS)) };
});

const idealFeeds = kept((solution) => constantMatrix(() => inputDrive(solution, HEARING_AXIS)));

/** One input that feeds all of these. */
function allInputsAlike(feeds: TransferMatrix): TransferMatrix {
  const ones = new TransferMatrix(feeds.frequencies, feeds.columns, 1);
  for (const { re } of ones.entries) re.fill(1);
  return multiply(feeds, ones);
}

/** For each channel of the solution's programme, or for one sound in all of them `together`. */
export function* programmeCues(
  solution: Solution,
  scene: Scene,
  filters: Judged,
  together = false,
): Task<Cues[]> {
  const written = (yield* bankOf(solution, filters)) && (yield* writtenFeeds(solution));
  if (!written || !invertedRoom(solution)) {
    const feeds = written ? written.spectra : idealFeeds(solution);
    return cuesAtEars(solution.rig, earlyScene(scene), together ? allInputsAlike(feeds) : feeds);
  }
  // Filters that undo a room send late sounds to meet its echoes. Only a window in time leaves both out.
  const head = scene.head.coarse?.() ?? scene.head;
  const each = cascade(written.feeds, yield* earlyPlant(solution, scene.with({ head }), written.lead));
  const ears = together
    ? cascade({ ...each, responses: each.responses[0].map(() => [Float32Array.of(1)]) }, each)
    : each;
  return ears.responses[0].map((_, n) => earlyCues(columnOf(ears, n), ears.sampleRate));
}
