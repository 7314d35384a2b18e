import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { chromiumPath, useApp } from '../support/browser.ts';
import { useFolder } from '../support/cli.ts';
import { packageFile, program } from '../support/outside.ts';
import { opentrack, serveTracker } from '../support/tracker.ts';

const ffmpeg = program('ffmpeg', 'ffmpeg');
/** NASA's portrait of Eileen Collins, in the public domain. Its pupils are 43.5 pixels apart, around (225, 102). */
const portrait = packageFile('/usr/lib/python3/dist-packages/skimage/data/astronaut.png', 'python3-skimage');

const button = (page: Page, name: string) =>
  page.locator('osd-follow-controls').getByRole('button', { name });
const status = (page: Page) => page.locator('[data-contact]').textContent();
/** The store's pose, which the scene draws: front, left, up and yaw. */
const head = (page: Page): Promise<number[]> =>
  page.locator('osd-seat-card').evaluate((card) => {
    const { offset, yaw } = card.store.state.pose;
    return [...offset, yaw].map((value) => value + 0);
  });

describe.skipIf(!chromiumPath)('a head tracker', () => {
  const app = useApp();

  it('moves the head the right way on each axis, and lets it back to the seat when it stops', async () => {
    const { url, send } = await serveTracker('opentrack');
    const page = await app.openAt(`${url}#view=listen`, { serviceWorkers: 'block' });
    let packet = opentrack(0, 0, 0, 0, 0, 0);
    const sending = setInterval(() => send(packet), 10);
    onTestFinished(() => clearInterval(sending));
    send(Buffer.from('not a pose'));
    await button(page, 'Tracker').click();
    await expect.poll(() => status(page)).toMatch(/^\d+ poses\/s, \d+ ms old · \d+\sdropped$/);

    for (const [sent, expected] of [
      [opentrack(4, 0, 0, 0, 0, 0), [0, 0.04, 0, 0]],
      [opentrack(0, 3, 0, 0, 0, 0), [0, 0, 0.03, 0]],
      [opentrack(0, 0, 2, 0, 0, 0), [-0.02, 0, 0, 0]],
      [opentrack(0, 0, 0, 15, 5, 5), [0, 0, 0, -15]],
    ] as const) {
      packet = sent;
      await expect.poll(() => head(page)).toEqual(expected);
    }
    expect(await page.getByRole('button', { name: 'Undo' }).isDisabled()).toBe(true);

    await button(page, 'I am in the seat').click();
    await expect.poll(() => head(page)).toEqual([0, 0, 0, 0]);
    packet = opentrack(-4, 0, 0, 5, 0, 0);
    await expect.poll(() => head(page)).toEqual([0, -0.04, 0, 10]);
    clearInterval(sending);
    await expect.poll(() => head(page)).toEqual([0, 0, 0, 0]);
    expect(await status(page)).toContain('back to the seat');
    await page.getByRole('navigation').getByText('Design', { exact: true }).click();
    await page.getByText('has lost the head').waitFor();
  });

  it('says how to set one up when the server has none', async () => {
    const page = await app.open('#view=listen');
    await button(page, 'Tracker').click();
    expect(await page.locator('osd-follow-controls [role=alert]').textContent()).toContain('--tracker');
    expect(await button(page, 'Off').getAttribute('aria-pressed')).toBe('true');
    expect(app.problems.splice(0)).toEqual([expect.stringContaining('404')]);
  });
});

describe.skipIf(!chromiumPath || !ffmpeg || !portrait)('the webcam', () => {
  const film = useFolder().path('camera.y4m');
  const app = useApp({
    args: [
      '--use-fake-device-for-media-stream',
      '--use-fake-ui-for-media-stream',
      `--use-file-for-fake-video-capture=${film}`,
    ],
  });
  /** A 60° lens on 640 pixels, and pupils 63 mm apart. */
  const distanceAt = (zoom: number) => ((320 / Math.tan(Math.PI / 6)) * 0.063) / (43.5 * zoom);

  /** Chromium reads its one frame again and again, so writing over it moves the picture. */
  function show(zoom: number, right: number, up: number, flag = 'r+') {
    const [x, y] = [Math.round(640 + 225 * zoom - 320 - right), Math.round(640 + 102 * zoom - 240 + up)];
    const filter = `scale=${512 * zoom}:-1,pad=iw+1280:ih+1280:640:640:gray,crop=640:480:${x}:${y}`;
    const args = `-v error -r 30 -i ${portrait} -vf ${filter},setsar=1 -pix_fmt yuv420p -f yuv4mpegpipe -`;
    writeFileSync(film, execFileSync(ffmpeg, args.split(' ')), { flag });
  }

  it('finds a moved portrait within 5 mm sideways and 5% in distance, and then lets go of the camera', async () => {
    show(1.5, 0, 0, 'w');
    const page = await app.open('#view=listen');
    await button(page, 'Webcam').waitFor();
    const camera = await page.evaluateHandle(() => {
      const streams: MediaStream[] = [];
      const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
      navigator.mediaDevices.getUserMedia = async (wanted) => streams[streams.push(await open(wanted)) - 1];
      return streams;
    });
    const hasFaceWorker = () => page.workers().some((worker) => worker.url().includes('face'));
    expect(hasFaceWorker()).toBe(false);
    await button(page, 'Webcam').click();
    /** The head once the smoothing has settled, from a fresh pose. */
    async function settled() {
      await page.waitForTimeout(1500);
      await expect.poll(() => status(page)).toContain('poses/s');
      return head(page);
    }
    await settled();
    await button(page, 'I am in the seat').click();
    await settled();

    for (const [zoom, right, up] of [
      [1.5, 120, 0],
      [1.5, -100, 40],
      [2, 0, 0],
      [1.25, -60, -30],
      [1, 40, 0],
    ]) {
      show(zoom, right, up);
      // The listener's left is the picture's right. A portrait looks into the lens from wherever it is,
      // so the head's centre is 8 cm further along the line from the lens to the eyes.
      const metres = 0.063 / (43.5 * zoom);
      const further = 1 + 0.08 / Math.hypot(distanceAt(zoom), right * metres);
      const errors = async () => {
        const [x, y, z] = await settled();
        const distance = (distanceAt(1.5) + 0.08 - x) / (further * distanceAt(zoom));
        return [distance - 1, y - further * right * metres, z - up * metres];
      };
      // Within 0.05, 0.005 and 0.005.
      await expect.poll(errors).toEqual([1, 2, 2].map((digits) => expect.closeTo(0, digits)));
    }

    await button(page, 'Off').click();
    expect(await camera.evaluate((streams) => streams.map(({ active }) => active))).toEqual([false]);
    await expect.poll(hasFaceWorker).toBe(false);
    expect(await head(page)).toEqual([0, 0, 0, 0]);
  });

  it.each(['facemesh.bin', '*.wasm'])('says so, and switches off, if %s does not come', async (file) => {
    show(1.5, 0, 0, 'w');
    const page = await app.open('#view=listen');
    await page.context().route(`**/assets/face/${file}`, (route) => route.fulfill({ status: 404 }));
    await button(page, 'Webcam').click();
    expect(await page.locator('osd-follow-controls [role=alert]').textContent()).toContain(
      'could not be loaded',
    );
    expect(await button(page, 'Off').getAttribute('aria-pressed')).toBe('true');
    await page.context().close();
    app.problems.length = 0;
  });

  it('takes its pictures from a video element in a browser that has no other way', async () => {
    show(1.5, 0, 0, 'w');
    const page = await app.open('#view=listen');
    await page.evaluate('delete globalThis.MediaStreamTrackProcessor');
    await button(page, 'Webcam').click();
    await expect.poll(() => status(page)).toContain('poses/s');
  });
});
