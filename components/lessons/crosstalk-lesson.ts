import { html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import type { JobResult } from '../../src/app/jobs/worker-bridge.ts';
import { formatDb } from '../../src/numeric/format.ts';
import { frequencySlider, spanSlider } from './controls.ts';
import { diagramStyles } from './diagram.ts';
import { equation } from './equation.ts';
import { Lesson, type Outcome, type Script } from './lesson.ts';
import { pathsDiagram } from './paths-diagram.ts';

type Result = JobResult<'lessonCrosstalk'>;

const SCRIPT: Script = {
  title: 'Each loudspeaker reaches both ears',
  introduction: html`<p>
    A <b>binaural</b> recording holds one signal for each ear, and their small differences tell you where a
    sound is. Headphones keep the two apart. Loudspeakers do not: what leaks to the wrong ear is
    <b>crosstalk</b>.
  </p>`,
  question: {
    text: 'only the left loudspeaker of a stereo pair plays a middle note, 500 Hz. What does your right ear get?',
    answers: ['Almost nothing', 'About a quarter as much as the left ear', 'About three quarters as much'],
    right: 2,
  },
  why: html`<p>
      The wave is four times as long as your head is wide, and bends round it. Only short waves leave a
      shadow. Try 500 Hz, and then a wider <b>span</b>, the angle between the loudspeakers.
    </p>
    <p class="equation">
      ${equation(String.raw`\text{wavelength} = \frac{343\ \text{m/s}}{500\ \text{Hz}} = 69\ \text{cm}`)}
    </p>`,
  listenFor:
    'Bursts of noise, recorded for the left ear alone. Through the simulated loudspeakers the right ear gets them too, and they move in towards the middle.',
};

@customElement('osd-crosstalk-lesson')
export class CrosstalkLesson extends Lesson<Result> {
  static override styles = [Lesson.styles, diagramStyles];

  @state() private span = 60;
  @state() private frequency = 4000;
  protected readonly script = SCRIPT;
  protected readonly job = new JobController(this, 'lessonCrosstalk', 'pointer', () => ({
    span: this.span,
    frequency: this.frequency,
  }));

  protected renderControls(): TemplateResult {
    return html`${frequencySlider(this.frequency, [125, 8000], (hertz) => (this.frequency = hertz))}
    ${spanSlider(this.span, 20, (span) => (this.span = span))}`;
  }

  protected outcomeOf({ design, span, frequency, weakerDb, later }: Result): Outcome {
    return {
      picture: pathsDiagram(span, weakerDb),
      readings: html`<osd-figure
          label="Separation"
          value=${formatDb(weakerDb)}
          explanation="How much louder the left ear is than the right, on a round head. A binaural recording needs about 15 dB."
        ></osd-figure>
        <osd-figure
          label="Crosstalk is late by"
          value="${(1000 * later).toFixed(2)} ms"
          explanation="This delay tells you where the loudspeaker is, whatever the recording says."
        ></osd-figure>`,
      sounds: { 'As recorded': {}, 'On loudspeakers': { design, bypass: true } },
      opening: { design, cursorHz: frequency },
    };
  }
}
