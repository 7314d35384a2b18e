// The parts of the following benchmark that need Chromium.
import { WORKLET_NAME, type Command, type WorkletOptions } from '../src/audio/messages.ts';
import type { Design } from '../src/design/schema.ts';
import type { Playable } from '../src/dsp/processor-spec.ts';
import { openDesign, press } from '../test/support/listening.ts';
import {
  named,
  processorSeconds,
  traced,
  WORKLET_CATEGORIES,
  workletScript,
  type Session,
} from './browser-session.ts';

const [OUTPUTS, SECONDS, MOVES] = [6, 10, 120];
/** Blocks that the compiler gets to settle, before the worst is looked for. */
const WARM_UP_BLOCKS = 1000;

interface Job {
  programmes: Playable[];
  sampleRate: number;
  poseRate: number;
  outputs: number;
  seconds: number;
  script: string;
  name: string;
}

/** Runs in the page, so it uses nothing from outside itself. */
async function renderInPage({
  programmes,
  sampleRate,
  poseRate,
  outputs,
  seconds,
  script,
  name,
}: Job): Promise<void> {
  const context = new OfflineAudioContext(outputs, seconds * sampleRate, sampleRate);
  await context.audioWorklet.addModule(script);
  const channels = Array.from({ length: outputs }, (_, m) => m);
  const trims = channels.map(() => ({ gain: 1, delay: 0 }));
  const processorOptions: WorkletOptions = { programme: programmes[0], volume: 1, channels, trims };
  const node = new AudioWorkletNode(context, name, { outputChannelCount: [outputs], processorOptions });
  const source = new OscillatorNode(context, { type: 'sawtooth' });
  source.connect(node).connect(context.destination);
  source.start();
  for (let pose = 1; pose < seconds * poseRate; pose++) {
    void context.suspend(pose / poseRate).then(() => {
      node.port.postMessage({ kind: 'programme', programme: programmes[pose % programmes.length] });
      // The answer shows that the filters have been taken on.
      node.port.onmessage = () => void context.resume();
      node.port.postMessage({ kind: 'peaks' });
    });
  }
  await context.startRendering();
}

/** The processor seconds of each block of the app's worklet, while new filters keep coming. */
export async function workletBlocks(
  session: Session,
  programmes: Playable[],
  sampleRate: number,
  poseRate: number,
): Promise<number[]> {
  const { page, url } = session;
  await page.route(url, (route) => route.fulfill({ contentType: 'text/html', body: '' }), { times: 1 });
  await page.goto(url);
  const job = {
    programmes,
    sampleRate,
    poseRate,
    outputs: OUTPUTS,
    seconds: SECONDS,
    script: workletScript(),
    name: WORKLET_NAME,
  };
  const trace = await traced(session, WORKLET_CATEGORIES, () => page.evaluate(renderInPage, job));
  return named(trace, 'AudioWorkletHandler::Process').map(processorSeconds).slice(WARM_UP_BLOCKS);
}

/** Runs in the page: moves the Sideways slider, and waits each time for the filters to be posted to the worklet. */
async function slideInPage(slider: HTMLInputElement, moves: number): Promise<number[]> {
  const post = MessagePort.prototype.postMessage as (this: MessagePort, ...parts: unknown[]) => void;
  let posted: (() => void) | undefined;
  MessagePort.prototype.postMessage = function (this: MessagePort, command: Command, ...rest: unknown[]) {
    post.call(this, command, ...rest);
    if (command?.kind === 'programme') posted?.();
  };
  const seconds: number[] = [];
  for (let move = 1; move <= moves; move++) {
    await new Promise((resume) => setTimeout(resume, 50));
    slider.value = String(0.005 * (Math.abs((move % 48) - 24) - 12));
    const began = performance.now();
    await new Promise<void>((resume) => {
      posted = resume;
      slider.dispatchEvent(new Event('input', { bubbles: true }));
    });
    seconds.push((performance.now() - began) / 1000);
  }
  return seconds.slice(moves / 2);
}

/** By the clock, in the app on six stand-in outputs, while the page also redraws for each pose. */
export async function secondsToWorklet(
  { page, url }: Session,
  design: Design,
  sampleRate: number,
): Promise<number[]> {
  await page.addInitScript(`window.AudioContext = function () {
    const context = new OfflineAudioContext(${OUTPUTS}, ${sampleRate}, ${sampleRate});
    context.resume = context.suspend = async () => {};
    return context;
  };`);
  await page.goto(`${url}index.html#view=listen`);
  await openDesign(page, design);
  for (const button of ['Loudspeakers', 'Confirm the map', 'Pointer', 'Play']) await press(page, button);
  await page.locator('osd-play-card').getByText('Playing').waitFor();
  return page.getByRole('slider', { name: 'Sideways' }).evaluate(slideInPage, MOVES);
}
