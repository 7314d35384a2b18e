import { InputError } from '../../numeric/input-error.ts';

/** From miniDSP's manuals. Each has four outputs with one FIR filter apiece, and `taps` to share among them. */
export const MINIDSP_DEVICES = {
  '2x4-hd': { label: '2x4 HD', sampleRate: 96000, taps: 4096 },
  flex: { label: 'Flex', sampleRate: 96000, taps: 4096 },
  nanosharc: { label: 'nanoSHARC', sampleRate: 96000, taps: 3400 },
} as const;

export type MinidspDevice = keyof typeof MINIDSP_DEVICES;
export const MINIDSP_DEVICE_NAMES = Object.keys(MINIDSP_DEVICES) as MinidspDevice[];

export function minidspNamed(device: string): (typeof MINIDSP_DEVICES)[MinidspDevice] {
  const known = MINIDSP_DEVICE_NAMES.find((name) => name === device.toLowerCase());
  if (!known) throw new InputError(`device: "${device}" is not one of ${MINIDSP_DEVICE_NAMES.join(', ')}.`);
  return MINIDSP_DEVICES[known];
}
