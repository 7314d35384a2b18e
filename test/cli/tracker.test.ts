import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { createInterface } from 'node:readline';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readOpentrack } from '../../src/cli/tracker/opentrack.ts';
import { readOsc } from '../../src/cli/tracker/osc.ts';
import { useFolder } from '../support/cli.ts';
import { opentrack, osc, oscBundle, serveTracker } from '../support/tracker.ts';

async function request(url: string, headers = {}): Promise<IncomingMessage> {
  return (await once(get(`${url}poses`, { headers }), 'response'))[0];
}

describe('packets', () => {
  it("turns opentrack's left, up, back and right into front, left, up and left", () => {
    expect(readOpentrack(opentrack(1, 2, 3, 40, 5, 6))).toEqual({ offset: [-0.03, 0.01, 0.02], yaw: -40 });
    expect(() => readOpentrack(opentrack(1, 2, 3))).toThrow('24 bytes');
  });

  it('reads OSC numbers of each type', () => {
    // 0.5 as float32, −1 as int32, 0.25 as float64 and 30 as int32.
    const values = Buffer.from('3f000000' + 'ffffffff' + '3fd0000000000000' + '0000001e', 'hex');
    const packet = Buffer.concat([Buffer.from('/osd/pose\0\0\0,fidi\0\0\0'), values]);
    expect(readOsc(packet)).toEqual({ offset: [0.5, -1, 0.25], yaw: 30 });
  });

  it("reads ADM-OSC's listener from nested bundles, in order, past other addresses", () => {
    const inner = oscBundle(osc('/adm/lis/ypr', 5, 0, 0), osc('/adm/obj/1/x', 1));
    const packet = oscBundle(inner, osc('/adm/lis/xyz', 0.5, 0.25, 0.125), osc('/adm/lis/ypr', 20, 1, 2));
    expect(readOsc(packet)).toEqual({ offset: [0.25, -0.5, 0.125], yaw: 20 });
  });

  it('refuses a cut OSC packet, and throws only RangeError for a damaged one', () => {
    const whole = oscBundle(osc('/osd/pose', 0, 0, 0, 0));
    for (let n = 0; n < whole.length; n++) expect(() => readOsc(whole.subarray(0, n))).toThrow(RangeError);
    expect(() => readOsc(osc('/osd/pose', 1, 2, 3))).toThrow('/osd/pose takes 4 numbers');
    fc.assert(
      fc.property(fc.nat(whole.length - 1), fc.nat(255), (at, byte) => {
        try {
          return readOsc(Buffer.from(whole).fill(byte, at, at + 1)).offset?.length === 3;
        } catch (error) {
          return error instanceof RangeError;
        }
      }),
      { numRuns: 2000, seed: 1 },
    );
  });
});

describe('osd serve --tracker', () => {
  const { refuse } = useFolder();

  it('streams the poses, and counts the bad packets', async () => {
    const { url, send } = await serveTracker('osc');
    const response = await request(url);
    const events: object[] = [];
    createInterface(response).on(
      'line',
      (line) => line && events.push(JSON.parse(line.slice('data:'.length))),
    );
    send(osc('/adm/lis/xyz', 0.5, 0.25, 0.125));
    for (const bad of [osc('/osd/pose', NaN, 0, 0, 0), osc('/other', 1), opentrack(0, 0, 0, 0, 0, 0)])
      send(bad);
    send(osc('/adm/lis/ypr', 10, 0, 0));
    await expect
      .poll(() => events.at(-1), { timeout: 10_000 })
      .toMatchObject({ dropped: 3, latest: { pose: { offset: [0.25, -0.5, 0.125], yaw: 10 } } });
    response.destroy();
  });

  it("answers the app's own origin alone", async () => {
    const { url } = await serveTracker('opentrack');
    const { origin, port } = new URL(url);
    for (const [headers, status] of [
      [{ origin, 'sec-fetch-site': 'same-origin' }, 200],
      [{ host: `localhost:${port}` }, 200],
      [{ host: `other.example:${port}` }, 403],
      [{ origin: 'http://other.example' }, 403],
      [{ origin: 'null' }, 403],
      [{ 'sec-fetch-site': 'same-site' }, 403],
    ] as const) {
      const response = await request(url, headers);
      response.destroy();
      expect(response.statusCode, JSON.stringify(headers)).toBe(status);
    }
  });

  it('refuses an unknown protocol, a bad port and a port in use', async () => {
    const { port } = await serveTracker('osc');
    expect(refuse('serve --tracker midi')).toContain('not one of opentrack, osc');
    expect(refuse('serve --tracker osc:many')).toContain('the port of --tracker');
    expect(refuse(`serve --tracker osc:${port}`)).toContain(`UDP port ${port} is in use`);
  });
});
