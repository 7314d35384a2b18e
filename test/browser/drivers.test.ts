import axe from 'axe-core';
import { describe, expect, it } from 'vitest';
import { chromiumPath, useApp } from '../support/browser.ts';

const patiently = { timeout: 20_000 };
const file = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

describe.skipIf(!chromiumPath)('the Drivers panel', () => {
  const app = useApp();

  it('makes a piston, takes an off-axis set, and keeps it when a file is refused', async () => {
    const page = await app.open();
    const panel = page.locator('osd-drivers-panel');
    const model = panel.getByRole('combobox', { name: 'Driver model' });
    const choose = async (action, files) => {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), action()]);
      await chooser.setFiles(files);
    };
    const readings = () => panel.getByRole('listitem').allTextContents();

    await panel.getByRole('heading', { name: 'Drivers' }).click();
    await panel.getByRole('combobox', { name: 'Drivers of way' }).selectOption('High');
    await model.selectOption('piston');
    await panel.getByText('no baffle step').waitFor();
    await panel.getByRole('checkbox', { name: 'Baffle step' }).check();
    await panel.getByText('with the baffle step').waitFor();

    await model.selectOption('measured');
    const set = [
      file('dome hor 0.txt', '5000;90,5\n20000;90,5'),
      file('dome hor 30.txt', '5000 90 0\n20000 80 0'),
    ];
    await choose(() => panel.getByRole('button', { name: 'Choose files…' }).click(), set);
    await page.getByText('An off-axis set, by the names: 0°, 30°.').waitFor();
    await page.getByRole('button', { name: 'Use these' }).click();
    const expected = [
      expect.stringMatching(/0°: 2 rows.*minimum phase.*decimal commas/),
      expect.stringMatching(/30°: 2 rows.*with phase/),
    ];
    await expect.poll(readings, patiently).toEqual(expected);
    await page.getByText('dome hor 0.txt starts at 5 kHz').first().waitFor({ state: 'attached' });

    await choose(
      () => panel.getByRole('button', { name: 'Left file…' }).click(),
      [file('dome.zma', '10 6\n20 7')],
    );
    await expect
      .poll(() => page.locator('[data-notice=error]').allTextContents(), patiently)
      .toEqual([expect.stringMatching(/dome\.zma.*impedance/)]);
    expect(await readings()).toEqual(expected);

    await page.evaluate(axe.source);
    expect(await page.evaluate('axe.run().then(({ violations }) => violations.map(({ id }) => id))')).toEqual(
      [],
    );
  }, 60_000);
});
