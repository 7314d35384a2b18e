import { describe, expect, test } from 'vitest';
import { encodeDesign } from '../../src/app/state/links.ts';
import { testRoom } from '../../src/design/array-presets.ts';
import { makeDesign } from '../../src/design/parse.ts';
import { chromiumPath, useApp } from '../support/browser.ts';
import { showPlot } from '../support/gestures.ts';

const ARRAY = makeDesign({ ...testRoom(4), room: undefined, filter: { taps: 1024 } });

describe.skipIf(!chromiumPath)('the Direction tab', () => {
  const app = useApp();

  test('predicts on request, says that it is a model, and plays the ears', async () => {
    const page = await app.open(`#d=${encodeDesign(ARRAY)}`);
    await showPlot(page, 'Direction');
    const element = page.locator('osd-localisation');
    const play = element.getByRole('button', { name: 'Play hybrid on headphones' });
    expect(await play.isDisabled()).toBe(true);
    await element.getByRole('button', { name: 'Predict directions' }).click();
    await element.locator('osd-plot').getByText('not a listening test').first().waitFor({ timeout: 70_000 });
    expect(await element.getByRole('row', { name: 'Flat' }).innerText()).toMatch(/\d+°\s+−?\d+°/);
    await play.click();
    await element.getByRole('button', { name: 'Stop hybrid on headphones' }).waitFor();
    await play.waitFor();
  }, 90_000);
});
