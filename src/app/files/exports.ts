import type { Design } from '../../design/schema.ts';
import {
  TARGET_NAMES,
  TARGETS,
  type DeviceKind,
  type TargetName,
} from '../../formats/exporters/catalogue.ts';
import { formatDb } from '../../numeric/format.ts';
import { fileStem } from './design-files.ts';
import { download } from './download.ts';
import { store } from '../state/store.ts';
import { runJob, type JobInput } from '../jobs/worker-bridge.ts';

export interface Export {
  label: string;
  description: string;
  /** What must be asked first. */
  device?: DeviceKind;
  write(design: Design, device?: string): Promise<void>;
}

async function writeFilters(design: Design): Promise<void> {
  store.notify('info', 'Designing the filters…');
  const { bytes, outputs, latencyMs, headroomDb, warnings } = await runJob('filtersWav', { design });
  const name = `${fileStem(design)}-filters.wav`;
  download(name, bytes);
  const summary = `${name} drives ${outputs} loudspeakers. It adds ${latencyMs.toFixed(1)} ms of latency and costs ${formatDb(headroomDb)} of headroom.`;
  store.notify(warnings.length > 0 ? 'warning' : 'info', [summary, ...warnings].join('\n'));
}

async function writeZip(design: Design, to: TargetName, device?: string): Promise<void> {
  store.notify('info', 'Preparing the files…');
  const { bytes, notes, warnings } = await runJob('exportZip', { design, to, device });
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
    write: (design: Design, device?: string) => writeZip(design, to, device),
  })),
];
