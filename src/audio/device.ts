import { store } from '../app/state/store.ts';
import { InputError } from '../numeric/input-error.ts';
import { CLOSING_SECONDS, wait } from './graph.ts';
import { playback, type PlaybackState } from './playback-state.ts';
import { followOtherTabs, savedWiring } from './saved-wiring.ts';
import workletUrl from './worklet.ts?worker&url';

type Device = NonNullable<PlaybackState['device']>;

/** Web Audio's own limit on the channels of a node. */
const MAX_CHANNELS = 32;
let opened: Promise<AudioContext> | undefined;
let reviewed = Promise.resolve();

/** A warning about the device has done its work once the user plays again. */
const isSilent = (): boolean => !playback.state.playing;

export const canChooseDevice = (): boolean => 'setSinkId' in AudioContext.prototype;

/** The page's one audio context. It runs at the device's own rate, and only while something plays. */
export function openAudio(): Promise<AudioContext> {
  return (opened ??= open('').catch(forget));
}

function forget(error: unknown): never {
  opened = undefined;
  throw error;
}

const contextOn = (sinkId: string): AudioContext =>
  new AudioContext({ latencyHint: 'playback', ...(sinkId && { sinkId }) });

/**
 * Safari lets a context start only inside a click or a key press, and the filters are ready long after that. So it is
 * started once, now or in the next gesture, and then rests. Nothing may wait for this: it can stay pending for good.
 */
function unlock(context: AudioContext): void {
  const settled = new AbortController();
  const start = (): void =>
    void context
      .resume()
      .then(() => (playback.state.playing ? undefined : context.suspend()))
      // A context that was closed meanwhile refuses both.
      .catch(() => undefined)
      .finally(() => settled.abort());
  for (const type of ['click', 'keydown'])
    addEventListener(type, start, { capture: true, signal: settled.signal });
  start();
}

async function open(id: string): Promise<AudioContext> {
  if (!isSecureContext)
    throw new InputError('Browsers play this audio only on https or localhost addresses.');
  const context = contextOn(id);
  unlock(context);
  await context.audioWorklet.addModule(workletUrl);
  adopt(context, id, await listDevices(false));
  context.addEventListener('error', onFailure);
  navigator.mediaDevices.addEventListener('devicechange', onDeviceChange);
  // No event tells of a new sample rate, but it is set in another window.
  addEventListener('focus', onFocus);
  addEventListener('storage', followOtherTabs);
  return context;
}

/** A context keeps its first sample rate for life, so another device or rate needs a new one. */
export function reopen(id: string): Promise<AudioContext> {
  const old = openAudio();
  playback.set({ playing: false, wiringConfirmed: false });
  return (opened = old
    .then(async (context) => {
      context.removeEventListener('error', onFailure);
      await wait(CLOSING_SECONDS);
      await context.close();
      return open(id);
    })
    .catch(forget));
}

/** Looks at the device again, one look at a time. */
function review(rebuild: boolean): void {
  reviewed = reviewed.then(() => rebuildIfChanged(rebuild)).catch((error: unknown) => store.report(error));
}

async function rebuildIfChanged(evenIfUnchanged: boolean): Promise<void> {
  await openAudio();
  const { device } = playback.state;
  if (!device) return;
  if (device.id && !(await listDevices(false)).some(({ deviceId }) => deviceId === device.id)) {
    await reopen('');
    return store.notify(
      'warning',
      'The output device was unplugged. The system default is now chosen: check it before you play.',
      isSilent,
    );
  }
  const probe = contextOn(device.id);
  const { sampleRate, channels } = describe(probe, device.id);
  await probe.close();
  if (device !== playback.state.device) return;
  if (sampleRate !== device.sampleRate || channels !== device.channels) {
    await reopen(device.id);
    store.notify(
      'warning',
      `The output device now has ${channels} channels at ${sampleRate / 1000} kHz. Play again, and the filters are made for that.`,
      isSilent,
    );
  } else if (evenIfUnchanged) await reopen(device.id);
}

function interrupt(cause: string): void {
  const { playing, wiringConfirmed } = playback.state;
  playback.set({ playing: false, wiringConfirmed: false });
  if (playing || wiringConfirmed) store.notify('warning', cause, isSilent);
  review(true);
}

// The default device may now be another one, with other things plugged into it.
const onDeviceChange = (): void =>
  interrupt(
    'An audio device was plugged in or unplugged, so the sound is off. Check the output before you play.',
  );
const onFailure = (): void => interrupt('The output device stopped working. Check it before you play.');
const onFocus = (): void => review(false);

const describe = ({ destination, sampleRate }: AudioContext, id: string): Device => ({
  id,
  channels: Math.min(MAX_CHANNELS, destination.maxChannelCount),
  sampleRate,
});

function adopt(context: AudioContext, id: string, listed: MediaDeviceInfo[]): void {
  const { destination } = context;
  const device = describe(context, id);
  // All the channels are always opened, so that nothing downstream spreads two of them over the rest.
  if (device.channels > 0) destination.channelCount = device.channels;
  destination.channelInterpretation = 'discrete';
  // A change of device stops the sound, but the first opening is what Play was waiting for.
  const playing = playback.state.playing && !playback.state.device;
  const ids = listed.map(({ deviceId }) => deviceId);
  playback.set({ device, wiring: savedWiring(device, ids), wiringConfirmed: false, playing });
}

/** The devices other than the default. A browser names them only once the page may use a microphone. */
export async function listDevices(askPermission: boolean): Promise<MediaDeviceInfo[]> {
  const stream = askPermission ? await navigator.mediaDevices.getUserMedia({ audio: true }) : undefined;
  const devices = await navigator.mediaDevices.enumerateDevices();
  stream?.getTracks().forEach((track) => track.stop());
  return devices.filter(
    ({ kind, deviceId }) => kind === 'audiooutput' && !['', 'default'].includes(deviceId),
  );
}

/** A browser tells of a plugged or unplugged device only while it names devices to the page. */
export const seesDeviceChanges = async (): Promise<boolean> =>
  (await navigator.mediaDevices.enumerateDevices()).some(({ label }) => label !== '');
