import type { Design } from '../../design/schema.ts';
import {
  TARGET_NAMES,
  TARGETS,
  type DeviceKind,
  type TargetName,
} from '../../formats/exporters/catalogue.ts';
import { formatDb, messageOf } from '../../numeric/format.ts';
import { FORCE_HINT } from '../../realise/refusal.ts';
import { fileStem } from './design-files.ts';
import { download } from './download.ts';
import { store } from '../state/store.ts';
import { runJob, type JobInput } from '../jobs/worker-bridge.ts';

type Choices = { device?: string; force?: boolean };

export interface Export {
  label: string;
  description: string;
  /** What must be asked first. */
  device?: DeviceKind;
  write(design: Design, choices: Choices): Promise<void>;
}

async function writeFilters(design: Design, { force }: Choices): Promise<void> {
  store.notify('info', 'Designing the filters…');
  const { bytes, outputs, latencyMs, headroomDb, warnings } = await runJob('filtersWav', { design, force });
  const name = `${fileStem(design)}-filters.wav`;
  download(name, bytes);
  const summary = `${name} drives ${outputs} loudspeakers. It adds ${latencyMs.toFixed(1)} ms of latency and costs ${formatDb(headroomDb)} of headroom.`;
  store.notify(warnings.length > 0 ? 'warning' : 'info', [summary, ...warnings].join('\n'));
}

async function writeZip(design: Design, to: TargetName, choices: Choices): Promise<void> {
  store.notify('info', 'Preparing the files…');
  const { bytes, notes, warnings } = await runJob('exportZip', { design, to, ...choices });
  const name = `${fileStem(design)}-${to}.zip`;
  download(name, bytes);
  store.notify(
    warnings.length > 0 ? 'warning' : 'info',
    [`Saved ${name}.`, ...notes, ...warnings].join('\n'),
  );
}

/** `stem` names the file. */
export async function writeReport(stem: string, input: JobInput<'reportPage'>): Promise<void> {
  store.notify('info', 'Writing the report…');
  const { html } = await runJob('reportPage', { ...input, panel: store.state.panel });
  const name = `${stem}-report.html`;
  download(name, html);
  store.notify('info', `Saved ${name}. Open it in a browser to read it, print it or save it as PDF.`);
}

/** The Export menu. */
export const EXPORTS: Export[] = [
  {
    label: 'Filters as WAV',
    description: '32-bit float, for any convolver. Each loudspeaker in turn has a channel for each input.',
    write: writeFilters,
  },
  {
    label: 'Report',
    description: 'One page to print or send: verdict, figures beside stereo, plots and the drawing.',
    write: (design) => writeReport(fileStem(design), { designs: [design] }),
  },
  ...TARGET_NAMES.map((to) => ({
    ...TARGETS[to],
    write: (design: Design, choices: Choices) => writeZip(design, to, choices),
  })),
];

/** Exports the design as it stands. Filters that would endanger a driver are refused, with a way to insist. */
export async function runExport(item: Export, choices: Choices): Promise<void> {
  const { design } = store.state;
  try {
    await item.write(design, choices);
  } catch (error) {
    if (!messageOf(error).endsWith(FORCE_HINT)) return store.report(error);
    const offer = {
      title: 'Not exported: these filters would endanger a driver',
      facts: [],
      warnings: [messageOf(error).replace(FORCE_HINT, '').trim()],
      choices: [{ label: 'Export all the same', run: () => runExport(item, { ...choices, force: true }) }],
      // With the focus on the button, a second Enter would press it.
      unasked: true,
      holds: () => store.state.design === design,
    };
    store.set({ notice: undefined, offer });
  }
}
