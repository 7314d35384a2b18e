// The sum of a great many echoes, at both ears. Adding them up is most of a room's cost, so it runs in assembly/echoes.ts.
import { silence } from '../../dsp/processor.ts';
import { inWorkspace, isTemporary, simd, temporaryCopy } from '../../numeric/simd/workspace.ts';

/** Echoes wait until there are enough to pay for copying the sum, and each kernel, to the workspace. */
const BATCH = 2 ** 17;

function addEchoes(sum: Float64Array, kernel: Float32Array, echoes: number[]): void {
  const machine = isTemporary(sum) && simd();
  if (machine) {
    const [{ addEcho }, address, bytes] = [machine.routines, sum.byteOffset, kernel.byteLength];
    machine.singles.set(kernel);
    for (let e = 0; e < echoes.length; e += 2) addEcho(address + 8 * echoes[e], 0, bytes, echoes[e + 1]);
    return;
  }
  for (let e = 0; e < echoes.length; e += 2)
    for (let i = 0, at = echoes[e]; i < kernel.length; i++) sum[at + i] += echoes[e + 1] * kernel[i];
}

export class EchoTrain {
  /** Left and right samples in turn, as in a kernel. */
  private readonly sum: Float64Array;
  /** For each kernel, its echoes' starts and gains in turn. */
  private readonly waiting = new Map<Float32Array, number[]>();
  private count = 0;

  constructor(taps: number) {
    this.sum = new Float64Array(2 * taps);
  }

  add(sample: number, kernel: Float32Array, gain: number): void {
    const echoes = this.waiting.get(kernel);
    if (echoes) echoes.push(2 * sample, gain);
    else this.waiting.set(kernel, [2 * sample, gain]);
    if (++this.count % BATCH === 0) this.flush();
  }

  private flush(): void {
    inWorkspace(() => {
      const sum = temporaryCopy(this.sum);
      for (const [kernel, echoes] of this.waiting) addEchoes(sum, kernel, echoes);
      this.sum.set(sum);
    });
    this.waiting.clear();
  }

  /** The first `taps` samples at the left and the right ear. */
  ears(taps: number): Float32Array[] {
    this.flush();
    const [left, right] = silence(2, taps);
    for (let i = 0; i < taps; i++) {
      left[i] = this.sum[2 * i];
      right[i] = this.sum[2 * i + 1];
    }
    return [left, right];
  }
}
