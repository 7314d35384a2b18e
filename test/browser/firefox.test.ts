import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { serveApp } from '../../src/cli/static-server.ts';
import { readDesign } from '../../src/design/parse.ts';
import { defaultDesign } from '../../src/design/presets.ts';
import { analyse } from '../../src/index.ts';
import { firefoxPath, launchFirefox } from '../support/firefox.ts';
import { ROOT } from '../support/outside.ts';
import { hasSoundServer, useSoundServer } from '../support/sound-server.ts';

const RATE = 48000;
const PATIENCE = { timeout: 40_000, interval: 200 };
const energy = (signal) => signal.reduce((sum, x) => sum + x * x, 0);

describe.skipIf(!firefoxPath || !hasSoundServer)('the app in Firefox', () => {
  const sound = useSoundServer(['front-left', 'front-right'], RATE);

  it('loads, solves, takes an edit, saves and plays', async () => {
    const downloads = mkdtempSync(join(tmpdir(), 'osd-firefox-'));
    const server = await serveApp(join(ROOT, 'dist/app'), 0);
    const browser = await launchFirefox(downloads, sound.env);
    onTestFinished(async () => {
      await browser.close();
      await server.close();
      rmSync(downloads, { recursive: true });
    });
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(String(error)));
    await page.goto(server.url);

    // `visible` makes Puppeteer look on every frame. Otherwise it waits for the document to change,
    // and so never sees what a shadow root gains after its first look.
    const find = (selector) => page.waitForSelector(`>>> ${selector}`, { visible: true });
    // A locator waits until its element is enabled and has stopped moving.
    const click = async (selector, options?) => (await find(selector)).asLocator().click(options);
    const press = (text) => click(`button::-p-text(${text})`);
    async function expectFiguresOf(design) {
      const { lossDb, people } = await analyse(design, { people: true });
      for (const [name, value] of Object.entries({ loss: lossDb, separation: people.separationDb.p50 })) {
        const figure = await find(`[data-figure=${name}]`);
        await expect
          .poll(() => figure.evaluate((one) => Number(one.dataset.value)), PATIENCE)
          .toBeCloseTo(value, 4);
      }
    }
    await expectFiguresOf(defaultDesign());

    await click('input[aria-label="Low span (°)"]', { count: 3 });
    await page.keyboard.type('80');
    await press('Save');
    const file = join(downloads, '3-way-for-a-real-head.json');
    const saved = await vi.waitFor(() => readDesign(readFileSync(file, 'utf8')), PATIENCE);
    expect(saved.ways[0].span).toBe(80);
    await expectFiguresOf(saved);

    const latest = sound.record();
    await click('nav[aria-label=Views] button::-p-text(Listen)');
    await press('Left ear');
    await click('osd-play-card >>> button[aria-label=Play]');
    // The design's own head sits in its seat, so the right ear gets next to nothing.
    await vi.waitFor(() => {
      const [left, right] = latest(RATE).map(energy);
      expect(left).toBeGreaterThan(0.01);
      expect(right / left).toBeLessThan(0.01);
    }, PATIENCE);
    expect(errors).toEqual([]);
  });
});
