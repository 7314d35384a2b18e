import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { describe, expect, it } from 'vitest';
import { VIEWS } from '../../components/views/views.ts';
import { decodeDesign, encodeDesign } from '../../src/app/state/links.ts';
import { filesOf } from '../../src/design/files.ts';
import { makeDesign, writeDesign } from '../../src/design/parse.ts';
import { openDesign, writeBundle } from '../../src/formats/design-file.ts';
import { writeWav } from '../../src/formats/wav.ts';
import { ResourceLoader } from '../../src/library/resource-loader.ts';
import { worstLoss } from '../../src/solve/worst-loss.ts';
import { chromiumPath, useApp } from '../support/browser.ts';
import { impulse, writeSofa } from '../support/sofa.ts';

const patiently = { timeout: 20_000 };
const WORKER = /\/worker-(?!bridge)[^/]*\.js$/;

const twoWay = (low?, high?, name = 'Desk') =>
  makeDesign({
    name,
    ways: [
      { span: 90, driver: low && { file: low } },
      { span: 12, driver: high && { file: high } },
    ],
    crossovers: [{ frequency: 1500 }],
  });
const linkTo = (design) => `#d=${encodeDesign(design)}`;
const frd = (topDb) => Buffer.from(`20 85\n1000 85\n5000 ${topDb}\n24000 ${topDb}\n`);
const azimuths = Array.from({ length: 36 }, (_, i) => 10 * i);
const sofa = (sides = [1, -1], sampleRate = 48000) =>
  writeSofa({
    sampleRate,
    positions: azimuths.map((azimuth) => [azimuth, 0, 1.4]),
    ears: (m) =>
      sides
        .map((side) => side * Math.sin((azimuths[m] * Math.PI) / 180))
        .map((x) => impulse(50 - 12 * x, 1 + x / 3)),
  });

const button = (page, name) => page.getByRole('button', { name, exact: typeof name === 'string' });
const designOf = (page) => decodeDesign(new URLSearchParams(new URL(page.url()).hash.slice(1)).get('d'));
const expectPaths = (page, paths) => expect.poll(() => filesOf(designOf(page)), patiently).toEqual(paths);
const missing = (page) => page.getByRole('region', { name: 'Missing files' });
const notice = (page, kind, text) => page.locator(`[data-notice=${kind}]`, { hasText: text }).waitFor();

async function drop(page, ...files) {
  await button(page, 'Open').waitFor();
  const dataTransfer = await page.evaluateHandle(
    (entries) => {
      const transfer = new DataTransfer();
      for (const [name, text] of entries)
        transfer.items.add(new File([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))], name));
      return transfer;
    },
    files.map(([name, bytes]) => [name, Buffer.from(bytes).toString('base64')]),
  );
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

async function expectLossOf(page, design, files = {}) {
  const { lossDb } = worstLoss(await new ResourceLoader(async (path) => files[path]).solution(design));
  const figure = page.locator('[data-figure="loss"][data-value]');
  await expect
    .poll(async () => Number(await figure.getAttribute('data-value')), patiently)
    .toBeCloseTo(lossDb, 6);
}

async function savedBundle(page) {
  await button(page, 'Save').click();
  const [file] = await Promise.all([page.waitForEvent('download'), button(page, /a bundle/).click()]);
  const { design, files } = await openDesign(readFileSync(await file.path()));
  return filesOf(design).map((path) => Buffer.from(files[path]));
}

async function rename(page, name) {
  await page.getByRole('textbox', { name: 'Name of the design' }).fill(name);
  await page.keyboard.press('Enter');
  await expect.poll(() => designOf(page).name).toBe(name);
}

const place = (page, name, use) => page.getByRole('combobox', { name: `Use of ${name}` }).selectOption(use);
const driversOf = (page) => designOf(page).ways.map(({ driver }) => driver);

async function newTab(page, url) {
  const tab = await page.context().newPage();
  await tab.goto(url);
  return tab;
}

/** Calls a method of the browser's table of files. */
const askVault = (page, method) =>
  page.evaluate(async (name) => {
    const resultOf = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
    const vault = await resultOf(indexedDB.open('osd'));
    const result = await resultOf(vault.transaction('files', 'readwrite').objectStore('files')[name]());
    vault.close();
    return result;
  }, method);

describe.skipIf(!chromiumPath)('users’ files in the app, without WebGL', { timeout: 60_000 }, () => {
  const app = useApp({ args: ['--disable-3d-apis'] });

  it('takes a dropped head, and keeps it through refused files and a reload', async () => {
    const page = await app.open(linkTo(twoWay()));
    const name = '<img src=x>.sofa';
    const files = { [name]: await sofa() };
    await drop(page, [name, files[name]]);
    await page.getByText('36, of 128 taps at 48000 Hz').waitFor();
    await page.getByText(`Opened ${name} as the design’s head`).waitFor();
    await expectPaths(page, [name]);
    await page.getByRole('checkbox', { name: 'Equalise' }).uncheck();
    await expect
      .poll(() => designOf(page).head)
      .toEqual({ model: 'sofa', file: name, equalise: false, blendLows: true });
    await drop(page, [name, files[name].subarray(0, 2000)]);
    await notice(page, 'error', `The head in use is still ${name}`);
    await page.reload();
    await expectLossOf(page, designOf(page), files);
    expect(await missing(page).count()).toBe(0);
  });

  it('keeps two files of one name apart, for each way and for undo', async () => {
    const page = await app.open(linkTo(twoWay()));
    for (const [way, topDb] of [
      ['Low', 80],
      ['High', 88],
      ['High', 91],
    ]) {
      await drop(page, ['on.frd', frd(topDb)]);
      const before = page.url();
      await page.getByText('Which way gets on.frd?').waitFor();
      await page.locator('osd-file-bar').getByRole('button', { name: way }).click();
      await expect.poll(() => page.url(), patiently).not.toBe(before);
    }
    expect(await savedBundle(page)).toEqual([frd(80), frd(91)]);
    await button(page, 'Undo').click();
    expect(await savedBundle(page)).toEqual([frd(80), frd(88)]);
  });

  it('asks for a link’s files until it has them, and does not guess between folders', async () => {
    const design = twoWay('woofer/on.frd', 'tweeter/on.frd');
    const page = await app.open(linkTo(design));
    await drop(page, ['on.frd', frd(80)]);
    await notice(page, 'warning', 'More than one');
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      button(page, /woofer\/on/).click(),
    ]);
    await chooser.setFiles({ name: 'renamed.frd', mimeType: 'text/plain', buffer: frd(80) });
    await page.getByText('This design needs a file.').waitFor();
    await page.evaluate(axe.source);
    expect((await page.evaluate(() => window.axe.run('osd-app'))).violations.map(({ id }) => id)).toEqual([]);
    await drop(page, ['on.frd', frd(88)]);
    await missing(page).waitFor({ state: 'detached' });
    expect(await savedBundle(page)).toEqual([frd(80), frd(88)]);
  });

  it('opens UTF-16, a bundle, a plant and audio, and refuses an oversized file', async () => {
    const page = await app.open(linkTo(twoWay()));
    await drop(page, [
      'wide.json',
      Buffer.from(`\uFEFF${writeDesign(twoWay(undefined, undefined, 'Süß'))}`, 'utf16le'),
    ]);
    await expect.poll(() => designOf(page).name, patiently).toBe('Süß');
    await drop(page, ['desk.zip', await writeBundle(twoWay('a.frd'), async () => frd(80))]);
    await expectPaths(page, ['files/a.frd']);
    expect(await missing(page).count()).toBe(0);
    const wav = (count) =>
      writeWav({
        sampleRate: 48000,
        channels: Array.from({ length: count }, (_, c) =>
          Float32Array.from(impulse(200 + 5 * (c % 3), 0.5, 1024)),
        ),
      });
    await drop(page, ['six.wav', wav(6)]);
    await notice(page, 'error', 'it holds 3 loudspeakers, but the design has 4');
    await drop(page, ['plant.wav', wav(8)]);
    await expect.poll(() => designOf(page).head, patiently).toEqual({ model: 'measured', file: 'plant.wav' });
    await drop(page, ['huge.json', Buffer.alloc(4e6 + 1, ' ')]);
    await notice(page, 'error', 'larger than 4 MB');
    await drop(page, ['song.wav', wav(2)]);
    await button(page, 'Use in Listen').click();
    await page.locator('osd-source-card').getByText('song.wav').waitFor();
  });

  it('places a head and two drivers, and makes a set only when the user says so', async () => {
    const page = await app.open(linkTo(twoWay()));
    await drop(
      page,
      ['me.sofa', await sofa()],
      ['woofer.frd', frd(80)],
      ['tweeter.frd', frd(88)],
      ['woofer.zma', frd(8)],
    );
    await page.getByText(/Left out.*impedance/).waitFor();
    await page.evaluate(axe.source);
    expect(
      (await page.evaluate(() => window.axe.run('osd-placing-dialog'))).violations.map(({ id }) => id),
    ).toEqual([]);
    await button(page, 'Use these').click();
    await expectPaths(page, ['me.sofa', 'woofer.frd', 'tweeter.frd']);
    await button(page, 'Undo').click();
    await expectPaths(page, []);

    await drop(page, ['RS180-8.frd', frd(80)], ['DC28F-4.frd', frd(88)]);
    expect(await button(page, 'Use these').isDisabled()).toBe(true);
    for (const name of ['RS180-8.frd', 'DC28F-4.frd']) await place(page, name, 'High: driver');
    await button(page, 'Use these').click();
    await page.getByText('each needs an angle of its own').waitFor();
    await page.getByRole('spinbutton', { name: 'Angle of RS180-8.frd' }).fill('30');
    await page.getByRole('spinbutton', { name: 'Angle of DC28F-4.frd' }).fill('0');
    await button(page, 'Use these').click();
    await expect
      .poll(() => driversOf(page), patiently)
      .toEqual([undefined, { model: 'measured', offAxis: ['DC28F-4.frd', 'RS180-8.frd'], angles: [0, 30] }]);
  });

  it('shows a set’s angles, refuses a vertical one, and takes a polar file whole', async () => {
    const page = await app.open(linkTo(twoWay()));
    const set = (plane) => [0, 30].map((angle) => [`box _${plane} ${angle}.txt`, frd(85 - angle / 10)]);
    await drop(page, ...set('V'));
    await notice(page, 'error', 'Vertical');
    await drop(page, ...set('V'), ...set('H'));
    await page.getByText('by the names: 0°, 30°').waitFor();
    await place(page, 'box _H 0.txt', 'Low: driver');
    await button(page, 'Use these').click();
    await expectPaths(page, ['box _H 0.txt', 'box _H 30.txt']);
    await drop(page, ['polar.txt', 'Hz;0°;20°\n20;85;85\n20000;85;80']);
    await page.getByText('0°, 20°, horizontal').waitFor();
    await page.locator('osd-file-bar').getByRole('button', { name: 'High' }).click();
    await expect.poll(() => driversOf(page)[1]?.offAxis, patiently).toEqual(['polar.txt']);
  });

  it('doubts a mirrored head and swapped impulses, offers the cure, and refuses a low rate', async () => {
    const page = await app.open(linkTo(makeDesign({ ways: [{ span: 60 }] })));
    await drop(page, ['low.sofa', await sofa(undefined, 12000)]);
    await notice(page, 'error', 'at 12000 Hz it has no data above 6 kHz');
    const impulses = [
      [62, 50],
      [51, 63],
    ].map((delays, m) => [
      `${['left', 'right'][m]}.wav`,
      writeWav({
        sampleRate: 48000,
        channels: delays.map((delay) => Float32Array.from(impulse(delay, 20 / delay))),
      }),
    ]);
    for (const files of [[['mirrored.sofa', await sofa([-1, 1])]], impulses]) {
      await drop(page, ...files);
      if (files.length > 1) await button(page, 'Use these').click();
      await page.locator('osd-file-bar').getByText('The ears look swapped').waitFor();
      await button(page, 'Swap the ears').click();
      await expect.poll(() => designOf(page).head.swapEars, patiently).toBe(true);
      await expect.poll(() => page.getByText('The ears look swapped').count(), patiently).toBe(0);
    }
    expect(designOf(page).head).toEqual({ model: 'measured', file: 'impulses.wav', swapEars: true });
  });

  it('knows a link’s file by its content', { timeout: 120_000 }, async () => {
    const page = await app.open(linkTo(twoWay()));
    await drop(page, ['on.frd', frd(80)]);
    await page.locator('osd-file-bar').getByRole('button', { name: 'Low' }).click();
    await expectPaths(page, ['on.frd']);
    const other = await app.openAt(page.url(), { serviceWorkers: 'block' });
    await page.close();
    const changed = other.getByRole('region', { name: 'Changed file on.frd' });
    await drop(other, ['on.frd', frd(70)]);
    await changed.waitFor();
    await other.getByText('accept this one by removing').first().waitFor({ state: 'attached' });
    await other.reload();
    await changed.waitFor();
    await drop(other, ['renamed.txt', frd(80)]);
    await changed.waitFor({ state: 'detached' });
    expect(await savedBundle(other)).toEqual([frd(80)]);
    await button(other, 'Undo').click();
    await button(other, 'Keep this one').click();
    await changed.waitFor({ state: 'detached' });
    expect(await savedBundle(other)).toEqual([frd(70)]);
  });

  it('gives Compare the designs and the files that are dropped on it', async () => {
    const page = await app.open(`${linkTo(twoWay())}&view=compare`);
    await button(page, 'Add a design').waitFor();
    const before = designOf(page);
    await drop(
      page,
      ['a.json', writeDesign(twoWay('a.frd', undefined, 'Alpha'))],
      ['b.json', writeDesign(twoWay(undefined, undefined, 'Beta'))],
    );
    const verdict = page.locator('osd-compare-view .verdict');
    await verdict.getByText('needs the file "a.frd"').waitFor();
    await drop(page, ['wrong.frd', frd(80)]);
    await notice(page, 'error', 'The table is waiting for a.frd');
    await drop(page, ['a.frd', frd(80)]);
    await expect
      .poll(() => button(page, 'Download the table as CSV').isEnabled(), { timeout: 50_000 })
      .toBe(true);
    expect(
      await page
        .locator('osd-compare-table')
        .getByText(/^(Alpha|Beta)$/)
        .count(),
    ).toBe(2);
    expect(designOf(page)).toEqual(before);
  });

  it('keeps a tab’s files from its duplicate, which is reloaded and then edited', async () => {
    const page = await app.open(`${linkTo(twoWay('on.frd'))}&view=measure`);
    await rename(page, 'First');
    // A window that the page opens inherits its sessionStorage, as a duplicated tab does.
    const [copy] = await Promise.all([
      page.waitForEvent('popup'),
      page.evaluate(() => void open(location.href)),
    ]);
    await missing(copy).waitFor();
    await copy.reload();
    await missing(copy).waitFor();
    await drop(page, ['on.frd', frd(80)]);
    await page.getByText('Gave the design on.frd').waitFor();
    await rename(copy, 'Second');
    await copy.close();
    await page.reload();
    await button(page, 'Design').click();
    await expectLossOf(page, twoWay('on.frd'), { 'on.frd': frd(80) });
  });

  /** Two tabs, each with another on.frd, are lost. Returns a new tab that offers their work. */
  async function afterTwoLostTabs() {
    const page = await app.open(linkTo(twoWay('on.frd')));
    const other = await newTab(page, page.url());
    for (const [tab, name, topDb] of [
      [page, 'First', 80],
      [other, 'Second', 88],
    ]) {
      await drop(tab, ['on.frd', frd(topDb)]);
      await tab.getByText('Gave the design on.frd').waitFor();
      await rename(tab, name);
    }
    // A tab that closes takes its unfinished writes with it.
    await expect.poll(() => askVault(other, 'count'), patiently).toBe(2);
    const fresh = await newTab(page, app.url());
    await Promise.all([page.close(), other.close()]);
    await button(fresh, /^Second/).waitFor();
    return fresh;
  }

  it('offers the work of both of two lost tabs, each with its own file', async () => {
    const fresh = await afterTwoLostTabs();
    await button(fresh, /^First/).click();
    await expect.poll(() => designOf(fresh).name, patiently).toBe('First');
    expect(await savedBundle(fresh)).toEqual([frd(80)]);
    await fresh.goto(app.url());
    await button(fresh, /^Second/).click();
    await expect.poll(() => designOf(fresh).name, patiently).toBe('Second');
    expect(await savedBundle(fresh)).toEqual([frd(88)]);
  });

  it('lets no file of the same name pass for one that earlier work has lost', async () => {
    const fresh = await afterTwoLostTabs();
    await askVault(fresh, 'clear');
    await button(fresh, /^First/).click();
    await missing(fresh).waitFor();
    await drop(fresh, ['on.frd', frd(80)]);
    await expect.poll(() => askVault(fresh, 'count'), patiently).toBe(1);
    await fresh.goto(app.url());
    await button(fresh, /^Second/).click();
    const changed = fresh.getByRole('region', { name: 'Changed file on.frd' });
    await changed.waitFor();
    await drop(fresh, ['on.frd', frd(88)]);
    await changed.waitFor({ state: 'detached' });
    expect(await savedBundle(fresh)).toEqual([frd(88)]);
  });

  it('says when storage is refused, and leaves a newer version’s record alone', async () => {
    const page = await app.open(linkTo(twoWay('on.frd')));
    const record = JSON.stringify({ version: 2, savedAt: 1, design: twoWay(), files: [] });
    await page.evaluate((text) => {
      localStorage.setItem('osd-work:newer', text);
      IDBObjectStore.prototype.put = () => {
        throw new DOMException('Full', 'QuotaExceededError');
      };
    }, record);
    await drop(page, ['on.frd', frd(80)]);
    await notice(page, 'warning', 'would not store your files');
    await page.reload();
    await missing(page).waitFor();
    expect(await page.evaluate(() => localStorage.getItem('osd-work:newer'))).toBe(record);
  });

  it('replaces workers that are killed', async () => {
    const page = await app.open(linkTo(twoWay()));
    await expectLossOf(page, twoWay());
    await Promise.all(
      page.workers().map((worker) => worker.evaluate(() => void setTimeout(() => self.close()))),
    );
    await page.getByRole('textbox', { name: 'Low span' }).fill('70');
    await page.keyboard.press('Enter');
    const edited = twoWay();
    edited.ways[0].span = 70;
    await expectLossOf(page, edited);
  });

  it.each([
    ['fails to load', 'not JavaScript'],
    ['never starts', ''],
  ])('replaces a worker that %s', async (_, body) => {
    const page = await app.open('#view=listen');
    await page.goto('about:blank');
    await page.clock.install();
    let spoilt = 0;
    await page.route(WORKER, (route) =>
      spoilt++ ? route.continue() : route.fulfill({ body, contentType: 'text/javascript' }),
    );
    await page.goto(app.url() + linkTo(twoWay()));
    await expect.poll(() => spoilt, patiently).toBeGreaterThan(0);
    if (!body) await page.clock.fastForward(31_000);
    await expectLossOf(page, twoWay());
    expect(spoilt).toBeGreaterThan(1);
    expect(app.problems.splice(0).filter((problem) => !problem.includes('SyntaxError'))).toEqual([]);
  });

  it('opens every view', async () => {
    const page = await app.open();
    await page.getByText('The 3D view needs WebGL').waitFor();
    for (const { label } of VIEWS.slice(1)) {
      await page.getByRole('navigation', { name: 'Views' }).getByRole('button', { name: label }).click();
      await page.locator('main').getByRole('button').first().waitFor();
      expect(await page.locator('[data-notice=error]').count()).toBe(0);
    }
  });
});
