import { expect, it } from 'vitest';
import { readFileSync } from 'node:fs';
import { checkOverlap, pathThrough } from '../../src/acoustics/head-path.ts';
import { readPoses } from '../../src/formats/poses.ts';
import { sharedFile } from '../support/outside.ts';

const read = (text: string) => readPoses(new TextEncoder().encode(text));

it.each([
  'time,x,y,z,yaw\n0,0,0,0,0\n1.5,0.1,-0.2,0.3,40\n',
  '0,0,0,0,0\n1.5,.1,-2e-1,+0.3,40',
  '\ufeff# a note\r\n"Time", "X", "Y", "Z", "Yaw"\r\n0, 0, 0, 0, 0\r\n\r\n1.5, 0.1, -0.2, 0.3, 40,\r\n,,,,\r\n',
  'time;x;y;z;yaw\n0;0;0;0;0\n1,5;0,1;-0,2;0,3;40',
  'yaw\tpitch\ttime\tz\ty\tx\n0\t9\t0\t0\t0\t0\n40\t9\t1.5\t0.3\t-0.2\t0.1',
  'Take 2, seated\nsep=;\ntime;x;y;z;yaw\n0;0;0;0;0\n1,5;0,1;−0,2;0,3;40',
  'time x y z yaw\n0  0 0 0 0\n1.5 0.1 -0.2 0.3 40\nEnd',
  'Time (ms),X [cm],y_mm,z (m),Yaw (rad)\n0,0,0,0,0\n1500,10,-200,0.3,0.69813170079773',
  'time,x,y,z,yaw\nms,cm,cm,cm,deg\n0,0,0,0,0\n1500,10,-20,30,40',
  'note,time,pitch,x,y,z,yaw\n"sat down, still",0,,0,0,0,0\n,1.5,3,0.1,-0.2,0.3,40',
  'time,x,y,z,yaw\n0,0,0,0,0\n1.5,0,0,0,39\n1.5,0.1,-0.2,0.3,40',
  'time,x,y,z,yaw\n1700000000,0,0,0,0\n1700000001.5,0.1,-0.2,0.3,40',
  'timestamp,x,y,z,yaw\n1700000000000,0,0,0,0\n1700000001500,0.1,-0.2,0.3,40',
  'time,x,y,z,yaw\n2024-03-01T23:59:59Z,0,0,0,0\n2024-03-02T00:00:00.5Z,0.1,-0.2,0.3,40',
  '9:15:00.25,0,0,0,0\n9:15:01.75,0.1,-0.2,0.3,40',
  'dt,rawYaw,mappedTX,mappedTY,mappedTZ,mappedYaw\n0.004,3,0,0,0,0\n1.5,3,-20,30,-10,-40',
])('reads %j', (text) => {
  expect(read(text).map(({ time, offset, yaw }) => [time, ...offset, yaw])).toEqual(
    [
      [0, 0, 0, 0, 0],
      [1.5, 0.1, -0.2, 0.3, 40],
    ].map((row) => row.map((value) => expect.closeTo(value, 9))),
  );
});

it.each([
  ['', /no poses/],
  ['time,x,y,z,yaw\n', /no poses/],
  ['time,x,y,z\n0,0,0,0', /no column "yaw"/],
  ['time,x,y,y,z,yaw\n0,0,0,0,0,0', /two columns "y"/],
  ['0,0,0,0,0\n1,0,0,0', /line 2.*yaw is not a number/],
  ['time,x,y,z,yaw\n0,0,0,0,0\n1,5,0,0,0,0', /line 3.*expected 5 values/],
  ['time,x,y,z,yaw\n#DIV/0!,0,0,0,0\n1,0,0,0,0', /line 2.*time is not a number/],
  ['time,x,y,z,yaw\n#N/A,#N/A,#N/A,#N/A,#N/A\n1,0,0,0,0', /line 2.*time is not a number/],
  ['time,x,y,z,yaw\nstart,0,0,0,0\n1,0,0,0,0', /start,0,0,0,0/],
  ['0,0,0,0,0\nlost\n1,0,0,0,0', /line 2/],
  ['time,x (yd),y,z,yaw\n0,0,0,0,0', /unit of "x \(yd\)"/],
  ['0,0,0,0,0\n1,0,,0,0', /line 2.*y is not a number/],
  ['0,NaN,0,0,0', /line 1.*x is not a number/],
  ['0,0,0,0,1e999', /line 1.*finite/],
  ['1,0,0,0,0\n\n0.5,0,0,0,0', /line 3.*time must rise/],
  ['0,0,120,0,0', /line 1.*in metres/],
])('refuses %j', (text, message) => expect(() => read(text)).toThrow(message));

it('is linear between rows, and held outside them', () => {
  const poseAt = pathThrough(read('1,0,0,0,10\n3,2,4,-8,30'));
  expect([0, 1.5, 9].map(poseAt)).toEqual([
    { offset: [0, 0, 0], yaw: 10 },
    { offset: [0.5, 1, -2], yaw: 15 },
    { offset: [2, 4, -8], yaw: 30 },
  ]);
});

it('turns the shorter way where the yaw wraps', () => {
  const yaws = (text) => [0.5, 1.5].map((time) => pathThrough(read(text))(time).yaw);
  expect(yaws('0,0,0,0,10\n1,0,0,0,350\n2,0,0,0,30')).toEqual([0, 10]);
  expect(yaws('0,0,0,0,170\n1,0,0,0,-170\n2,0,0,0,10')).toEqual([180, 280]);
});

it('refuses a path that misses the audio, and too many lines', () => {
  expect(() => checkOverlap(read('500,0,0,0,0\n501,0,0,0,0'), 60)).toThrow(/500 to 501 s, and miss/);
  expect(() => checkOverlap(read('-2,0,0,0,0\n-1,0,0,0,0'), 60)).toThrow(/miss the audio/);
  expect(() => checkOverlap(read('0,0,0,0,0'), 60)).not.toThrow();
  expect(() => read('\n'.repeat(60e6))).toThrow(/more than 1200000 lines/);
});

const logs = sharedFile('data/faults/poses');
const open = (name) => readPoses(readFileSync(`${logs}/${name}.csv`));
it.skipIf(!logs).each(['wrap', 'clock', 'opentrack'])('follows %s.csv as its clean twin', (name) => {
  const [path, right] = [name, `${name}-right`].map((own) => pathThrough(open(own)));
  for (const time of [0, 0.11, 0.25, 0.37, 0.5]) {
    const { offset, yaw } = right(time);
    expect(path(time)).toEqual({
      offset: offset.map((m) => expect.closeTo(m, 6)),
      yaw: expect.closeTo(yaw, 6),
    });
  }
});

it.skipIf(!logs)('reads units, notes and a repeated time, and names a damaged row', () => {
  expect(['units', 'note', 'dup'].map((name) => open(name).length)).toEqual([1, 2, 2]);
  expect(() => open('na-row')).toThrow(/line 2, "#DIV/);
});
