// Retakes the pictures in docs/images/ from a built app, by the recipes in scripts/pictures/:
// tsx scripts/screenshots.ts [--app FOLDER] [START-OF-NAME…]
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium, type Page } from 'playwright-core';
import { serveApp } from '../src/cli/static-server.ts';
import { launchOptions } from './chromium.ts';
import type { Picture, Pictures } from './picture.ts';

const root = join(import.meta.dirname, '..');
const executable = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
  .find((path) => existsSync(path));
if (!executable)
  throw new Error('Chromium is not on PATH. Install it, for example with: apt install chromium');

/** Maps and fields arrive coarse and then fine, so a picture counts once it has stood still this long. */
const STILL_MS = 2000;

async function allPictures(): Promise<[name: string, picture: Picture][]> {
  const files = readdirSync(join(import.meta.dirname, 'pictures'));
  const modules = files.map((file): Promise<{ pictures: Pictures }> => import(`./pictures/${file}`));
  return (await Promise.all(modules)).flatMap(({ pictures }) => Object.entries(pictures));
}

async function take(page: Page, { example, prepare }: Picture, path: string): Promise<void> {
  if (example) {
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      page.getByRole('button', { name: 'Open', exact: true }).click(),
    ]);
    await chooser.setFiles(join(root, 'examples', example));
    await page.getByRole('button', { name: 'Undo', disabled: false }).waitFor();
    // Dismisses the notice that the file was opened.
    await page.keyboard.press('Escape');
  }
  const subject = (await prepare(page)) ?? page;
  await page.locator('osd-figure[busy]').first().waitFor({ state: 'hidden', timeout: 120_000 });
  let before: Buffer;
  let picture = await subject.screenshot();
  do {
    before = picture;
    await page.waitForTimeout(STILL_MS);
    picture = await subject.screenshot({ path });
  } while (!picture.equals(before));
}

const { values, positionals } = parseArgs({
  options: { app: { type: 'string', default: join(root, 'dist/app') } },
  allowPositionals: true,
});
const wanted = (await allPictures()).filter(
  ([name]) => positionals.length === 0 || positionals.some((start) => name.startsWith(start)),
);
if (wanted.length === 0) throw new Error(`No picture's name starts with ${positionals.join(' or ')}.`);

const server = await serveApp(values.app, 0);
const browser = await chromium.launch(launchOptions(executable));
try {
  for (const [name, picture] of wanted) {
    const page = await browser.newPage({
      viewport: { width: 1440, height: 900 },
      deviceScaleFactor: picture.scale ?? 1,
      colorScheme: picture.colorScheme ?? 'light',
      reducedMotion: 'reduce',
    });
    const path = join(root, `docs/images/${name}.png`);
    await page.goto(server.url);
    await take(page, picture, path);
    await page.close();
    console.log(path);
  }
} finally {
  await browser.close();
  await server.close();
}
