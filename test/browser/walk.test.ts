// A seeded walk of an impatient user. WALK_SEED and WALK_STEPS choose another.
import { describe, expect, it } from 'vitest';
import { encodeDesign } from '../../src/app/state/links.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { wayName } from '../../src/design/placement.ts';
import { multiway } from '../../src/design/presets.ts';
import { analyse } from '../../src/index.ts';
import { chromiumPath, useApp } from '../support/browser.ts';
import { designInAddress, drag, savedDesign, unfold } from '../support/gestures.ts';
import { seeded } from '../support/seeded.ts';

const SEED = Number(process.env.WALK_SEED ?? 1);
const STEPS = Number(process.env.WALK_STEPS ?? 240);
const SAVE_EVERY = 15;
const RELOAD_EVERY = 80;
const START = makeDesign({ ...multiway([120, 30, 10], [800, 3500]), name: 'Walk', band: [300, 12000] });
const NAME = 'Name of the design';
const GAIN = 'Gain (dB)';

/** The fields that the walk types into, by label, and the range of what it types. Some of that is refused or cut. */
const RANGES = [
  [/ span \(/, 2, 200],
  [/^(?!Ear).* spacing \(/, 3, 250],
  [/^(Low|Mid|High).* distance \(/, 0.8, 3],
  [/ crossover \(/, 300, 9000],
  [/^From \(Hz/, 100, 900],
  [/^To \(Hz/, 200, 16000],
  [/^Gain \(/, -9, 3],
  [/^Left \(/, -9, 9],
];

const spacingOf = ({ span, distance }) => 2 * distance * Math.sin((span * Math.PI) / 360);

/** What the fields must show of a file, in their own units. */
function fieldsOf(design, driversOf) {
  const names = design.ways.map((_, i) => wayName(design, i));
  return Object.fromEntries([
    ...design.ways.flatMap((way, i) => [
      [`${names[i]} span (°)`, way.span],
      [`${names[i]} spacing (cm)`, 100 * spacingOf(way)],
      [`${names[i]} distance (m)`, way.distance],
    ]),
    ...design.crossovers.map(({ frequency }, i) => [
      `${names[i]} to ${names[i + 1]} crossover (Hz)`,
      frequency,
    ]),
    ['From (Hz)', design.band[0]],
    ['To (Hz)', design.band[1]],
    [GAIN, design.ways[driversOf].gainDb],
  ]);
}

/** Every field, the way whose drivers are shown, and the notice. */
const look = (page) =>
  page.evaluate(() => {
    const all = (root) =>
      [...root.querySelectorAll('*')].flatMap((each) => (each.shadowRoot ? all(each.shadowRoot) : each));
    const elements = all(document);
    const inputs = elements.filter((each) => each.matches('input[type=text]'));
    return {
      // A seat's fields have the same labels as the listener's, which come first.
      fields: Object.fromEntries(inputs.map((input) => [input.ariaLabel, input.value]).reverse()),
      everyField: inputs.map((input) => [input.ariaLabel, input.value]),
      driversOf: Number(elements.find((each) => each.ariaLabel === 'Drivers of way')?.value),
      notice: elements.find((each) => each.matches('[data-notice]'))?.textContent,
    };
  });

/** Without a graphics card, drawing the scene would take most of the time. Its handles are no part of the picture. */
function drawNothing() {
  for (const name of ['clear', 'drawArrays', 'drawElements', 'blitFramebuffer'])
    WebGL2RenderingContext.prototype[name] = () => undefined;
}

class Walker {
  random = seeded(SEED);
  log = [];

  constructor(public page) {}

  pick = (list) => list[Math.floor(this.random() * list.length)];
  input = (label) => this.page.locator(`input[aria-label="${label}"]`).first();
  view = (label) =>
    this.page.locator(`nav[aria-label=Views] button:has-text("${label}")`).dispatchEvent('click');

  async arrive() {
    await this.page.locator('[data-handle=head]').waitFor();
    await this.page.locator('osd-scene button:text-is("Off")').dispatchEvent('click');
    for (const panel of ['drivers', 'listener']) await unfold(this.page, panel);
  }

  async pressHandle(right, down) {
    const handles = this.page.locator(this.pick(['[data-handle].body:visible', 'osd-staircase .handle']));
    await handles.first().waitFor();
    await drag(this.page, handles.nth(Math.floor(this.random() * (await handles.count()))), right, down);
  }

  /** Types, and leaves the field in one of the ways that a user might. Returns whether there may be a notice. */
  async type({ fields, driversOf }) {
    const [pattern, low, high] = this.pick(RANGES);
    const label = this.pick(Object.keys(fields).filter((each) => pattern.test(each)));
    const text =
      this.random() < 0.08 ? 'x' : String(Number((low + this.random() * (high - low)).toPrecision(3)));
    const ending = this.pick(['Enter', 'Tab', 'handle', 'handle', 'save']);
    this.log.push(`type ${text} in ${label}, ${ending}`);
    await this.input(label).fill(text);
    if (ending === 'handle') await this.pressHandle(0, 0);
    else if (ending === 'save') await this.checkFile();
    else await this.page.keyboard.press(ending);
    if (ending === 'Enter') await this.input(label).blur();

    const after = await look(this.page);
    const shown =
      label === GAIN ? String((await savedDesign(this.page)).ways[driversOf].gainDb) : after.fields[label];
    // What was typed is kept, or else the page says why not.
    if (shown !== text) expect(after.notice, `${label} shows ${shown}`).toBeDefined();
    return shown !== text;
  }

  /** Undo must show what stood just before the step, and redo what stood after it. */
  async undoably(step) {
    const screen = async () => (await look(this.page)).everyField;
    const before = await screen();
    await step();
    const after = await screen();
    expect(after).not.toEqual(before);
    for (const [keys, expected] of [
      ['Control+z', before],
      ['Control+y', after],
    ]) {
      await this.page.keyboard.press(keys);
      // A field that is made anew shows what was typed to a tenth of its unit.
      expect((await screen()).map(([label, text]) => [label, label === NAME ? text : Number(text)])).toEqual(
        expected.map(([label, text]) => [label, label === NAME ? text : expect.closeTo(Number(text), 0.9)]),
      );
    }
  }

  async enter(label, text) {
    await this.input(label).fill(text);
    await this.page.keyboard.press('Enter');
    await this.input(label).blur();
  }

  rename = () => this.undoably(() => this.enter(NAME, `Walk ${this.log.length}`));

  async solve() {
    await this.undoably(() => this.enter('Forward (cm)', String(1 + this.log.length / 10)));
    await this.undoably(() =>
      this.page.locator('osd-listener-panel button:has-text("Solve for here")').dispatchEvent('click'),
    );
  }

  /** Leaves the ways, renames, and comes back to all that was typed. */
  async layout() {
    const choose = (name) =>
      this.undoably(() => this.page.getByRole('combobox', { name: 'Layout' }).selectOption(name));
    const before = await savedDesign(this.page);
    await choose(this.pick(['Array', 'Continuous']));
    await this.rename();
    await choose('Ways');
    expect({ ...(await savedDesign(this.page)), name: before.name }).toEqual(before);
  }

  async act(seen) {
    const { page } = this;
    const action = this.pick(
      Object.entries({
        type: 9,
        drag: 4,
        arrow: 2,
        undo: 4,
        redo: 2,
        ways: 1,
        view: 1,
        rename: 1,
        solve: 1,
        layout: 1,
      }).flatMap(([name, weight]) => Array(weight).fill(name)),
    );
    if (action === 'type') return this.type(seen);
    this.log.push(action);
    if (['rename', 'solve', 'layout'].includes(action)) await this[action]();
    else if (action === 'drag') await this.pressHandle(40 * this.random() - 20, 30 * this.random() - 15);
    else if (action === 'arrow') await this.input('To (Hz)').press(this.pick(['ArrowUp', 'ArrowDown']));
    else if (action === 'undo') await page.keyboard.press('Control+z');
    else if (action === 'redo') await page.keyboard.press('Control+y');
    else if (action === 'ways') {
      const many = Object.keys(seen.fields).filter((label) => / span \(/.test(label)).length > 2;
      await page
        .locator(`osd-scene button:has-text("${many ? 'Remove' : 'Add'} pair")`)
        .dispatchEvent('click');
    } else {
      await this.view(this.pick(['Compare', 'Listen', 'Learn']));
      await (this.random() < 0.5 ? this.view('Design') : page.goBack());
      await this.arrive();
    }
    // Undo and redo may stop in another layout, which has other fields.
    const layout = page.getByRole('combobox', { name: 'Layout' });
    const strayed = (action === 'undo' || action === 'redo') && (await layout.inputValue()) !== 'ways';
    if (strayed) await layout.selectOption('Ways');
    return strayed || action === 'layout' || action === 'solve';
  }

  async checkFile() {
    const design = await savedDesign(this.page);
    const { fields, driversOf } = await look(this.page);
    expect(fields[NAME]).toBe(design.name);
    for (const [label, value] of Object.entries(fieldsOf(design, driversOf))) {
      // A field rounds to a tenth of its unit or finer, but for whole hertz.
      const rounding = label.endsWith('(Hz)') ? 0.5 : label.endsWith('(m)') ? 0.0005 : 0.05;
      expect(Math.abs(fields[label] - value), `${label}: ${fields[label]} for ${value}`).toBeLessThan(
        rounding + 1e-9,
      );
    }
    return design;
  }

  async checkHeadline(design) {
    const figure = async (name) =>
      Number(await this.page.locator(`[data-figure=${name}]`).getAttribute('data-value'));
    const { lossDb, people, sweetSpot, figures } = await analyse(design, {
      frequencies: [1000],
      people: true,
    });
    await expect.poll(() => figure('loss')).toBeCloseTo(lossDb, 6);
    await expect
      .poll(() => figure('sweet-spot'))
      .toBeCloseTo(sweetSpot.lateralM[1] - sweetSpot.lateralM[0], 6);
    // The file does not hold the listener's place, and the panel sits where the listener does.
    const back = this.page.locator('osd-listener-panel button:text-is("Reset")');
    if (await back.isEnabled()) await back.dispatchEvent('click');
    await expect.poll(() => figure('separation')).toBeCloseTo(people.separationDb.p50, 6);
    await expect.poll(() => figure('tone')).toBeCloseTo(people.toneErrorDb.p50, 6);
    await expect.poll(() => figure('direction')).toBeCloseTo(figures.directionErrorDeg, 6);
  }
}

describe.skipIf(!chromiumPath)('a random walk', () => {
  const app = useApp();

  it('saves what the fields show, shows the library’s figures, and keeps no untrue notice', async () => {
    const page = await app.open(`#d=${encodeDesign(START)}`, { viewport: { width: 1100, height: 700 } });
    await page.addInitScript(drawNothing);
    await page.evaluate(drawNothing);
    const walker = new Walker(page);
    // The gain that is shown changes with the selection too.
    const work = ({ fields }) => ({ ...fields, [GAIN]: undefined });
    await walker.arrive();
    let seen = await look(page);
    try {
      for (let step = 1; step <= STEPS; step++) {
        const refused = await walker.act(seen);
        const now = await look(page);
        // A notice answers what was just typed, or is an earlier one and nothing has changed since.
        if (now.notice && !refused) expect([now.notice, work(now)]).toEqual([seen.notice, work(seen)]);
        seen = now;
        if (step % SAVE_EVERY === 0) {
          await walker.checkHeadline(await walker.checkFile());
          seen = await look(page);
        }
        if (step % RELOAD_EVERY !== 0) continue;
        walker.log.push('reload');
        const before = await savedDesign(page);
        await expect.poll(() => designInAddress(page)).toEqual(before);
        await page.reload();
        await walker.arrive();
        expect(await walker.checkFile()).toEqual(before);
        seen = await look(page);
      }
    } catch (error) {
      error.message += `\nSeed ${SEED}, after ${walker.log.length} actions: … ${walker.log.slice(-6).join('; ')}`;
      throw error;
    }
  }, 600_000);
});
