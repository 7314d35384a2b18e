// The computed figures of Takeuchi and Nelson's paper. It loads no physics, so the page can list them first.

/** By the paper's figure number. Where its text gives no geometry, the caption gives ours. */
export const CAPTIONS = {
  3: {
    title: 'The two gains of the inverse',
    caption:
      'Sound that is alike at both ears and sound that is opposite take turns at being hard to make. This is a 60° pair; n is the difference between its paths to an ear, in quarter wavelengths.',
  },
  5: {
    title: 'Loss against span',
    caption:
      'The closer the pair, the more alike its two paths and the higher its worst peak. At 1.4 m the paper’s figure for 180° appears only with its correction for the way round the head.',
  },
  6: {
    title: 'Condition number',
    caption:
      'Where the inverse must work hardest it also magnifies errors most. At odd n it magnifies nothing. This is the 60° pair again.',
  },
  7: {
    title: 'What regularisation trades',
    caption:
      'Holding the gain down saves dynamic range, and lets the crosstalk back in around each even n. The 60° pair is our choice, since it gives the paper’s 27 dB.',
  },
  8: {
    title: 'Radiation at n = 2',
    caption:
      'At a peak, a 20° pair floods the room to leave a little sound at the ears. A closer pair would be worse, and a wider one better.',
  },
  10: {
    title: 'The best span for each frequency',
    caption:
      'Each odd n gives a curve along which a pair costs nothing. The one for n = 1 reaches lowest and needs the narrowest spans.',
  },
  11: {
    title: 'Radiation at n = 1',
    caption:
      'The same 20° pair, on the same scale, at its best frequency. It is hardly louder anywhere than one loudspeaker; the trace of excess comes from its finite distance.',
  },
  12: {
    title: 'Condition over span and frequency, free field',
    caption:
      'The dark valleys follow odd n. The first is by far the widest, which is why a few fixed pairs can cover it.',
  },
  13: {
    title: 'The same on a dummy head',
    caption:
      'KEMAR keeps the valleys, and its outer ear adds trouble in the treble. Ear spacing is the one that would put a free field’s n = 2 at the highest peak nearby. For a narrow pair we do not reproduce the paper: ours is much wider.',
  },
  17: {
    title: 'A staircase of fixed pairs',
    caption:
      'Each pair serves the stretch between n = 1 − ν and 1 + ν. The paper’s text gives the losses but no ν, so we chose values that come near them.',
  },
  18: {
    title: 'The ideal system',
    caption:
      'A pair that narrows as the frequency rises needs flat filters. Only below the reach of a 180° pair does opposite sound at the ears grow costly.',
  },
} as const;

export type FigureNumber = keyof typeof CAPTIONS;
export const FIGURE_NUMBERS = Object.keys(CAPTIONS).map(Number) as FigureNumber[];
