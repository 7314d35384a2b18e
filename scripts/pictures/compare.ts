import type { Locator, Page } from 'playwright-core';
import type { Pictures } from '../picture.ts';

async function openCompare(page: Page): Promise<Locator> {
  await page.getByRole('button', { name: 'Compare', exact: true }).click();
  await page.getByRole('combobox', { name: 'Aim for' }).selectOption('The least loss');
  return page.locator('osd-how-many-ways');
}

export const pictures: Pictures = {
  'how-many-ways-limits': { example: 'tv-bar.json', prepare: openCompare },
  'how-many-ways-table': {
    example: 'tv-bar.json',
    async prepare(page) {
      await page.setViewportSize({ width: 1440, height: 1730 });
      await openCompare(page);
      await page.getByRole('button', { name: 'How many ways?' }).click();
      await page.getByText('The third way').waitFor({ timeout: 300_000 });
      return page.getByRole('region', { name: 'Comparison' });
    },
  },
};
