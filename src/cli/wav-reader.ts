// Reads a WAV file of any length, a block at a time, into the caller's buffers.
import { open } from 'node:fs/promises';
import { decodeFrames } from '../formats/wav-decode.ts';
import { cutOff, endsInsideFrame, parseWavHeader, type WavHeader } from '../formats/wav-header.ts';
import { about } from './file-error.ts';
import { inputName, openInput, type ByteSource } from './input.ts';

const BATCH_BYTES = 2 ** 19;

/** Leaves `source` at the first sample. A file's header is read apart from it, since chunks may follow the audio. */
async function readHeader(path: string, source: ByteSource): Promise<WavHeader> {
  const skipped = new Uint8Array(BATCH_BYTES);
  let position = 0;
  async function readOnward(at: number, bytes: Uint8Array): Promise<number> {
    for (let left = at - position; left > 0; left -= skipped.length) {
      if ((await source.read(skipped.subarray(0, left))) === 0) break;
    }
    position = at + bytes.length;
    return source.read(bytes);
  }

  const file = source.size === undefined ? undefined : await open(path);
  try {
    const parser = parseWavHeader(source.size);
    let step = parser.next();
    while (!step.done) {
      const { at, take } = step.value;
      const bytes = new Uint8Array(take);
      const count = file ? (await file.read(bytes, 0, take, at)).bytesRead : await readOnward(at, bytes);
      step = parser.next(bytes.subarray(0, count));
    }
    await readOnward(step.value.dataOffset, new Uint8Array());
    return step.value;
  } finally {
    await file?.close();
  }
}

export class WavReader {
  framesRead = 0;
  private batch = new Uint8Array();
  private unread = this.batch;
  private ended = false;

  private constructor(
    readonly name: string,
    readonly header: WavHeader,
    private readonly source: ByteSource,
  ) {}

  /** Opens `path` for as long as `work` runs. */
  static async use<T>(path: string, work: (reader: WavReader) => Promise<T>): Promise<T> {
    const name = inputName(path);
    const source = await about(name, () => openInput(path));
    try {
      return await work(new WavReader(name, await about(name, () => readHeader(path, source)), source));
    } finally {
      await source.close();
    }
  }

  /** Fills `channels`, which keep one length from call to call, and returns the frames read: fewer only at the end. */
  read(channels: Float32Array[]): Promise<number> {
    return about(this.name, async () => {
      const blockBytes = channels[0].length * this.header.bytesPerFrame;
      if (this.unread.length === 0 && !this.ended) await this.refill(blockBytes);
      const bytes = this.unread.subarray(0, blockBytes);
      this.unread = this.unread.subarray(blockBytes);
      decodeFrames(this.header, bytes, channels, this.framesRead);
      const frames = Math.floor(bytes.length / this.header.bytesPerFrame);
      this.framesRead += frames;
      return frames;
    });
  }

  private async refill(blockBytes: number): Promise<void> {
    const { frames, bytesPerFrame } = this.header;
    if (this.batch.length === 0)
      this.batch = new Uint8Array(blockBytes * Math.ceil(BATCH_BYTES / blockBytes));
    const wanted = this.batch.subarray(0, ((frames ?? Infinity) - this.framesRead) * bytesPerFrame);
    this.unread = wanted.subarray(0, await this.source.read(wanted));
    this.ended = this.unread.length < this.batch.length;
    if (this.unread.length === wanted.length) return;
    const total = this.framesRead * bytesPerFrame + this.unread.length;
    if (frames !== undefined || endsInsideFrame(this.header, total))
      throw cutOff(total / bytesPerFrame, frames);
  }
}
