import { describe, expect, it } from 'vitest';
import { makeDesign, readDesign } from '../../src/design/parse.ts';
import { writeWav } from '../../src/formats/wav.ts';
import { report } from '../../src/library/report.ts';
import { design, readerOf, UNCORRECTED } from '../support/designs.ts';

const SMALL = { band: [300, 3000], filter: { sampleRate: 16000, taps: 256 } };
const ARRAY = { ...SMALL, loudspeakers: [{ azimuth: 30 }, { azimuth: -30 }, { azimuth: 0 }] };
const ROOM = { size: [4, 5, 2.5], listener: [2, 2.4, 1.2], t60: 0.1 };
const decoded = (text: string) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
const tagsOf = (html: string) => new Set([...html.matchAll(/<([a-z0-9]+)/gi)].map(([, tag]) => tag));

describe('a report', { timeout: 120_000 }, () => {
  it('sets a lone design beside stereo, and holds it so that it can be read back', async () => {
    const own = design([10], [], { ...UNCORRECTED, ...SMALL, name: 'Dipole' });
    const { html, verdict } = await report([own]);
    // The paper's 27 dB for the 60° pair: 10^2.688 is 490.
    expect(verdict[1]).toMatch(/^“Stereo ±30°” must play up to 26.9 dB louder .* 490 times the power/);
    expect(html).toContain('<th scope="col">Stereo ±30°</th><th scope="col">Dipole</th>');
    const listings = [...html.matchAll(/<pre>(.*?)<\/pre>/gs)];
    expect(listings.map(([, text]) => readDesign(decoded(text)))).toEqual([own]);
  });

  it('keeps users’ text as text, and asks for nothing', async () => {
    const name = '</title></pre></svg><script>alert(1)</script><img src=x onerror="alert(1)">&amp;';
    const named = (text) =>
      makeDesign({ ...SMALL, name: text, ways: [{ span: 40, name: text, range: [500, 900] }] });
    const { html, warnings } = await report([named(name)], { title: name });
    expect(warnings[0]).toContain(name);
    expect(tagsOf(html)).toEqual(tagsOf((await report([named('plain')])).html));
    expect(html).not.toMatch(/<script|<img|<link|href=|url\(|@import/);
    expect(decoded(/<h1>(.*?)<\/h1>/s.exec(html)[1])).toBe(name);
  });

  it.each([
    ['a continuous layout', { ...SMALL, continuous: {} }, 'Position along the panel'],
    ['an array', { ...ARRAY, emphasis: { mode: 'flat', loudspeaker: 0 } }, 'Share of the power'],
    ['a hybrid', { ...ARRAY, emphasis: { mode: 'hybrid' } }, 'A hybrid has no fixed filters'],
    ['a room', { ...ARRAY, room: ROOM }, 'Early separation'],
  ])('covers %s', async (_, fields, words) => {
    const { html } = await report([makeDesign(fields)]);
    expect(html).toContain(words);
    expect(html).not.toMatch(/NaN|undefined|Infinity/);
  });

  it('covers a measured plant, and names its file without the folder', async () => {
    const impulse = (at, gain) => Float32Array.from({ length: 512 }, (_, i) => (i === at ? gain : 0));
    const channels = [impulse(100, 1), impulse(104, 0.5), impulse(104, 0.5), impulse(100, 1)];
    const file = '/home/someone/plant.wav';
    const readFile = readerOf({ [file]: writeWav({ sampleRate: 16000, channels }) });
    const { html, verdict } = await report(
      [design([60], [], { ...SMALL, head: { model: 'measured', file } })],
      { readFile },
    );
    // 1/(1 − g) with g = 0.5.
    expect(verdict[2]).toContain('“Design 1” must play up to 6.0 dB louder');
    expect(html).toContain('plant.wav');
    expect(html).not.toMatch(/someone|NaN|undefined|Infinity/);
  });

  it('refuses none, and five', async () => {
    await expect(report([])).rejects.toThrow(/from 1 to 4/);
    await expect(report(Array(5).fill(design([60])))).rejects.toThrow(/not 5/);
  });
});
