import type { Pictures } from '../picture.ts';

export const pictures: Pictures = {
  heard: {
    async prepare(page) {
      const scene = page.locator('osd-scene');
      await scene.getByRole('button', { name: 'Heard' }).click();
      await page.getByRole('button', { name: 'Enlarge the scene' }).click();
      await scene.getByText('TFL').waitFor();
      return scene;
    },
  },
};
