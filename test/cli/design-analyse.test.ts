import { describe, expect, it } from 'vitest';
import { useFolder } from '../support/cli.ts';

const { run, read, write, writeDesign } = useFolder();
const json = (line: string, input?: Uint8Array) => JSON.parse(run(`${line} --json`, input).stdout);

describe('design', () => {
  it("writes the paper's three-way, and shows it", () => {
    const { stdout } = run('design --ways 3 --nu 0,7 --top 20k --crossover Brick-Wall -o paper.json');
    const { ways, crossovers, band } = JSON.parse(read('paper.json').toString());
    expect(ways.map(({ span }) => span)).toEqual(
      [153.16, 31.39, 6.21].map((span) => expect.closeTo(span, 1)),
    );
    expect(crossovers[1]).toEqual({ frequency: expect.closeTo(3529.4, 0), type: 'brick-wall' });
    expect(band).toEqual([expect.closeTo(109.9, 0), 20000]);
    expect(stdout).toMatch(/6\.8 dB[^]*Mid +31\.4°/);
  });

  it('meets a loss budget, through a pipe', () => {
    const { bytes } = run('design --ways 3 --max-loss 7dB --crossover brick-wall -o -');
    const { lossDb } = json('analyse -', bytes);
    expect(lossDb).toBeLessThanOrEqual(7);
    expect(lossDb).toBeGreaterThan(6.9);
  });
});

describe('analyse', () => {
  writeDesign('pair.json', { name: 'A\u001b[2J pair', ways: [{ span: 20 }], band: [500, 6000] });

  it('gives finite curves, and the same worst loss whatever frequencies are asked for', () => {
    const whole = json('analyse pair.json');
    for (const curve of ['lossDb', 'condition', 'separationDb']) {
      expect(whole.curves[curve].filter(Number.isFinite)).toHaveLength(whole.frequencies.length);
    }
    const some = json('analyse pair.json --frequencies 2k,1500Hz');
    expect(some).toMatchObject({ lossDb: whole.lossDb, frequencies: [2000, 1500] });
    expect(some.curves.separationDb).toEqual([200, 200]);
  });

  it.each(['--offset -0.02,0.01,0', '--offset=0,-2cm,0', '--yaw -5', '--head sphere', '--head KEMAR'])(
    'changes only the separation with %s',
    (flag) => {
      const still = json('analyse pair.json --frequencies 1k');
      const moved = json(`analyse pair.json --frequencies 1k ${flag}`);
      expect(moved).toMatchObject({ lossDb: still.lossDb, curves: { condition: still.curves.condition } });
      expect(moved.meanSeparationDb).toBeLessThan(still.meanSeparationDb);
      expect(moved.curves.separationDb[0]).toBeLessThan(60);
    },
  );

  it('prints a table, with no control code from the file and no progress off a terminal', () => {
    const { stdout, stderr } = run('analyse pair.json --frequencies 1k');
    expect(stdout).toMatch(/Frequency +Loss +Condition +Separation +Tone\n +1 kHz .* full .* dB\n$/);
    expect(stdout).toContain('30 measured people');
    expect(stdout).not.toContain('Mean separation');
    expect(stdout + stderr).not.toContain('\u001b');
  });

  it('reads the UTF-16 that PowerShell writes', () => {
    write('wide.json', Buffer.from(`\ufeff${read('pair.json')}`, 'utf16le'));
    expect(json('analyse wide.json')).toEqual(json('analyse pair.json'));
  });
});
