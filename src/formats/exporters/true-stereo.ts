// One four-channel file for a true-stereo convolver, which lists the filters input by input.
import { InputError } from '../../numeric/input-error.ts';
import { convolverTarget, loadingNote, wavFile } from './convolver.ts';

export const target = convolverTarget((chain) => {
  const { sampleRate, inputs, outputs } = chain;
  if (outputs.length !== 2) {
    throw new InputError(
      `true-stereo has two outputs, and this design has ${outputs.length} loudspeakers. Export to camilladsp or brutefir.`,
    );
  }
  const channels = inputs.flatMap((_, n) => outputs.map(({ filters }) => filters[n]));
  const file = wavFile(`true-stereo-${sampleRate}Hz`, chain, channels);
  const steps = [
    `Load ${file.name} into a convolver that takes a true-stereo response.`,
    'Its channels are LL, LR, RL, RR, where LR takes the left input to the right output.',
    'Set it fully wet, with no normalising, trimming, pre-delay or change of width.',
    "The convolver's own buffer adds to the latency.",
  ];
  return [file, loadingNote('true-stereo', chain, steps, (m) => `${m === 0 ? 'left' : 'right'} output`)];
});
