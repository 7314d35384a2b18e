import { readFile } from 'node:fs/promises';
import axe from 'axe-core';
import { describe, expect, it } from 'vitest';
import { chromiumPath, useApp } from '../support/browser.ts';

describe.skipIf(!chromiumPath)('blind tests', () => {
  const app = useApp();

  it('runs both tests by keyboard and pointer, and keeps unfinished runs', async () => {
    const page = await app.open('#view=listen');
    const button = (name) => page.getByRole('button', { name, exact: true });
    const violations = async () =>
      (await page.evaluate(() => window.axe.run())).violations.map(({ id }) => id);
    await page.getByRole('heading', { name: 'Blind tests' }).click();
    await button('Start the test').click();
    await page.getByText('Trial 1 of 24').waitFor();
    expect(await button('Front').getAttribute('aria-disabled')).toBe('true');
    await page.keyboard.press('p');
    await page.locator('.direction[aria-disabled=false]').first().waitFor();
    await page.evaluate(axe.source);
    expect(await violations()).toEqual([]);
    for (const key of ['Escape', 'Escape', 'ArrowRight', 'ArrowRight', 'Enter'])
      await page.keyboard.press(key);
    await button('120° L').click();
    await button('Leave and keep the answers').click();
    await page.getByText('Left after 2 of 24 trials').waitFor();
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      button('Download the answers as CSV').click(),
    ]);
    const rows = (await readFile(await file.path(), 'utf8')).trim().split('\r\n');
    expect(rows.slice(1).map((row) => row.split(',')[2])).toEqual(['-30', '120']);

    await button('XAB comparison').click();
    await button('Start the test').click();
    for (const label of ['X', 'A', 'B']) {
      expect(await button('A is closer').getAttribute('aria-disabled')).toBe('true');
      await button(`Play ${label}`).click();
      await button(`Play ${label}`).getByText('✓').waitFor();
    }
    await button('A is closer').click();
    await button('Leave and keep the answers').click();
    await page.getByText('Left after 1 of 16 trials').waitFor();
    expect(await page.getByRole('combobox', { name: 'Run' }).locator('option').count()).toBe(2);
    expect(await violations()).toEqual([]);
  }, 60000);
});
