// From a pose to the sound, for a 3-way at 1024 taps on KEMAR: the solver and the audio path in Node, then in Chromium.
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Pose } from '../src/acoustics/geometry.ts';
import { makeDesign } from '../src/design/parse.ts';
import { defaultDesign } from '../src/design/presets.ts';
import { Crossfader, glideFrames } from '../src/dsp/crossfader.ts';
import { Limiter } from '../src/dsp/limiter.ts';
import type { Playable } from '../src/dsp/processor-spec.ts';
import { RENDER_QUANTUM, silence } from '../src/dsp/processor.ts';
import { Trimmer } from '../src/dsp/trimmer.ts';
import { contextFor } from '../src/library/context.ts';
import { followedProgramme } from '../src/library/follow-playback.ts';
import { inChromium } from './browser-session.ts';
import { secondsToWorklet, workletBlocks } from './following-browser.ts';
import { duration, median, percentile, printHeading, printRow, verdict } from './measure.ts';

const [RATE, POSE_RATE, MINUTES] = [48000, 60, 10];
/** The compiler's threads count as processor time too, until it has settled. */
const [WARM_UP_POSES, TIMED_POSES] = [900, 360];
/** In the long run every pose is played, but only one in this many is solved anew. */
const SOLVE_EVERY = 30;
const design = makeDesign({ ...defaultDesign(), filter: { taps: 1024 } });
const context = contextFor({});

/** A sway of ±12 cm every 6 s, with a slower lean and turn, so that no pose comes twice. */
function poseAt(index: number): Pose {
  const wave = (seconds: number): number => Math.sin((2 * Math.PI * index) / POSE_RATE / seconds);
  return { offset: [0.05 * wave(7.3), 0.12 * wave(6), 0.01 * wave(3.1)], yaw: 15 * wave(4.7) };
}

async function programmeAt(index: number): Promise<Playable> {
  const request = { design, sampleRate: RATE, ears: undefined, pose: poseAt(index) };
  const { programme, held } = await followedProgramme(request, context);
  if (!programme) throw new Error(held);
  return programme;
}

/** Processor time for each pose, with the protection check and the convolver's transforms. */
async function solvingSeconds(): Promise<number[]> {
  const seconds: number[] = [];
  for (let index = 0; index < WARM_UP_POSES + TIMED_POSES; index++) {
    const before = process.cpuUsage();
    await programmeAt(index);
    const { user, system } = process.cpuUsage(before);
    seconds.push((user + system) / 1e6);
  }
  return seconds.slice(WARM_UP_POSES);
}

/** The worklet's chain, as fast as it will go. */
async function longRun(): Promise<{ allocated: number; memory: number[] }> {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  let programme = await programmeAt(0);
  const fader = new Crossfader(programme, RENDER_QUANTUM, RATE, 1);
  const trims = Array.from({ length: fader.outputs }, () => ({ gain: 1, delay: 0 }));
  const trimmer = new Trimmer(trims, RENDER_QUANTUM, RATE);
  const limiter = new Limiter(fader.outputs, RENDER_QUANTUM, RATE);
  const input = silence(2, RENDER_QUANTUM).map((block) => block.map(() => Math.random() - 0.5));
  const [feeds, trimmed, limited] = [0, 1, 2].map(() => silence(fader.outputs, RENDER_QUANTUM));
  const blocksBy = (index: number): number => Math.floor((index * RATE) / POSE_RATE / RENDER_QUANTUM);
  const bytesFor = (blocks: number): number => {
    const before = getHeapStatistics().used_heap_size;
    for (let block = 0; block < blocks; block++) {
      fader.process(input, feeds);
      trimmer.process(feeds, trimmed);
      limiter.process(trimmed, limited);
    }
    return getHeapStatistics().used_heap_size - before;
  };

  const perMinute = 60 * POSE_RATE;
  const [bytes, memory] = [new Float64Array(perMinute), [] as number[]];
  for (let index = 0; index < MINUTES * perMinute; index++) {
    if (index % SOLVE_EVERY === 0) programme = await programmeAt(index);
    fader.change(structuredClone(programme));
    // Asking for the heap's size allocates too.
    bytes[index % perMinute] = bytesFor(blocksBy(index + 1) - blocksBy(index)) - bytesFor(0);
    if ((index + 1) % perMinute > 0) continue;
    // Buffers are freed a collection after the objects that held them.
    for (const pass of [collect, collect]) pass();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    memory.push(heapUsed + arrayBuffers);
  }
  // A collection that falls inside the measuring spoils a reading now and then.
  return { allocated: percentile(bytes, 0.95), memory };
}

export async function benchFollowing(): Promise<void> {
  const solving = await solvingSeconds();
  printHeading('Following, a 3-way at 1024 taps on KEMAR', 'Work', 'OSD', 'Target');
  printRow(
    'A pose becomes filters, median',
    duration(median(solving)),
    verdict('5 ms', median(solving) < 0.005),
  );
  printRow('The same, 95th percentile', duration(percentile(solving, 0.95)), '');
  const { allocated, memory } = await longRun();
  const megabytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MB`;
  const [early, late] = [memory[1], memory[MINUTES - 1]];
  printRow(
    'Allocated by the blocks between two poses',
    `${allocated} bytes`,
    verdict('none', allocated <= 0),
  );
  printRow(
    `Memory after 2 and ${MINUTES} minutes of sound`,
    `${megabytes(early)}, ${megabytes(late)}`,
    verdict('flat', late < 1.05 * early),
  );
}

export async function benchFollowingLive(): Promise<void> {
  const programmes = await Promise.all([0, 1, 2, 3].map(programmeAt));
  const [blocks, sending] = await inChromium(async (session) => [
    await workletBlocks(session, programmes, RATE, POSE_RATE),
    await secondsToWorklet(session, design, RATE),
  ]);
  // It may just miss a block, then it glides in, and the limiter looks one block ahead.
  const playing = (glideFrames(RATE, RENDER_QUANTUM) + 2 * RENDER_QUANTUM) / RATE;
  const heard = median(sending) + playing;
  const [worst, halfDeadline] = [Math.max(...blocks), RENDER_QUANTUM / RATE / 2];

  printHeading('Following, in Chromium', 'Work', 'OSD', 'Target');
  printRow('From a pose in the page to the worklet, median', duration(median(sending)), '');
  printRow('From there until fully heard, at most', duration(playing), '');
  printRow('The two together', duration(heard), verdict('30 ms', heard < 0.03));
  printRow(
    `The worst of ${blocks.length} blocks at ${POSE_RATE} poses a second`,
    duration(worst),
    verdict(duration(halfDeadline), worst < halfDeadline),
  );
}
