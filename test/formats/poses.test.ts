import { expect, it } from 'vitest';
import { pathThrough } from '../../src/acoustics/head-path.ts';
import { readPoses } from '../../src/formats/poses.ts';

const read = (text: string) => readPoses(new TextEncoder().encode(text));

it.each([
  'time,x,y,z,yaw\n0,0,0,0,0\n1.5,0.1,-0.2,0.3,40\n',
  '0,0,0,0,0\n1.5,.1,-2e-1,+0.3,40',
  '\ufeff# a note\r\n"Time", "X", "Y", "Z", "Yaw"\r\n0, 0, 0, 0, 0\r\n\r\n1.5, 0.1, -0.2, 0.3, 40,\r\n,,,,\r\n',
  'time;x;y;z;yaw\n0;0;0;0;0\n1,5;0,1;-0,2;0,3;40',
  'yaw\tpitch\ttime\tz\ty\tx\n0\t9\t0\t0\t0\t0\n40\t9\t1.5\t0.3\t-0.2\t0.1',
])('reads %j', (text) => {
  expect(read(text)).toEqual([
    { time: 0, offset: [0, 0, 0], yaw: 0 },
    { time: 1.5, offset: [0.1, -0.2, 0.3], yaw: 40 },
  ]);
});

it.each([
  ['', /no poses/],
  ['time,x,y,z,yaw\n', /no poses/],
  ['time,x,y,z\n0,0,0,0', /line 1.*no column "yaw"/],
  ['time,x,y,y,z,yaw\n0,0,0,0,0,0', /line 1.*two columns "y"/],
  ['0,0,0,0,0\n1,0,0,0', /line 2.*expected 5 values/],
  ['0,0,0,0,0\n1,0,,0,0', /line 2.*y is not a number/],
  ['0,NaN,0,0,0', /line 1.*x is not a number/],
  ['0,0,0,0,1e999', /line 1.*finite/],
  ['1,0,0,0,0\n\n1,0,0,0,0', /line 3.*time must rise/],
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
