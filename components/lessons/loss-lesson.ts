import { html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import type { JobResult } from '../../src/app/jobs/worker-bridge.ts';
import { formatDb } from '../../src/numeric/format.ts';
import { toDb } from '../../src/numeric/scalar.ts';
import type { Reading } from '../headline/figure.ts';
import '../plots/plot.ts';
import { namedChoice } from './controls.ts';
import { equation } from './equation.ts';
import { Lesson, type Outcome, type Script } from './lesson.ts';

type Result = JobResult<'lessonTones'>;

const BITS = { 8: '8 bits', 12: '12 bits', 16: '16 bits' };
const TONES = { 150: '150 Hz', 1000: '1 kHz', 2000: '2 kHz' };
const SPANS = { 10: '10° apart', 60: '60° apart' };

const SCRIPT: Script = {
  title: 'Two large outputs leave a small sound',
  introduction: html`<p>
    A <b>converter</b> turns numbers into a signal, between a peak it cannot pass and a hiss that grows with
    fewer bits. Cancelling spends some of that room: this is <b>dynamic range loss</b>. Optimal Source
    Distribution (<b>OSD</b>) saves it with a pair each for bass, middle and treble.
  </p>`,
  question: {
    text: 'two waves at full level nearly cancel at your ear. What becomes of their converters’ hiss?',
    answers: ['It cancels with them', 'It stays, and the tone sinks towards it'],
    right: 1,
  },
  why: html`<p>
      Each converter’s hiss is its own, so the hisses add. For a tone of amplitude ${equation('a')} at the
      ear, from ${equation('M')} outputs of ${equation('b')} bits, the signal-to-noise ratio is about
    </p>
    <p class="equation">${equation(String.raw`6.02\,b - 3 + 10 \log_{10} \frac{a^2}{M}\ \text{dB}`)}</p>
    <p>
      OSD pays for six outputs, but its tone never collapses. Stereo wins only where its span happens to suit:
      try 1 kHz.
    </p>`,
  listenFor:
    'A tone for the left ear, with the same peak at the converters. Stereo’s is weak at 2 kHz; turned up to match, it brings up the hiss. At 16 bits the hiss is too faint to hear.',
};

@customElement('osd-loss-lesson')
export class LossLesson extends Lesson<Result> {
  @state() private bits = 8;
  @state() private frequency = 2000;
  @state() private span = 60;
  protected readonly script = SCRIPT;
  protected readonly job = new JobController(this, 'lessonTones', 'pool', () => ({
    span: this.span,
    frequency: this.frequency,
    bits: this.bits,
  }));

  protected renderControls(): TemplateResult {
    return html`${namedChoice<string>('Converter', BITS, String(this.bits), (bits) => (this.bits = Number(bits)))}
    ${namedChoice<string>('Tone', TONES, String(this.frequency), (hertz) => (this.frequency = Number(hertz)))}
    ${namedChoice<string>('Stereo pair', SPANS, String(this.span), (span) => (this.span = Number(span)))}`;
  }

  protected outcomeOf([stereo, osd]: Result): Outcome {
    const both = (db: (system: Result[number]) => number): Reading[] => [
      { label: 'Stereo', text: formatDb(db(stereo)) },
      { label: 'OSD', text: formatDb(db(osd)) },
    ];
    const tone = { frequency: this.frequency, bits: this.bits };
    return {
      picture: html`<osd-plot .plot=${stereo.plot}></osd-plot><osd-plot .plot=${osd.plot}></osd-plot>`,
      readings: html`<osd-figure
          label="Tone at the ear"
          .readings=${both(({ amplitude }) => toDb(amplitude))}
          explanation="0 dB is one loudspeaker alone at its peak."
        ></osd-figure>
        <osd-figure
          label="Signal to noise"
          .readings=${both(({ snrDb }) => snrDb)}
          explanation="The tone over the hiss, measured at the left ear."
        ></osd-figure>
        <osd-figure
          label="Dynamic range loss"
          .readings=${both(({ lossDb }) => lossDb)}
          explanation="For the hardest signal at this frequency."
        ></osd-figure>`,
      sounds: {
        Stereo: { ...tone, design: stereo.design, gain: 1 },
        OSD: { ...tone, design: osd.design, gain: 1 },
        'Stereo, as loud': { ...tone, design: stereo.design, gain: osd.amplitude / stereo.amplitude },
      },
      opening: { design: osd.design, cursorHz: this.frequency },
    };
  }
}
