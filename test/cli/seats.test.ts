import { expect, it } from 'vitest';
import { useFolder } from '../support/cli.ts';
import { dtft } from '../support/heads.ts';
import { spherePlant } from '../support/rigid-sphere.ts';
import { splitFloatWav } from '../support/wav-files.ts';

const { run, refuse, read, writeDesign } = useFolder();
const loudspeakers = [40, -20].map((azimuth) => ({ azimuth, distance: 1.4 }));
writeDesign('pair.json', { loudspeakers, band: [500, 3000] });

it('analyse lists each seat with its own separation, and says that a pair is too few', () => {
  const seats = [
    { offset: [0, 0, 0], yaw: 0, weight: 10 },
    { offset: [0, -0.3, 0], yaw: 10, weight: 0.1 },
  ];
  writeDesign('two.json', { loudspeakers, band: [500, 3000], seats });
  const listed = JSON.parse(run('analyse two.json --json').stdout);
  const there = JSON.parse(run('analyse two.json --offset 0,-30cm,0 --yaw 10 --json').stdout);
  expect(listed.seats).toEqual([
    { ...seats[0], meanSeparationDb: listed.meanSeparationDb },
    { ...seats[1], meanSeparationDb: there.meanSeparationDb },
  ]);
  expect(listed.seats[0].meanSeparationDb).toBeGreaterThan(20);
  expect(listed.seats[1].meanSeparationDb).toBeLessThan(10);
  expect(listed.warnings).toContainEqual(expect.stringContaining('too few loudspeakers for 2 seats'));
});

it('analyse lists the origin for a design without seats', () => {
  expect(JSON.parse(run('analyse pair.json --json').stdout).seats).toEqual([
    { offset: [0, 0, 0], yaw: 0, weight: 1, meanSeparationDb: 30 },
  ]);
});

it('plant writes what another head hears, moved and turned', () => {
  run('plant pair.json --offset 5cm,9cm,-2cm --yaw 12 --head sphere -o moved.wav');
  const { channels } = splitFloatWav(read('moved.wav'));
  for (const f of [300, 1500, 6000]) {
    const wanted = spherePlant(loudspeakers, { offset: [0.05, 0.09, -0.02], yaw: 12 }, f);
    const written = channels.map((channel) => dtft(channel, f, 48000));
    expect(written).toHaveLength(4);
    // All share one gain and one delay. Channel 2m + e takes loudspeaker m to ear e.
    written.forEach((value, k) =>
      expect(
        value
          .div(written[0])
          .sub(wanted[k % 2][k >> 1].div(wanted[0][0]))
          .abs(),
      ).toBeLessThan(0.005),
    );
  }
});

it.each([
  ['--offset 1,2', /--offset/],
  ['--yaw left', /--yaw/],
  ['--head dummy', /--head: "dummy"/],
])('plant refuses %s by name', (flag, message) => {
  expect(refuse(`plant pair.json ${flag} -o bad.wav`)).toMatch(message);
});
