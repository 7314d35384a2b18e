import { afterEach, expect, it, vi } from 'vitest';
import { openMicrophone } from '../../src/audio/microphone.ts';

afterEach(() => vi.unstubAllGlobals());

it('opens a pair, and refuses surround, in a browser that tells no channel count', async () => {
  const tracks = [{ getSettings: () => ({ echoCancellation: false }), stop: vi.fn() }];
  const stream = { getAudioTracks: () => tracks, getTracks: () => tracks };
  vi.stubGlobal('isSecureContext', true);
  vi.stubGlobal('navigator', { mediaDevices: { getUserMedia: async () => stream } });
  expect(await openMicrophone()).toBe(stream);
  await expect(openMicrophone('', 6)).rejects.toThrow('cannot ask an input for 6 channels');
  expect(tracks[0].stop).toHaveBeenCalledOnce();
});
