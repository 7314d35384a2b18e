// Each test follows one visit, since loading the page is most of its cost. Soft checks let it report every fault.
import { describe, expect, it } from 'vitest';
import { encodeDesign } from '../../src/app/state/links.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { widthOf } from '../../src/design/placement.ts';
import { multiway, PRESETS } from '../../src/design/presets.ts';
import { chromiumPath, useApp } from '../support/browser.ts';
import { button, centreOf, designInAddress, drag, enter, field, goTo, handle } from '../support/gestures.ts';
import { notices, pull, savedDesign, viewOf } from '../support/gestures.ts';

const START = makeDesign({ ...multiway([120, 30, 6], [800, 3500]), name: 'Mine', band: [300, 12000] });
const DESK_BAR = PRESETS.find(({ id }) => id === 'desk-bar').design;
const linkTo = (design, view = 'design') => `#view=${view}&d=${encodeDesign(design)}`;
const valueOf = (page, name) => field(page, name).inputValue();
const hasFocus = (locator) => locator.evaluate((element) => element.matches(':focus-within'));
const undo = (page) => page.keyboard.press('Control+z');
const { soft } = expect;

describe.skipIf(!chromiumPath)('what the hand meant', () => {
  const app = useApp();

  it('is typed, dragged and undone in Design', async () => {
    const page = await app.open(linkTo(START), { viewport: { width: 1280, height: 720 } });
    await handle(page, 'way-1-left').waitFor();

    await page.locator('osd-drivers-panel summary').click();
    await field(page.locator('osd-drivers-panel'), 'Gain').fill('-6');
    await drag(page, handle(page, 'way-1-left'), 0, 0);
    await field(page, 'Low span').fill('80.25');
    let saved = await savedDesign(page);
    soft(
      saved.ways.map(({ gainDb }) => gainDb),
      'a gain goes to its own way',
    ).toEqual([-6, 0, 0]);
    soft([saved.ways[0].span, await valueOf(page, 'Low span')], 'Ctrl+S saves a span').toEqual([
      80.25,
      '80.25',
    ]);
    await field(page, 'Name of the design').fill('Typed?');
    soft((await savedDesign(page)).name, 'Ctrl+S saves the name').toBe('Typed?');

    await enter(page, 'Low spacing', '500');
    soft(await notices(page)).toEqual([
      expect.stringMatching(/^Low spacing must be .* to 280 cm, not 500 cm/),
    ]);
    await enter(page, /^From \(Hz/, '15k');
    soft(await notices(page)).toEqual([expect.stringMatching(/must lie below/)]);
    await enter(page, /^From \(Hz/, '400');
    soft(await notices(page), 'a refusal goes with its cause').toEqual([]);

    await drag(page, handle(page, 'head'), 12, 0);
    soft(await valueOf(page, /^Left \(/)).not.toBe('0');
    await undo(page);
    soft([await valueOf(page, /^Left \(/), await valueOf(page, /^From \(Hz/)], 'the head is undone').toEqual([
      '0',
      '400',
    ]);

    await field(page, 'Mid span').focus();
    for (let repeats = 0; repeats < 4; repeats++) await page.keyboard.down('ArrowUp');
    await page.keyboard.up('ArrowUp');
    const held = await valueOf(page, 'Mid span');
    await undo(page);
    soft([held, await valueOf(page, 'Mid span')], 'a held key is one step').toEqual(['32', '30']);

    await drag(page, handle(page, 'way-2-left'), -15, 0);
    soft(Number(await valueOf(page, 'High span')), 'the left tweeter is grabbed').toBeGreaterThan(8);

    await enter(page, 'High span', '28');
    await drag(page, page.getByRole('slider', { name: 'Mid to High crossover on the map' }), 20, 0);
    saved = await savedDesign(page);
    soft(saved.crossovers[1].frequency, 'a short riser is grabbed').toBeGreaterThan(3600);
    soft(saved.ways.map(({ span }) => span)).toEqual([80.25, 30, 28]);

    await button(page, 'Skip to the scene').press('Enter');
    await page.keyboard.press('Tab');
    soft(await hasFocus(page.locator('osd-scene')), 'the keyboard skips to the scene').toBe(true);

    await page.setViewportSize({ width: 1024, height: 768 });
    soft((await field(page, 'Name of the design').boundingBox()).width).toBeGreaterThan(120);
  });

  it('keeps a bar through other layouts, and inside its limit', async () => {
    const page = await app.open(linkTo(DESK_BAR), { viewport: { width: 700, height: 500 } });
    const layout = page.getByRole('combobox', { name: 'Layout' });
    await layout.focus();
    for (const kind of ['Continuous', 'Array']) await layout.selectOption(kind);
    soft(await hasFocus(layout), 'the Layout menu keeps the focus').toBe(true);
    const panel = page.locator('osd-ways-panel');
    await panel
      .getByRole('button', { name: /^Remove/ })
      .last()
      .press('Enter');
    await expect.poll(() => hasFocus(panel.getByRole('button', { name: /^Remove/ }).last())).toBe(true);
    await layout.selectOption('Ways');
    soft(await savedDesign(page)).toEqual(DESK_BAR);

    await button(page, 'Add a way').click();
    soft(widthOf(await savedDesign(page))).toBeCloseTo(0.6, 4);
    await undo(page);

    await enter(page, 'Low spacing', '50');
    await button(page, 'Details').click();
    await button(page, 'Lock the Low span').click();
    await panel.getByRole('button', { name: /^Optimise/ }).click();
    await enter(page, 'Greatest width', '49');
    await page.getByText('locked at a spacing of 50 cm, but the width limit is 49 cm').waitFor();
    await enter(page, 'Greatest width', '50');
    await page.getByText('the limits conflict').waitFor({ state: 'hidden' });
  });

  it('shows the name, the loss and Undo on a phone, and holds still in a drag', async () => {
    const page = await app.open(linkTo(START), { viewport: { width: 390, height: 844 } });
    soft((await field(page, 'Name of the design').boundingBox()).width).toBeGreaterThan(120);
    const loss = page.locator('[data-figure=loss][data-value]');
    const tweeter = handle(page, 'way-2-left');
    const bar = page.locator('osd-pinned-bar');
    // A handle has no place to scroll to until the scene is drawn, and the headline grows as its figures come.
    await tweeter.waitFor();
    await page.locator('[data-figure=direction][data-value]').waitFor();
    await tweeter.evaluate((element) => element.scrollIntoView({ block: 'center' }));
    await bar.waitFor();
    const places = () => Promise.all(['osd-scene', 'osd-span-map'].map((tag) => centreOf(page.locator(tag))));
    const before = await places();
    await pull(page, tweeter, -25, 0);
    await expect.poll(async () => Number(await valueOf(page, 'High span'))).toBeGreaterThan(10);
    await expect
      .poll(
        async () =>
          parseFloat(await bar.locator('b').innerText()) - Number(await loss.getAttribute('data-value')),
      )
      .toSatisfy((difference) => Math.abs(difference) <= 0.05);
    soft(await places()).toEqual(before.map(({ x, y }) => ({ x, y: expect.closeTo(y, 0) })));
    await page.mouse.up();
    await button(bar, 'Undo').click();
    soft(await valueOf(page, 'High span')).toBe('6');
  });

  it('goes Back through views and lessons, and undoes and shares on Compare', async () => {
    const permissions = ['clipboard-read', 'clipboard-write'];
    const page = await app.open(linkTo(START, 'compare'), {
      permissions,
      viewport: { width: 900, height: 600 },
    });
    const columns = (tab = page) => tab.locator('osd-compare-table .name').allTextContents();
    await enter(page, 'Name of the design', 'Renamed');
    await button(page, 'Remove Mine').click();
    await goTo(page, 'Learn');
    await undo(page);
    await expect.poll(columns).toEqual(['Mine', 'Stereo ±30°']);
    soft(await valueOf(page, 'Name of the design')).toBe('Renamed');

    await enter(page, 'Band from', '500');
    await button(page, 'Share').click();
    await page.getByText('It holds the whole comparison').waitFor();
    const other = await app.openAt(await page.evaluate(() => navigator.clipboard.readText()), {
      serviceWorkers: 'block',
    });
    await expect.poll(() => columns(other)).toEqual(['Mine', 'Stereo ±30°']);
    soft(await valueOf(other, 'Band from')).toBe('500');
    await other.close();

    await goTo(page, 'Learn');
    await page.getByRole('link', { name: /^2/ }).click();
    const slider = page.locator('.experiment input[type=range]').first();
    await slider.press('End');
    const slid = await slider.inputValue();
    await page.locator('.experiment[aria-busy=false]').waitFor();

    // Esc comes in the same task as the press, long before the sound is made.
    const sound = page.getByRole('group', { name: 'Sounds' }).getByRole('button').first();
    await sound.evaluate((element) => {
      element.click();
      dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape' }));
    });
    soft(await sound.getAttribute('aria-pressed'), 'Esc stops a sound in the making').toBe('false');

    await button(page, 'Open this in Design').click();
    await page.locator('osd-design-view').waitFor();
    const opened = designInAddress(page);
    await page.goBack();
    await page.locator('osd-cancelling-lesson').waitFor();
    soft(await slider.inputValue(), 'the lesson is as it was').toBe(slid);
    await page.goBack();
    await page.locator('osd-crosstalk-lesson').waitFor();
    await page.goBack();
    await expect.poll(() => viewOf(page)).toBe('Compare');
    soft(await savedDesign(page), 'Back leaves the design alone').toEqual(opened);
    await undo(page);
    soft([await viewOf(page), await valueOf(page, 'Name of the design')]).toEqual(['Design', 'Renamed']);
  });

  it('asks "How many ways?" on the chosen head and band, behind another view too', async () => {
    const ways = [
      { span: 40, range: [50, 3000] },
      { span: 6, range: [1500, 20000] },
    ];
    const design = makeDesign({ ways, crossovers: [{ frequency: 2000 }], limits: { maxSpan: 40 } });
    const page = await app.open(linkTo(design, 'compare'), { viewport: { width: 900, height: 600 } });
    await page.getByRole('combobox', { name: 'Head for all' }).selectOption('sphere');
    await enter(page, 'Band to', '8000');
    await page.getByRole('combobox', { name: 'Aim for' }).selectOption('loss');
    await button(page, 'How many ways?').click();
    await goTo(page, 'Learn');
    await goTo(page, 'Compare');
    const unmet = page.getByText('1 way: the limits conflict');
    await unmet.waitFor({ timeout: 120_000 });
    const { designs } = await page.evaluate(() => JSON.parse(sessionStorage.getItem('osd-compare')));
    soft(designs.map(({ head, band }) => [head.model, band[1]])).toEqual(Array(3).fill(['sphere', 8000]));
    await page
      .getByRole('button', { name: /^Open .+/ })
      .first()
      .click();
    await page.goBack();
    await unmet.waitFor();
    await enter(page, 'Greatest span', '60');
    await page.getByText('Under the limits that made this table, 1 way:').waitFor();
  });

  it('answers one blind trial at a time, and takes one back', async () => {
    const page = await app.open(linkTo(START, 'listen'));
    await enter(page, 'Name of the design', 'Renamed');
    await page.getByRole('heading', { name: 'Blind tests' }).click();
    await button(page, 'Start the test').click();
    await page.getByText('Trial 1 of 24').waitFor();
    await page.keyboard.press('p');
    await button(page, 'Front').click();
    // The second half of a double click, after the next trial has begun to sound.
    await page.locator('.direction[aria-disabled=false]').first().waitFor();
    await page.mouse.down({ clickCount: 2 });
    await page.mouse.up({ clickCount: 2 });
    await page.getByText('Trial 2 of 24').waitFor();
    await undo(page);
    await page.getByText('Trial 1 of 24').waitFor();
    await undo(page);
    await button(page, 'Leave and keep the answers').click();
    soft(await valueOf(page, 'Name of the design')).toBe('Renamed');
  });

  it('confirms only a driver that has sounded, and then no longer asks for the map', async () => {
    const page = await app.open(linkTo(makeDesign({ ways: [{ span: 20 }] }), 'listen'));
    await button(page, 'Loudspeakers').click();
    await button(page, 'Check the channels').waitFor();
    await button(page.locator('osd-app > header, header'), 'Play').first().click();
    await page.locator('[data-notice]', { hasText: 'confirm it in the Listen view' }).waitFor();
    await button(page, 'Check the channels').click();
    const confirm = button(page, 'Correct driver');
    await page.locator('osd-channel-check [aria-disabled=false]').waitFor();
    await confirm.evaluate(async (element) => {
      element.click();
      await Promise.resolve();
      element.click();
    });
    await page.locator('osd-channel-check').getByText('2 of 2').waitFor();
    await confirm.click();
    await page.getByText('The map is in use.').waitFor();
    soft(await notices(page)).toEqual([]);
  });
});
