import { html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import type { JobResult } from '../../src/app/jobs/worker-bridge.ts';
import type { BurstSound } from '../../src/library/lessons.ts';
import { formatDb, formatDegrees } from '../../src/numeric/format.ts';
import { clamp } from '../../src/numeric/scalar.ts';
import { frequencySlider, spanSlider } from './controls.ts';
import { equation } from './equation.ts';
import { Lesson, type Outcome, type Script } from './lesson.ts';
import './valley-map.ts';

type Result = JobResult<'lessonValley'>;

/** The map's own, in Hz. */
const RANGE = [20, 20000] as const;
/** The bursts reach a semitone to each side of the frequency. */
const SEMITONE = 2 ** (1 / 12);

const SCRIPT: Script = {
  title: 'The best span falls with frequency',
  introduction: html`<p>
    Crosstalk travels farther than the wanted wave. Count the extra way in quarter wavelengths, and call it
    ${equation('n')}. At ${equation('n = 1')} the two loudspeakers cancel at one ear and help each other at
    the other. That is the widest dark valley on the map.
  </p>`,
  question: {
    text: 'a pair is in the valley at 1 kHz. Where should it stand for 4 kHz?',
    answers: ['Wider apart', 'Just where it is', 'Closer together'],
    right: 2,
  },
  why: html`<p>
      A shorter wave needs a shorter extra way, and so a narrower span ${equation(String.raw`\Theta`)}. At
      frequency ${equation('f')}, with sound at ${equation('c')} = 343 m/s,
    </p>
    <p class="equation">${equation(String.raw`n = \frac{4 f\, \Delta r \sin(\Theta/2)}{c}`)}</p>
    <p>The ears are 0.13 m apart, but the way round a head grows with the span:</p>
    <p class="equation">
      ${equation(String.raw`\Delta r = 0.13\,\text{m} \times \left( 1 + \frac{\Theta}{180^\circ} \right)`)}
    </p>
    <p>
      The bright ridges are even ${equation('n')}, where both ears cancel at once. OSD follows the valley.
    </p>`,
  listenFor:
    'Noise around this frequency, for the left ear, with the loudspeakers at the same peak. On a ridge (try 60° at 2 kHz) little of it is left.',
};

@customElement('osd-valley-lesson')
export class ValleyLesson extends Lesson<Result> {
  @state() private span = 60;
  private readonly shared = new StoreController(this, ['cursorHz']);
  protected readonly script = SCRIPT;
  protected readonly job = new JobController(this, 'lessonValley', 'pointer', () => ({
    span: this.span,
    frequency: this.frequency,
  }));

  /** The page's cursor, so that a press on the map sets it too. */
  private get frequency(): number {
    return clamp(this.shared.state.cursorHz, ...RANGE);
  }

  protected renderControls(): TemplateResult {
    return html`${frequencySlider(this.frequency, RANGE, (cursorHz) => store.set({ cursorHz }))}
    ${spanSlider(this.span, 3, (span) => (this.span = span))}`;
  }

  protected outcomeOf({ design, best, bestSpan, n, lossDb }: Result): Outcome {
    const bursts: BurstSound = {
      band: [this.frequency / SEMITONE, this.frequency * SEMITONE],
      samePeak: true,
    };
    return {
      picture: html`<osd-valley-map .design=${design}></osd-valley-map>`,
      readings: html`<osd-figure
          label="Quarter waves, n"
          value=${n.toFixed(2)}
          explanation="Odd is good, and even is bad."
        ></osd-figure>
        <osd-figure
          label="Dynamic range loss"
          value=${formatDb(lossDb)}
          explanation="At this frequency. Under 0 dB is a gain."
        ></osd-figure>
        <osd-figure
          label="Best span"
          value=${formatDegrees(bestSpan)}
          explanation="Where n is 1, or as near as a pair can get."
        ></osd-figure>`,
      sounds: { 'This span': { ...bursts, design }, 'The best span': { ...bursts, design: best } },
      opening: { design },
    };
  }
}
