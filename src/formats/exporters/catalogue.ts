// What can be exported, in one table. A target's code loads when it is used, so menus and help stay light.
import type { Target } from './target.ts';

/** What `device` names: words from a playback device's name, a miniDSP's model, or a model if the DSP is a miniDSP. */
export type DeviceKind = 'windows' | 'minidsp' | 'dsp';

interface Listed {
  label: string;
  description: string;
  /** The most channels of input that it takes, if it has a limit. */
  maxInputs?: number;
  device?: DeviceKind;
  load(): Promise<{ target: Target }>;
}

const LISTED = {
  camilladsp: {
    label: 'CamillaDSP',
    description: 'Filters and a YAML configuration, for version 4.',
    load: () => import('./camilladsp.ts'),
  },
  camilladsp3: {
    label: 'Version 3 of CamillaDSP',
    description: 'The same, in its older spelling.',
    load: () => import('./camilladsp3.ts'),
  },
  brutefir: {
    label: 'BruteFIR',
    description: 'Raw coefficients and brutefir.conf.',
    load: () => import('./brutefir.ts'),
  },
  ffmpeg: {
    label: 'ffmpeg',
    description: 'A filter graph that renders any audio file.',
    load: () => import('./ffmpeg.ts'),
  },
  pipewire: {
    label: 'PipeWire',
    description: 'A filter-chain: a sink for Linux.',
    load: () => import('./pipewire.ts'),
  },
  'equalizer-apo': {
    label: 'Equalizer APO',
    description: 'Filters and a configuration for Windows.',
    maxInputs: 8,
    device: 'windows',
    load: () => import('./equalizer-apo.ts'),
  },
  'true-stereo': {
    label: 'True stereo',
    description: 'One file in the order LL, LR, RL, RR, for a single pair and a plug-in convolver.',
    maxInputs: 2,
    load: () => import('./true-stereo.ts'),
  },
  minidsp: {
    label: 'miniDSP',
    description: 'Filters cut to fit a 2x4 HD or a Flex, one for each pair.',
    maxInputs: 2,
    device: 'minidsp',
    load: () => import('./minidsp.ts'),
  },
  biquads: {
    label: 'Inverse and biquads',
    description: 'The inverse alone, with the crossovers as biquads.',
    maxInputs: 2,
    device: 'dsp',
    load: () => import('./biquads.ts'),
  },
  drawing: {
    label: 'Baffle drawing',
    description: 'With dimensions, as SVG at true scale and as DXF.',
    load: () => import('./drawing.ts'),
  },
  frd: {
    label: 'Target responses',
    description: 'One FRD file for each driver, for crossover tools.',
    load: () => import('./frd.ts'),
  },
} satisfies Record<string, Listed>;

export type TargetName = keyof typeof LISTED;
export const TARGETS: Record<TargetName, Listed> = LISTED;
export const TARGET_NAMES = Object.keys(TARGETS) as TargetName[];
