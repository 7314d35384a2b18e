import { describe, expect, it } from 'vitest';
import { PRESETS } from '../../src/design/presets.ts';
import { chromiumPath, useApp } from '../support/browser.ts';
import { showPlot } from '../support/gestures.ts';
import { openDesign, press } from '../support/listening.ts';

describe.skipIf(!chromiumPath)('filters that follow', () => {
  const app = useApp({ args: ['--use-fake-device-for-media-stream'] });

  it('keep the left ear’s sound on the left on headphones, until the edge', async () => {
    const page = await app.open('#view=listen');
    await press(page, 'Left ear');
    await press(page, 'Play');
    const separation = async () => {
      const [left, right] = await page
        .getByRole('meter')
        .evaluateAll((meters) => meters.map((meter) => Number(meter.ariaValueNow)));
      return left > -45 ? left - right : NaN;
    };
    await page.getByRole('slider', { name: 'Sideways' }).fill('0.1');
    await expect.poll(separation).toBeLessThan(8);
    await press(page, 'Pointer');
    await expect.poll(separation).toBeGreaterThan(20);
    await page.getByRole('slider', { name: 'Sideways' }).fill('-0.08');
    await page.getByRole('slider', { name: 'Turn' }).fill('10');
    await page.waitForTimeout(1000);
    await expect.poll(separation).toBeGreaterThan(20);
    await press(page, 'Off');
    await expect.poll(separation).toBeLessThan(8);
    await press(page, 'Pointer');
    await press(page, 'Back to the seat');
    await page.getByRole('slider', { name: 'Turn' }).fill('90');
    await page.getByText('Past the edge of following').waitFor();
  });

  it('say why a design cannot follow', async () => {
    const page = await app.open('#view=listen');
    await openDesign(page, {
      ...PRESETS.find(({ id }) => id === 'line-array').design,
      emphasis: { mode: 'hybrid' },
    });
    await press(page, 'Pointer');
    await page.getByText('The filters stay those of the seat. The hybrid').waitFor();
  });

  it('have a map on the floor, and a plot of what tracker is good enough', async () => {
    const page = await app.open();
    const scene = page.locator('osd-scene');
    for (const name of ['Sweet spot', 'Following']) await scene.getByRole('button', { name }).click();
    await scene
      .getByText(/White: [\d.]+ dB for the median person, over [\d.]+ m². Black: the fixed/)
      .waitFor();
    await showPlot(page, 'Tolerance');
    await page.getByRole('button', { name: 'Tracker' }).click();
    await page
      .getByText(/Either costs 1 dB/)
      .first()
      .waitFor({ timeout: 90000 });
    await scene.getByRole('button', { name: 'Its loss' }).click();
    await scene.getByText('Worst loss').waitFor();
  });
});
