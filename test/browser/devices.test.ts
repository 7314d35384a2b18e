import { describe, expect, it } from 'vitest';
import { chromiumPath, useApp } from '../support/browser.ts';
import { press, status } from '../support/listening.ts';

/** Lets a test set the device's rate, and see the streams that the page opens. Runs in the page. */
const SPIES = `
  window.AudioContext = class extends AudioContext {
    constructor(options) { super({ ...options, sampleRate: window.deviceRate ?? 48000 }); }
  };
  const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
  navigator.mediaDevices.getUserMedia = async (wanted) => (window.stream = await open(wanted));`;

/** Stands in for Safari's rule: until a context is resumed inside a click, it answers neither call. Runs in the page. */
const CLICK_TO_START = `
  window.AudioContext = class extends AudioContext {
    constructor(options) { super(options); super.suspend(); }
    resume() {
      if (window.event?.type === 'click') window.started = this;
      return window.started === this ? super.resume() : new Promise(() => {});
    }
    suspend() { return window.started === this ? super.suspend() : new Promise(() => {}); }
  };`;

describe.skipIf(!chromiumPath)('devices', () => {
  const app = useApp({ args: ['--use-fake-device-for-media-stream'] });

  async function open() {
    const page = await app.open('#view=listen', { permissions: ['microphone'] });
    await page.addInitScript(SPIES);
    await page.reload();
    return page;
  }
  const play = async (page) => {
    await press(page, 'Play');
    await expect.poll(() => status(page)).toMatch(/Playing/);
  };

  it('stops with a message for a new sample rate and for an unplugged device, and plays again', async () => {
    const page = await open();
    await press(page, 'Left ear');
    await play(page);
    await page.evaluate(`window.deviceRate = 32000; dispatchEvent(new Event('focus'))`);
    await page.getByText('now has 2 channels at 32 kHz').waitFor();
    expect(await status(page)).toBe('Silent');

    const devices = page.getByRole('combobox', { name: 'Device' });
    await devices.selectOption({ index: 1 });
    await expect.poll(() => devices.getAttribute('aria-busy')).toBe('false');
    await play(page);
    await page.evaluate(`navigator.mediaDevices.enumerateDevices = async () => [];
      navigator.mediaDevices.dispatchEvent(new Event('devicechange'))`);
    await page.getByText('The output device was unplugged.').waitFor();
    expect(await status(page)).toBe('Silent');
    expect(await devices.inputValue()).toBe('');
    await play(page);
  });

  it('says that the unplug guard is off, until the page may use a microphone', async () => {
    const page = await app.open('#view=listen');
    const note = page.getByText('The unplug guard is off');
    await note.waitFor();
    await page.context().grantPermissions(['microphone']);
    await note.waitFor({ state: 'detached' });
  });

  it('plays from a link where a context starts only inside a click', async () => {
    const page = await app.open('#view=listen');
    await page.addInitScript(CLICK_TO_START);
    await page.reload();
    await page.getByText(/2 channels at/).waitFor();
    await play(page);
    await expect.poll(() => page.evaluate('window.started?.state')).toBe('running');
  });

  it('plays a live input after a warning, and lets go of it on Esc', async () => {
    const page = await open();
    await press(page, 'Live input');
    await page.getByText('will howl').waitFor();
    await play(page);
    const level = async () =>
      Number(await page.getByRole('meter', { name: 'Left ear' }).getAttribute('aria-valuenow'));
    await expect.poll(level).toBeGreaterThan(-60);
    await page.keyboard.press('Escape');
    await expect.poll(() => page.evaluate('window.stream.active')).toBe(false);
  });
});
