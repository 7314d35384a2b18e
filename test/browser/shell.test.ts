import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { describe, expect, it } from 'vitest';
import { meanSeparationDb } from '../../src/judge/separation.ts';
import { makeDesign, readDesign, writeDesign } from '../../src/design/parse.ts';
import { defaultDesign, PRESETS } from '../../src/design/presets.ts';
import { readWav } from '../../src/formats/wav.ts';
import { analyse } from '../../src/library/analyse.ts';
import { Context } from '../../src/library/context.ts';
import { ResourceLoader } from '../../src/library/resource-loader.ts';
import { formatDb } from '../../src/numeric/format.ts';
import { worstLoss } from '../../src/solve/worst-loss.ts';
import { chromiumPath, useApp } from '../support/browser.ts';
import { unfold } from '../support/gestures.ts';

const loader = new ResourceLoader(async (path) => readFileSync(path));
const patiently = { timeout: 20_000 };
const twoWay = makeDesign({
  name: 'Desk pair',
  ways: [{ span: 90 }, { span: 12 }],
  crossovers: [{ frequency: 1500 }],
});

const field = (page, name) => page.getByRole('textbox', { name });
const button = (page, name) => page.getByRole('button', { name, exact: true });
const expectField = (page, name, text) =>
  expect.poll(() => field(page, name).inputValue(), patiently).toBe(text);
const expectError = (page, text) =>
  expect
    .poll(() => page.locator('[data-notice=error]').allTextContents(), patiently)
    .toEqual([expect.stringMatching(text)]);

async function type(page, name, text) {
  await field(page, name).fill(text);
  await page.keyboard.press('Enter');
}

async function expectFigure(page, name, value) {
  const figure = page.locator(`[data-figure="${name}"][data-value]`);
  await expect
    .poll(async () => Number(await figure.getAttribute('data-value')), patiently)
    .toBeCloseTo(value, 6);
}

const expectLossOf = async (page, design) =>
  expectFigure(page, 'loss', worstLoss(await loader.solution(design)).lossDb);

async function choose(page, menu, item) {
  await button(page, menu).click();
  await page.getByRole('menuitem', { name: item }).click();
}

async function openFile(page, name, content) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open').click()]);
  await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
}

async function downloaded(page, action) {
  const [file] = await Promise.all([page.waitForEvent('download'), action()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

describe.skipIf(!chromiumPath)('the app shell', { timeout: 90_000 }, () => {
  const app = useApp();

  it('starts solved', async () => {
    await expectLossOf(await app.open(), defaultDesign());
  });

  const free = PRESETS.filter(({ design }) => !design.room).toReversed();
  const batches = [
    ...Array.from({ length: Math.ceil(free.length / 4) }, (_, i) => free.slice(4 * i, 4 * i + 4)),
    ...PRESETS.filter(({ design }) => design.room).map((preset) => [preset]),
  ].map((presets) => [presets.map(({ name }) => name).join('; '), presets]);

  it.each(batches)('shows the library’s loss for %s', async (_, presets) => {
    const page = await app.open();
    for (const { name, design } of presets) {
      await choose(page, 'Presets', name);
      await expectLossOf(page, design);
    }
  });

  it('follows a typed edit, and undoes and redoes it', async () => {
    const page = await app.open();
    const edited = structuredClone(defaultDesign());
    edited.ways[1].span = 40;
    await type(page, 'Mid span', '40°');
    await expectLossOf(page, edited);
    await page.keyboard.press('Control+z');
    await expectLossOf(page, defaultDesign());
    expect(await button(page, 'Undo').isDisabled()).toBe(true);
    await button(page, 'Redo').click();
    await expectLossOf(page, edited);
  });

  it('ties spacing to span, steps with the arrows, and refuses what it cannot read', async () => {
    const page = await app.open();
    // A chord as long as the radius, 1.4 m, spans 60°.
    await type(page, 'Mid spacing', '140');
    await expectField(page, 'Mid span', '60');
    await field(page, 'Mid span').press('ArrowUp');
    await page.keyboard.press('Shift+ArrowDown');
    await expectField(page, 'Mid span', '60.45');
    await type(page, 'Mid distance', '2 yards');
    await expectField(page, 'Mid distance', '1.8288');
    await type(page, 'Low to Mid crossover', '1,400');
    await expectError(page, '1400 or 1.4');
    await page.keyboard.press('Escape');
    await expectField(page, 'Low to Mid crossover', `${defaultDesign().crossovers[0].frequency}`);
  });

  it('moves the listener without changing the loss', async () => {
    const page = await app.open();
    const solution = await loader.solution(defaultDesign());
    await unfold(page, 'listener');
    await type(page, /^Left/, '4');
    await page.getByRole('combobox', { name: 'Listen with another head' }).selectOption('sphere');
    const scene = await new Context(loader).scene(defaultDesign(), {
      pose: { offset: [0, 0.04, 0], yaw: 0 },
      listener: { model: 'sphere', radius: 0.0875 },
    });
    const typicalAt = async (offset) =>
      (await analyse(defaultDesign(), { offset, people: true })).people.separationDb.p50;
    const own = page.locator('[data-figure=separation] .reading', { hasText: 'Sphere' });
    await own.filter({ hasText: formatDb(meanSeparationDb(solution, scene)) }).waitFor();
    await expectFigure(page, 'separation', await typicalAt([0, 0.04, 0]));
    await expectLossOf(page, defaultDesign());
    await button(page, 'Reset the listener').click();
    await expectFigure(page, 'separation', await typicalAt([0, 0, 0]));
    expect(await own.count()).toBe(0);
  });

  it('makes the paper’s 3-way, and adds and removes ways', async () => {
    const page = await app.open();
    await button(page, 'From the paper…').click();
    await page.getByRole('combobox', { name: 'Set by' }).selectOption('nu');
    await button(page, 'Replace the design').click();
    await expect
      .poll(async () => Number(await field(page, 'High span').inputValue()), patiently)
      .toBeCloseTo(6.2, 1);
    await button(page, 'Add a way').click();
    expect(await field(page, / span /).count()).toBe(4);
    await button(page, 'Remove the Low way').click();
    expect(await field(page, / span /).count()).toBe(3);
  });

  it('keeps the design through a reload and in a shared link', async () => {
    const page = await app.open('', { permissions: ['clipboard-read', 'clipboard-write'] });
    await type(page, 'Low span', '120');
    await expectField(page, 'Low spacing', '242.5');
    await page.reload();
    await expectField(page, 'Low span', '120');
    await button(page, 'Share').click();
    await page.getByText('Link copied').waitFor();
    const link = await page.evaluate(() => navigator.clipboard.readText());
    const other = await app.open(new URL(link).hash);
    await expectField(other, 'Low span', '120');
    expect(await button(other, 'Undo').isDisabled()).toBe(true);
  });

  it('says that a link is damaged, and still starts', async () => {
    const page = await app.open('#d=AAAA');
    await expectError(page, 'This link');
    await expectLossOf(page, defaultDesign());
  });

  it('keeps a design too large for a link through a reload', async () => {
    const page = await app.open();
    const name = () => randomBytes(300).toString('base64');
    const loudspeakers = Array.from({ length: 24 }, (_, i) => ({ azimuth: 5 * i - 60, name: name() }));
    await openFile(page, 'big.json', writeDesign(makeDesign({ name: 'Big', loudspeakers })));
    await expectField(page, 'Name of the design', 'Big');
    await page.reload();
    await button(page, 'Share').click();
    await expectError(page, 'too large for a link');
    await expectField(page, 'Name of the design', 'Big');
  });

  it('opens a design, leaves it alone after bad files, and saves it', async () => {
    const page = await app.open();
    await openFile(page, 'desk.json', writeDesign(twoWay));
    await expectLossOf(page, twoWay);
    await openFile(page, 'typo.json', writeDesign(twoWay).replace('"span"', '"spam"'));
    await expectError(page, /typo\.json.*spam/s);
    await openFile(page, 'photo.png', [137, 80, 78, 71, 0, 0]);
    await expectError(page, 'photo.png');
    const saved = await downloaded(page, () => button(page, 'Save').click());
    expect(saved.name).toBe('desk-pair.json');
    expect(readDesign(saved.bytes.toString())).toEqual(twoWay);
  });

  it('opens a dropped design, and exports its filters', async () => {
    const page = await app.open();
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'desk.json'));
      return transfer;
    }, writeDesign(twoWay));
    await page.dispatchEvent('body', 'drop', { dataTransfer });
    await expectLossOf(page, twoWay);
    const { bytes } = await downloaded(page, () => choose(page, 'Export', 'Filters as WAV'));
    const { sampleRate, channels } = readWav(bytes);
    expect([sampleRate, channels.length, channels[0].length]).toEqual([48000, 8, 4096]);
  });

  it('lists the keys, and works its menus from the keyboard', async () => {
    const page = await app.open();
    await button(page, 'Presets').press('Enter');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await expectField(page, 'Name of the design', PRESETS[1].name);
    await page.keyboard.press('?');
    expect(await page.getByRole('dialog', { name: 'Keys' }).isVisible()).toBe(true);
  });

  it.each([
    ['light', { width: 1440, height: 900 }],
    ['dark', { width: 390, height: 844 }],
    ['light', { width: 320, height: 700 }],
  ])('fits the window and passes axe in %s at %j', async (colorScheme, viewport) => {
    const page = await app.open('', { colorScheme, viewport });
    await page.locator('osd-scene canvas').first().waitFor();
    const overflow = await page
      .locator('html, main, .panels')
      .evaluateAll((boxes) =>
        boxes.map((box) => [box.scrollWidth - box.clientWidth, box.scrollHeight - box.clientHeight]),
      );
    for (const [across, down] of overflow) expect(viewport.width > 1000 ? across + down : across).toBe(0);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run());
    expect(violations.map(({ id, nodes }) => [id, nodes.map(({ target }) => target.join())])).toEqual([]);
  });
});
