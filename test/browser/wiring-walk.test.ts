// What reaches the tweeters of an eight-channel device, by every route. WALK_SEED and WALK_STEPS choose another walk.
import { describe, expect, it, vi } from 'vitest';
import { spectrumOf } from '../../src/dsp/fft.ts';
import { chromiumPath, useApp } from '../support/browser.ts';
import { button, enter, goTo, notices } from '../support/gestures.ts';
import { press, status } from '../support/listening.ts';
import { seeded } from '../support/seeded.ts';
import { hasSoundServer, useSoundServer } from '../support/sound-server.ts';

const SEED = Number(process.env.WALK_SEED ?? 1);
const STEPS = Number(process.env.WALK_STEPS ?? 60);
const RATE = 48000;
const POSITIONS = 'front-left front-right front-center lfe rear-left rear-right side-left side-right';
const [THREE_WAY, DESK_BAR, STEREO] = ['3-way for a real head', 'Desk bar', 'Stereo ±30°'];
const PATIENCE = { timeout: 30_000, interval: 100 };
/** An octave under the lowest tweeter's crossover. Pink noise has half its power below it, and a midrange a fifth. */
const BASS_HZ = 1000;
const MOST_BASS = 0.03;

const energy = (signal) => signal.reduce((sum, x) => sum + x * x, 0);

/** The share of a recording's power that is bass, or 0 for silence and rounding noise. */
function bassShare(signal: Float32Array) {
  if (energy(signal) < 1e-7) return 0;
  const size = 2 ** Math.ceil(Math.log2(signal.length));
  const { re, im } = spectrumOf(signal, size);
  const below = (bins) => energy(re.subarray(0, bins)) + energy(im.subarray(0, bins));
  return below((BASS_HZ * size) / RATE) / below(size / 2);
}

/** Does what a user would, and keeps its own account of what that user has said. */
class User {
  /** Outputs, from 0, that were named as tweeters and not since said to be rewired. */
  tweeters = new Set<number>();
  /** For each preset, the map and the trim that the user last gave it. */
  maps = new Map<string, object>();
  trims = new Map<string, string>();
  heard = { bass: 0, treble: 0 };

  constructor(
    public page,
    public latest,
  ) {}

  preset = () => this.page.getByLabel('Name of the design').inputValue();
  offers = async (name) => (await button(this.page, name).count()) > 0 && button(this.page, name).isEnabled();
  trim = () => this.page.getByRole('textbox', { name: /^Trim / }).first();
  map = async () =>
    Object.fromEntries(
      await this.page
        .locator('osd-map-card select')
        .evaluateAll((all) =>
          all.map((each) => [each.ariaLabel.slice('Output for '.length), each.selectedIndex]),
        ),
    );

  async choose(preset) {
    await button(this.page, 'Presets').click();
    await this.page
      .getByRole('menuitem')
      .filter({ has: this.page.getByText(preset, { exact: true }) })
      .click();
  }

  /** The user has put these drivers where the map now shows them. */
  async said(names?) {
    const map = await this.map();
    this.maps.set(await this.preset(), map);
    for (const name of names ?? Object.keys(map)) if (name.startsWith('High')) this.tweeters.add(map[name]);
  }

  async assign(name, output) {
    if ((await this.map())[name] === output) return;
    await this.page.getByLabel(`Output for ${name}`).selectOption({ index: output });
    await this.said([name]);
  }

  async confirm() {
    if (!(await this.offers('Confirm the map'))) return;
    await press(this.page, 'Confirm the map');
    await this.said();
  }

  async rewire() {
    const offer = this.page.getByRole('button', { name: /^I have rewired/ });
    if ((await offer.count()) === 0) return;
    const text = await offer.textContent();
    await offer.click();
    // "and 2 more" names no outputs, so then all are taken to be rewired.
    if (text.includes('more')) this.tweeters.clear();
    for (const output of text.match(/\d+/g)) this.tweeters.delete(output - 1);
  }

  /** True once sound has reached the device, and false if it is refused. */
  sounds = () =>
    vi.waitFor(async () => {
      if (this.latest(Infinity).some((signal) => energy(signal.subarray(-RATE / 10)) > 1e-6)) return true;
      await this.page.locator('[data-notice=error]').waitFor({ timeout: 100 });
      return false;
    }, PATIENCE);

  /** Silences the page, and judges all that the device has played since the last time. */
  async judge() {
    await this.page.keyboard.press('Escape');
    const from = this.latest(Infinity)[0].length;
    const recorded = await vi.waitFor(() => {
      const all = this.latest(Infinity);
      expect(
        all[0].length > from + RATE / 4 && all.every((each) => energy(each.subarray(-RATE / 4)) < 1e-9),
      ).toBe(true);
      return all;
    }, PATIENCE);
    this.latest(0);
    recorded.forEach((signal, output) => {
      const share = bassShare(signal);
      if (share > 0) this.heard[share < MOST_BASS ? 'treble' : 'bass']++;
      if (this.tweeters.has(output)) expect(share, `bass on output ${output + 1}`).toBeLessThan(MOST_BASS);
    });
  }

  /** Returns the refusal, if there is one. */
  async listen(start, meanwhile?) {
    if ((await notices(this.page)).length > 0) await button(this.page, 'Dismiss').click();
    await start();
    if (await this.sounds()) await meanwhile?.();
    const [refusal] = await notices(this.page);
    await this.judge();
    return refusal;
  }

  play = (meanwhile?) => this.listen(() => press(this.page, 'Play'), meanwhile);

  async headphones() {
    await press(this.page, 'Headphones');
    return this.play();
  }

  async lesson() {
    await goTo(this.page, 'Learn');
    const refusal = await this.listen(() => button(this.page, 'As recorded').click());
    await goTo(this.page, 'Listen');
    return refusal;
  }

  /** Each answer is a driver that is heard in place of the one that is played, or undefined for the right one. */
  async check(answers) {
    const card = this.page.locator('osd-channel-check');
    let refusal = await this.listen(() => press(this.page, 'Check the channels'));
    for (const heard of answers) {
      if (refusal || !(await this.offers('End the check'))) break;
      const played = await card.locator('strong').textContent();
      const isLast = /(\d+) of \1/.test(await card.locator('header').textContent());
      if (heard) await press(this.page, 'Wrong driver, or none');
      const name = heard && (await this.offers(heard)) ? heard : heard ? 'Play again' : 'Correct driver';
      const answer = async () => {
        await press(this.page, name);
        await this.said(name !== 'Correct driver' ? [name] : isLast ? undefined : [played]);
      };
      if (isLast && !heard) await answer();
      else refusal = await this.listen(answer);
    }
    if (await this.offers('End the check')) await press(this.page, 'End the check');
    return refusal;
  }

  async expectNothingLost() {
    const preset = await this.preset();
    if (this.maps.has(preset)) expect(await this.map()).toEqual(this.maps.get(preset));
    if (this.trims.has(preset) && (await this.trim().count()) > 0)
      expect(await this.trim().inputValue()).toBe(this.trims.get(preset));
  }
}

describe.skipIf(!chromiumPath || !hasSoundServer)('tweeters on a sound device', { timeout: 400_000 }, () => {
  const server = useSoundServer(POSITIONS.split(' '), RATE);
  const app = useApp({ audible: true, env: server.env });

  async function arrive() {
    const page = await app.open('#view=listen');
    await page.getByText('8 channels at 48 kHz').waitFor();
    await press(page, 'Loudspeakers');
    return new User(page, server.record());
  }

  it('stay known from an unfinished check, through other designs and undo', async () => {
    const user = await arrive();
    const { page } = user;
    await user.assign('Low left', 4);
    await user.assign('Low right', 5);
    await user.assign('High left', 0);
    await user.assign('High right', 7);
    await press(page, 'Check the channels');
    await press(page, 'Correct driver');
    await press(page, 'Wrong driver, or none');
    await press(page, 'Output 2');
    await press(page, 'Correct driver');
    await user.said(['High right']);
    await press(page, 'End the check');
    await user.judge();
    expect(await user.headphones()).toMatch('mapped to High left');
    await button(page, 'I have rewired outputs 1 and 2').waitFor();
    expect(await user.lesson()).toMatch('mapped to High left');

    await press(page, 'Loudspeakers');
    await user.confirm();
    await enter(page, 'Trim High left', '-6');
    await user.choose(STEREO);
    expect(await user.check([])).toMatch('mapped to High left');
    await page.keyboard.press('Control+z');
    await user.choose(DESK_BAR);
    expect(await user.map()).toEqual({ 'Low left': 4, 'Low right': 5, 'High left': 0, 'High right': 1 });
    await user.confirm();
    await page.keyboard.press('Control+z');
    await user.confirm();
    await user.expectNothingLost();
    expect(await page.getByLabel('Trim High left').inputValue()).toBe('-6');

    expect(await user.play(() => user.choose(DESK_BAR))).toMatch('other drivers');
    expect(await status(page)).toBe('Silent');
  });

  it('get no bass on a seeded walk, and no map or trim is lost', async () => {
    const user = await arrive();
    const { page } = user;
    const random = seeded(SEED);
    const pick = (list) => list[Math.floor(random() * list.length)];
    const driver = async () => pick(Object.keys(await user.map()));
    const preset = () => user.choose(pick([THREE_WAY, DESK_BAR, STEREO]));
    const actions = {
      preset,
      undo: () => page.keyboard.press('Control+z'),
      headphones: () => user.headphones(),
      lesson: () => user.lesson(),
      async swap() {
        const [map, first, second] = [await user.map(), await driver(), await driver()];
        await user.assign(first, map[second]);
        await user.assign(second, map[first]);
      },
      async check() {
        await user.check([random() < 0.5 ? await driver() : undefined, undefined]);
      },
      async play() {
        await user.confirm();
        await user.play(pick([undefined, preset, actions.undo]));
      },
      async trim() {
        await user.confirm();
        if ((await user.trim().count()) === 0) return;
        const trim = String(-1 - Math.floor(6 * random()));
        await user.trim().fill(trim);
        await page.keyboard.press('Enter');
        user.trims.set(await user.preset(), trim);
      },
      async rewire() {
        await press(page, pick(['Headphones', 'Loudspeakers']));
        await user.rewire();
      },
      reload: () => page.reload(),
    };
    const log = [];
    for (let step = 0; step < STEPS; step++) {
      log.push(pick([...Object.keys(actions), 'preset', 'swap', 'swap', 'play']));
      try {
        await actions[log.at(-1)]();
        await press(page, 'Loudspeakers');
        await page.locator('osd-map-card select').first().waitFor();
        await user.expectNothingLost();
      } catch (error) {
        error.message += `\nSeed ${SEED}: ${log.join(', ')}`;
        throw error;
      }
    }
    // The recording would have shown bass: it did, on the outputs that may have it.
    expect(Math.min(user.heard.bass, user.heard.treble)).toBeGreaterThan(3);
  });
});
