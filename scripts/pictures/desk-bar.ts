import type { Pictures } from '../picture.ts';

export const pictures: Pictures = {
  'desk-bar-optimiser': {
    example: 'desk-bar.json',
    async prepare(page) {
      await page.getByRole('button', { name: 'Optimise…' }).click();
      await page.getByRole('radio', { name: 'A balance' }).check();
      await page.getByRole('button', { name: 'Optimise', exact: true }).click();
      await page.getByRole('status').filter({ hasText: 'Done.' }).waitFor({ timeout: 300_000 });
      return page.getByRole('dialog', { name: 'Optimise' });
    },
  },
  'desk-bar-result': {
    example: 'desk-bar-optimised.json',
    prepare: (page) => page.locator('osd-scene canvas').first().waitFor(),
  },
};
