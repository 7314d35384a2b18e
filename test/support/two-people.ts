// A small panel of one's own, for the page.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { impulse, writeSofa } from './sofa.ts';

const azimuths = Array.from({ length: 36 }, (_, i) => 10 * i);

/** Two delays and a shadow. The rig's error is that sources on the left come `lag` samples late, at both ears. */
const person = (size, lag) =>
  writeSofa({
    positions: azimuths.map((azimuth) => [azimuth, 0, 1.4]),
    ears: (m) =>
      [1, -1].map((side) => {
        const x = side * Math.sin((azimuths[m] * Math.PI) / 180);
        return impulse(50 - size * x + (azimuths[m] < 180 ? lag : 0), 1 + x / 3);
      }),
  });
export const twoPeople = async () => ({ 'ann.sofa': await person(15, 2), 'bo.sofa': await person(17, 3) });

export async function dropFolder(page, files) {
  const folder = mkdtempSync(join(tmpdir(), 'osd-people-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, x: 700, y: 100, data });
}
