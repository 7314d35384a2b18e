// WAV files built and taken apart by hand, so that tests do not lean on the code that they check.
export function chunk(id: string, body: Uint8Array, { size = body.length, pad = true } = {}) {
  const head = Buffer.alloc(8, id);
  head.writeUInt32LE(size, 4);
  return Buffer.concat([head, body, Buffer.alloc(pad ? body.length % 2 : 0)]);
}

export function riff(chunks: Uint8Array[], size?: number) {
  return chunk('RIFF', Buffer.concat([Buffer.from('WAVE'), ...chunks]), { size, pad: false });
}

export function fmt({ tag = 3, channels = 2, sampleRate = 48000, bits = 32, length = 16 } = {}) {
  const body = Buffer.alloc(40);
  body.writeUInt16LE(length === 40 ? 0xfffe : tag, 0);
  body.writeUInt16LE(channels, 2);
  body.writeUInt32LE(sampleRate, 4);
  body.writeUInt32LE((sampleRate * channels * Math.ceil(bits / 8)) % 2 ** 32, 8);
  body.writeUInt16LE((channels * Math.ceil(bits / 8)) % 2 ** 16, 12);
  body.writeUInt16LE(bits, 14);
  body.writeUInt16LE(length === 40 ? 22 : 0, 16);
  body.writeUInt16LE(bits, 18);
  body.write('0000000000001000800000aa00389b71', 24, 'hex');
  body.writeUInt16LE(tag, 24);
  return chunk('fmt ', body.subarray(0, length));
}

export const floats = (values: ArrayLike<number>) => Buffer.from(Float32Array.from(values).buffer);

export function floatWav(channels: ArrayLike<number>[], sampleRate = 48000) {
  const count = channels.length;
  const samples = new Float32Array(count * channels[0].length).map(
    (_, i) => channels[i % count][Math.floor(i / count)],
  );
  return riff([fmt({ channels: count, sampleRate }), chunk('data', floats(samples))]);
}

/** The samples of a float file, from its data chunk to its end. */
export function splitFloatWav(file: Buffer) {
  const format = file.indexOf('fmt ') + 8;
  const count = file.readUInt16LE(format + 2);
  const data = file.indexOf('data') + 8;
  const channels = Array.from({ length: count }, (_, channel) =>
    new Float32Array((file.length - data) / 4 / count).map((_, i) =>
      file.readFloatLE(data + 4 * (i * count + channel)),
    ),
  );
  return { sampleRate: file.readUInt32LE(format + 4), dataSize: file.readUInt32LE(data - 4), channels };
}

/** Repeatable white noise within ±0.5. */
export function noise(frames: number, seed = 1) {
  let state = seed * 7919;
  return new Float32Array(frames).map(() => (state = (state * 48271) % 2147483647) / 2147483647 - 0.5);
}

/** A float file whose extensible header gives its channels' positions. */
export function maskedWav(channels: ArrayLike<number>[], mask: number) {
  const format = Buffer.from(fmt({ channels: channels.length, length: 40 }));
  format.writeUInt32LE(mask, 8 + 20);
  const count = channels.length;
  const samples = Array.from(
    { length: count * channels[0].length },
    (_, i) => channels[i % count][Math.floor(i / count)],
  );
  return riff([format, chunk('data', floats(samples))]);
}

/** A float file with a chna chunk. `ids` are the eight digits of each track's format in ITU-R BS.2094. */
export function admWav(channels: ArrayLike<number>[], ids: string[], behindAudio: boolean) {
  const entries = ids.map((id, n) =>
    Buffer.concat([
      Uint8Array.of(n + 1, 0),
      Buffer.from(`ATU_00000001AT_${id}_01AP_${id.slice(0, 4)}0001\0`),
    ]),
  );
  const chna = chunk('chna', Buffer.concat([Uint8Array.of(ids.length, 0, ids.length, 0), ...entries]));
  const plain = floatWav(channels).subarray(12);
  return riff(behindAudio ? [plain, chunk('axml', Buffer.from('<a/>\n')), chna] : [chna, plain]);
}
