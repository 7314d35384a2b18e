import { InputError } from '../numeric/input-error.ts';

/** Each of these changes the sound as it goes, and mixes the two channels into one. */
const PROCESSING = {
  echoCancellation: 'echo cancellation',
  autoGainControl: 'gain control',
  noiseSuppression: 'noise suppression',
} as const;

const MISSING = 'That input was not found. Plug it in, or choose another.';
const REASONS: Record<string, string> = {
  NotAllowedError: 'The browser may not use the microphone. Allow it in the address bar, and try again.',
  NotFoundError: MISSING,
  OverconstrainedError: MISSING,
  NotReadableError: 'The input could not be opened. Close other programs that use it, and try again.',
};

function faultOf(settings: MediaTrackSettings, channels: number): string | undefined {
  const on = Object.entries(PROCESSING).find(([name]) => settings[name as keyof typeof PROCESSING]);
  if (on) return `This browser will not turn off ${on[1]} for the input. Try another browser.`;
  const { channelCount } = settings;
  // Safari neither takes a channel count nor tells one. A pair is let through, and its meters show a dead side.
  if (channelCount === undefined)
    return channels > 2
      ? `This browser cannot ask an input for ${channels} channels. Play a file, or try another browser.`
      : undefined;
  if (channels > 2 && channelCount < channels)
    return `This input gives the browser ${channelCount} of the ${channels} channels that are needed. Play a file, or export to an engine that runs live.`;
  if (channelCount === 1)
    return 'This input has one channel, and two are needed: left and right. Choose a stereo input.';
  return undefined;
}

/** An input of two or more channels, with the browser's speech processing off. The caller stops its tracks. */
export async function openMicrophone(deviceId?: string, channels = 2): Promise<MediaStream> {
  if (!isSecureContext) throw new InputError('Browsers record only on https or localhost addresses.');
  const stream = await navigator.mediaDevices
    .getUserMedia({
      audio: {
        deviceId: deviceId ? { exact: deviceId } : undefined,
        channelCount: { ideal: channels },
        echoCancellation: false,
        autoGainControl: false,
        noiseSuppression: false,
      },
    })
    .catch((error: Error) => {
      throw new InputError(REASONS[error.name] ?? `The input could not be opened: ${error.message}`);
    });
  const fault = faultOf(stream.getAudioTracks()[0].getSettings(), channels);
  if (!fault) return stream;
  stream.getTracks().forEach((track) => track.stop());
  throw new InputError(fault);
}

/** The inputs other than the default. A browser names them only once the page may use a microphone. */
export async function listInputs(): Promise<MediaDeviceInfo[]> {
  const devices = isSecureContext ? await navigator.mediaDevices.enumerateDevices() : [];
  return devices.filter(({ kind, deviceId }) => kind === 'audioinput' && !['', 'default'].includes(deviceId));
}
