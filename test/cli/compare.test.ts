import { beforeAll, describe, expect, it } from 'vitest';
import { useFolder } from '../support/cli.ts';

describe('osd compare', () => {
  const folder = useFolder();
  beforeAll(() => {
    folder.writeDesign('a.json', { name: '=1+1', ways: [{ span: 60 }], band: [300, 2000] });
    folder.writeDesign('b.json', { continuous: {} });
  });

  it('prints a table, and warns of the band that it changed', () => {
    const { stdout, stderr } = folder.run('compare a.json b.json');
    expect(stdout).toMatch(/^Drivers +2 +n\/a$/m);
    expect(stdout).toMatch(/n\/a for b.json: .*no separate drivers.*no filters to write/);
    expect(stderr).toContain('b.json: Its band was 200 Hz to 16 kHz');
  });

  it('prints JSON on the head and band asked for', () => {
    const result = JSON.parse(folder.run('compare a.json a.json --head sphere --band 500,1k --json').stdout);
    expect(result).toMatchObject({ head: { model: 'sphere' }, band: [500, 1000] });
    expect(result.designs[1].design.head.model).toBe('sphere');
  });

  it('prints CSV with no formula in it', () => {
    const lines = folder.run('compare a.json b.json --csv').stdout.split('\r\n');
    expect(lines[0]).toBe("Figure,Unit,Better,'=1+1,b.json");
    expect(lines).toContain('Drivers,,lower,2,n/a: no separate drivers');
  });

  it('holds every number of ways to the limit flags', () => {
    const { stdout } = folder.run('compare a.json --how-many-ways --max-width 50cm --objective loss --json');
    const { designs } = JSON.parse(stdout);
    expect(designs.map(({ figures }) => figures.drivers)).toEqual([2, 4, 6, 8]);
    for (const { figures } of designs) expect(figures.widthM).toBeLessThanOrEqual(0.5 + 1e-9);
  }, 60_000);

  it.each([
    ['a.json', '2 to 4'],
    ['a.json b.json --how-many-ways', 'one design'],
    ['a.json b.json --max-span 40', '--how-many-ways'],
    ['a.json b.json --band 900,100', '--band'],
    ['a.json b.json --csv --json', '--csv'],
    ['a.json gone.json', 'gone.json'],
  ])('refuses %s', (args, cause) => expect(folder.refuse(`compare ${args}`)).toContain(cause));
});
