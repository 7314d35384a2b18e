// The mistakes that people make with files, opened in the app. The readers' own tests have further cases of each kind.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { chromiumPath, useApp } from '../support/browser.ts';
import { button, designInAddress } from '../support/gestures.ts';
import { sharedFile } from '../support/outside.ts';
import { impulse, writeSofa } from '../support/sofa.ts';

const folder = sharedFile('data/faults');
const shared = (name) => [name, readFileSync(join(folder, name))];

/** A name stands for that file of the shared folder. */
async function open(page, ...files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open').click()]);
  await chooser.setFiles(
    files
      .map((file) => (typeof file === 'string' ? shared(file) : file))
      .map(([name, bytes]) => ({ name, mimeType: '', buffer: Buffer.from(bytes) })),
  );
}

const refusal = (page, text) => page.locator('[data-notice=error]', { hasText: text }).waitFor();
const inBar = (page, text) => page.locator('osd-file-bar').getByText(text).first().waitFor();
const warnings = (page) => page.getByRole('list', { name: 'Warnings' });

const RING = Array.from({ length: 36 }, (_, i) => 10 * i);
const earsAt = (m, start = 50) =>
  [1, -1]
    .map((side) => side * Math.sin((RING[m] * Math.PI) / 180))
    .map((x) => impulse(start - 12 * x, 1 + x / 3));
const head = async (spec) => [
  'own.sofa',
  await writeSofa({ positions: RING.map((azimuth) => [azimuth, 0, 1.4]), ears: earsAt, ...spec }),
];
const rotated = (ear, by) => [...ear.slice(by), ...ear.slice(0, by)];

describe.skipIf(!chromiumPath || !folder)('faulty files in the app', () => {
  const app = useApp({ args: ['--disable-3d-apis'] });

  /** Runs each case on a fresh pair. */
  async function onPair(cases, check) {
    const page = await app.open();
    for (const one of cases) {
      await open(page, 'pair.json');
      await page.getByText('Opened pair.json.').waitFor();
      await check(page, one);
    }
  }

  it('refuses by name, and keeps the head', async () => {
    const vertical = ['ver_deg+0.frd', 'ver_deg+15.frd'].map((name) => [name, '100 85\n1000 85\n9000 80\n']);
    const cases = [
      [['low-rate.sofa'], /12000 Hz.*6 kHz.*16 kHz/],
      [[await head({ sampleRate: 22050 })], /22050 Hz.*11 kHz.*16 kHz/],
      [['zero-radius.sofa'], 'the distance to the source is missing'],
      [
        [await head({ positions: RING.map((azimuth) => [azimuth, 0, 0]) })],
        'the distance to the source is missing',
      ],
      [['box _V 0.txt', 'box _V 30.txt'], 'Vertical'],
      [vertical, 'Vertical'],
      [['rew-impulse.txt'], 'open those of every loudspeaker and ear together'],
    ];
    await onPair(cases, async (page, [files, message]) => {
      await open(page, ...files);
      await refusal(page, message);
      expect(designInAddress(page).head.model).toBe('free-field');
    });
  });

  it('doubts a faulty head beside its figures, and no sound one', async () => {
    const upright = {
      variables: { ListenerView: [[0, 0, 1]], ListenerUp: [[0, 0, 1]] },
      types: { ListenerView: 'spherical' },
    };
    const cases = [
      ['mirrored.sofa', 'The ears look swapped'],
      [await head({ ears: (m) => earsAt(m).reverse() }), 'The ears look swapped'],
      ['wrapped.sofa', 'wrap round'],
      [await head({ ears: (m) => earsAt(m).map((ear) => rotated(ear, 48)) }), 'wrap round'],
      ['silent-directions.sofa', '2 of its 24 directions are silent'],
      [
        await head({ ears: (m) => earsAt(m).map((ear) => ear.map((x) => (m === 20 ? 0 : x))) }),
        '1 of its 36 directions',
      ],
      ['good.sofa'],
      [await head(upright)],
    ];
    await onPair(cases, async (page, [file, doubt]) => {
      await open(page, file);
      await inBar(page, 'as the design’s head');
      await page
        .locator('[data-figure=loss]')
        .getByText(/\.sofa, ideal filters; worst/)
        .waitFor();
      if (doubt) return warnings(page).getByText(doubt).waitFor();
      await inBar(page, /^0°$/);
      await expect.poll(() => warnings(page).count()).toBe(0);
    });
  });

  it('checks impulse responses as it makes a plant of them', async () => {
    const rew = shared('rew-impulse.txt')[1].toString();
    // Each path has a peak of its own, and the weaker ones come 12 samples later.
    const texts = (peaks) =>
      peaks.map((peak, i) => [
        `${i + 1}.txt`,
        rew.replace('0.0 // Start', `${peak < 0.4 ? 0.00025 : 0} // Start`).replace(/^0\.5$/m, peak),
      ]);
    const cases = [
      [['left-swapped.wav', 'right-swapped.wav'], 'The ears look swapped'],
      [texts([0.3, 0.5, 0.51, 0.31]), 'The ears look swapped'],
      [['left-inverted.wav', 'right.wav'], 'opposite polarity'],
      [['left.wav', 'right.wav']],
      [texts([0.5, 0.3, 0.31, 0.51])],
    ];
    await onPair(cases, async (page, [files, doubt]) => {
      await open(page, ...files);
      await button(page, 'Use these').click();
      await inBar(page, 'as the design’s measured plant');
      await page.getByText('The filters invert this plant.').waitFor();
      if (doubt) await warnings(page).getByText(doubt).waitFor();
      else await expect.poll(() => warnings(page).count()).toBe(0);
    });
    await onPair(['true-stereo.wav'], async (page, file) => {
      await open(page, file);
      await inBar(page, 'Opened true-stereo.wav as the design’s measured plant.');
    });
  });

  it('says how it read a driver’s response', async () => {
    const own = (text) => ['own.frd', text];
    const cases = [
      ['polar.txt', '0°, 30°, horizontal'],
      [own('Hz;0°;15°;45°\n20;85;85;85\n20000;85;82;70'), '0°, 15°, 45°, horizontal'],
      ['four-columns.frd', 'from the file'],
      [own('50 80 10 0.9\n500 85 -20 1\n5000 84 -90 0.8\n'), 'from the file'],
      ['starred.csv', '3, from 100 Hz to 9 kHz', 'left out: 1'],
      [own('20,*,*\n30,*,*\n50,80,0\n500,85,0\n5000,84,0\n'), '3, from 50 Hz to 5 kHz', 'left out: 2'],
      ['thousands-nbsp-tab.frd', '14, from 1 kHz to 20 kHz'],
      [own('500,0\t80,5\n2 000,0\t81,5\n12 000,0\t82,5\n'), '3, from 500 Hz to 12 kHz'],
      [own('Hz,SPL (dB),THD (%)\n50,80,3\n500,85,1\n5000,84,0.5\n'), 'taken as minimum phase'],
      [own('Freq\tdB\tCoherence\n50\t80\t0.7\n500\t85\t1\n5000\t84\t0.9\n'), 'taken as minimum phase'],
      [own('100 80\n200 81\n400 82\n399 82\n800 83\n1600 84\n'), 'are sorted: 1'],
      [own('50 70\n1002 81\n1000 82\n3000 82\n8000 83\n16000 84\n'), 'are sorted: 1'],
    ];
    await onPair(cases, async (page, [file, ...facts]) => {
      await open(page, file);
      for (const fact of facts) await inBar(page, fact);
    });
    await onPair([['box _H 0.txt', 'box _H 30.txt']], async (page, files) => {
      await open(page, ...files);
      await page.getByText('An off-axis set, by the names: 0°, 30°').waitFor();
    });
  });

  it('refuses filters that would harm a driver', async () => {
    const page = await app.open();
    for (const [name, target, place, message] of [
      ['bessel4.json', 'Filters as WAV', 'osd-file-bar section', /Not exported.*High \w+ would get bass/s],
      ['sub-minidsp.json', 'miniDSP', '[data-notice=error]', /subwoofer/i],
      ['tweeter-pair.json', 'Filters as WAV', '[data-notice=info]', 'drives 2 loudspeakers'],
    ]) {
      await open(page, name);
      await page.getByText(`Opened ${name}.`).waitFor();
      await button(page, 'Export').click();
      await page.getByRole('menuitem', { name: target }).click();
      if (target === 'miniDSP') await button(page.locator('osd-device-dialog'), 'Export').click();
      await page.locator(place, { hasText: message }).waitFor();
    }
  });
});
