// The app's own AudioWorklet beside Chromium's ConvolverNodes, each rendering the same noise through the same filters.
import type { Page } from 'playwright-core';
import { WORKLET_NAME, type WorkletOptions } from '../src/audio/messages.ts';
import {
  WORKLET_CATEGORIES,
  workletScript,
  inChromium,
  named,
  processorSeconds,
  traced,
} from './browser-session.ts';
import { assertAgree, duration, median, printHeading, printRow, times, verdict } from './measure.ts';

const WORK = { sampleRate: 48000, block: 128, inputs: 2, outputs: 8, taps: 16384, seconds: 10 };
const SURROUND = { inputs: 12, outputs: 6, taps: 4096 };
const RUNS = 5;
const FILTER_CHANGES = 41;
/** Blocks that the compiler gets to settle, before the worst is looked for. */
const WARM_UP_BLOCKS = 1000;

/** Our worklet, or ConvolverNodes that each hold this many of the filters. */
type Engine = 'worklet' | 1 | 2 | 4;

interface Rendered {
  seconds: number;
  /** A stretch from the end of each output. */
  samples: number[];
}

/** Runs in the page, so it uses nothing from outside itself. */
async function renderInPage(
  job: typeof WORK & { engine: Engine; script: string; name: string; changes: number },
): Promise<Rendered> {
  const { sampleRate, block, outputs, taps, seconds, engine } = job;
  let seed = 1;
  const noise = (length: number, peak: number): Float32Array<ArrayBuffer> =>
    new Float32Array(length).map(() => peak * ((seed = (seed * 16807) % 2147483647) / 2 ** 30 - 1));
  const bufferOf = (channels: Float32Array<ArrayBuffer>[]): AudioBuffer => {
    const buffer = new AudioBuffer({
      sampleRate,
      numberOfChannels: channels.length,
      length: channels[0].length,
    });
    channels.forEach((samples, channel) => buffer.copyToChannel(samples, channel));
    return buffer;
  };
  const channels = Array.from({ length: outputs }, (_, m) => m);
  const responses = channels.map(() => Array.from({ length: job.inputs }, () => noise(taps, 0.003)));
  const context = new OfflineAudioContext(outputs, seconds * sampleRate, sampleRate);
  const buffer = bufferOf(responses[0].map(() => noise(context.length, 0.5)));
  const source = new AudioBufferSourceNode(context, { buffer });

  if (engine === 'worklet') {
    await context.audioWorklet.addModule(job.script);
    const processorOptions: WorkletOptions = {
      programme: { spec: { kind: 'fir', filters: { sampleRate, responses } }, ceiling: 1 },
      volume: 1,
      channels,
      trims: channels.map(() => ({ gain: 1, delay: 0 })),
    };
    const node = new AudioWorkletNode(context, job.name, { outputChannelCount: [outputs], processorOptions });
    source.connect(node).connect(context.destination);
    for (let change = 0; change < job.changes; change++)
      node.port.postMessage({ kind: 'programme', programme: processorOptions.programme });
    // An answer shows that its filters are set up, as a ConvolverNode's are before the clock starts.
    await new Promise((resume) => {
      node.port.onmessage = resume;
      node.port.postMessage({ kind: 'peaks' });
    });
  } else {
    const merger = new ChannelMergerNode(context, { numberOfInputs: outputs });
    const split = (node: AudioNode): AudioNode =>
      node.connect(new ChannelSplitterNode(context, { numberOfOutputs: 2 }));
    const convolver = (...filters: Float32Array<ArrayBuffer>[]): AudioNode =>
      new ConvolverNode(context, { buffer: bufferOf(filters), disableNormalization: true });
    const inputs = split(source);
    responses.forEach(([left, right], m) => {
      if (engine === 1) {
        [left, right].forEach((filter, n) => inputs.connect(convolver(filter), n).connect(merger, 0, m));
      } else if (engine === 2) {
        const both = split(source.connect(convolver(left, right)));
        for (const n of [0, 1]) both.connect(merger, n, m);
      } else if (m % 2 === 0) {
        const pair = split(source.connect(convolver(left, responses[m + 1][0], right, responses[m + 1][1])));
        for (const n of [0, 1]) pair.connect(merger, n, m + n);
      }
    });
    merger.connect(context.destination);
  }

  source.start();
  const began = performance.now();
  const rendered = await context.startRendering();
  const elapsed = (performance.now() - began) / 1000;
  // Our limiter looks one block ahead.
  const end = rendered.length - (engine === 'worklet' ? 0 : block);
  return {
    seconds: elapsed,
    samples: channels.flatMap((m) => [...rendered.getChannelData(m).subarray(end - 4096, end)]),
  };
}

function render(page: Page, engine: Engine, changes = 0, work = WORK): Promise<Rendered> {
  const script = workletScript();
  return page.evaluate(renderInPage, { ...work, engine, changes, script, name: WORKLET_NAME });
}

async function medianRender(page: Page, engine: Engine): Promise<Rendered> {
  const runs: Rendered[] = [];
  for (let run = 0; run < RUNS; run++) runs.push(await render(page, engine));
  return { seconds: median(runs.map(({ seconds }) => seconds)), samples: runs[0].samples };
}

export const benchLive = (): Promise<void> =>
  inChromium(async (session) => {
    const { browser, page, url } = session;
    const { sampleRate, block, outputs, taps, seconds } = WORK;
    await page.route(url, (route) => route.fulfill({ contentType: 'text/html', body: '' }));
    await page.goto(url);

    const ours = await medianRender(page, 'worklet');
    let best = Infinity;
    for (const engine of [1, 2, 4] as const) {
      const theirs = await medianRender(page, engine);
      assertAgree(`ConvolverNodes of ${engine} filters`, ours.samples, theirs.samples, 1e-5);
      best = Math.min(best, theirs.seconds);
    }
    const trace = await traced(session, WORKLET_CATEGORIES, () => render(page, 'worklet'));
    const blocks = named(trace, 'AudioWorkletHandler::Process').map(processorSeconds);
    const worst = Math.max(...blocks.slice(WARM_UP_BLOCKS));
    const changing = await traced(session, ['devtools.timeline'], () =>
      render(page, 'worklet', FILTER_CHANGES),
    );
    // The worklet's message handler, which also unpacks the filters.
    const changes = named(changing, 'FunctionCall')
      .filter(({ args }) => args?.data?.url?.includes('worklet-') && args.data.functionName !== 'process')
      .map(processorSeconds);
    const halfDeadline = block / sampleRate / 2;

    const perBlock = (total: number): string => duration((total * block) / (seconds * sampleRate));
    printHeading(
      `The live convolver, 2 → ${outputs} at ${taps} taps`,
      'Work',
      'OSD',
      'ConvolverNodes',
      'Target',
    );
    printRow(
      `A block of ${block} samples, on average`,
      perBlock(ours.seconds),
      `${perBlock(best)} (${times(best / ours.seconds)})`,
      verdict('no slower', ours.seconds <= best),
    );
    printRow(
      `The worst of ${blocks.length - WARM_UP_BLOCKS} blocks`,
      duration(worst),
      '',
      verdict(duration(halfDeadline), worst < halfDeadline),
    );
    const surround = await traced(session, WORKLET_CATEGORIES, () =>
      render(page, 'worklet', 0, { ...WORK, ...SURROUND }),
    );
    const worstOfSurround = Math.max(
      ...named(surround, 'AudioWorkletHandler::Process').slice(WARM_UP_BLOCKS).map(processorSeconds),
    );
    printRow(
      `The same for 7.1.4, ${SURROUND.inputs} → ${SURROUND.outputs} at ${SURROUND.taps} taps`,
      duration(worstOfSurround),
      '',
      verdict(duration(halfDeadline), worstOfSurround < halfDeadline),
    );
    printRow('Taking on new filters that are not yet transformed', duration(median(changes)), '', '');
    console.log(`\nWith Chromium ${browser.version()}.`);
  });
