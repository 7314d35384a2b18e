import { html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import type { JobResult } from '../../src/app/jobs/worker-bridge.ts';
import { frequencySlider, namedChoice, spanSlider } from './controls.ts';
import { diagramStyles } from './diagram.ts';
import { equation } from './equation.ts';
import { Lesson, type Outcome, type Script } from './lesson.ts';
import { phasorDiagram, phasorStyles } from './phasor-diagram.ts';

type Result = JobResult<'lessonPhasors'>;

const SCRIPT: Script = {
  title: 'Cancel the crosstalk with a second wave',
  introduction: html`<p>
    Draw a tone as an arrow, a <b>phasor</b>: its length is the strength, and its angle is the timing. Waves
    add as arrows do, tip to tail. To silence the right ear, the right loudspeaker sends it the crosstalk’s
    exact opposite.
  </p>`,
  question: {
    text: 'with the right ear silenced, you lower the frequency. How must the loudspeakers play to keep the left ear as loud?',
    answers: ['More softly', 'Just the same', 'Much louder'],
    right: 2,
  },
  why: html`<p>
      The cancelling wave leaks too. A long wave is nearly the same at both ears, so it almost cancels at the
      left ear as well. If crosstalk is ${equation('z')} times the wanted wave, the loudspeakers must play
    </p>
    <p class="equation">
      ${equation(String.raw`\text{left} = \frac{1}{1 - z^2}, \quad \text{right} = \frac{-z}{1 - z^2}`)}
    </p>
    <p>and in the bass ${equation('z')} is close to 1.</p>`,
  listenFor:
    'Bursts meant for the left ear, through two simulated loudspeakers. With cancellation the right ear falls silent.',
};

@customElement('osd-cancelling-lesson')
export class CancellingLesson extends Lesson<Result> {
  static override styles = [Lesson.styles, diagramStyles, phasorStyles];

  @state() private span = 60;
  @state() private frequency = 250;
  @state() private cancelling = true;
  protected readonly script = SCRIPT;
  protected readonly job = new JobController(this, 'lessonPhasors', 'pointer', () => ({
    span: this.span,
    frequency: this.frequency,
    cancelling: this.cancelling,
  }));

  protected renderControls(): TemplateResult {
    return html`${namedChoice('Cancelling', { off: 'Off', on: 'On' }, this.cancelling ? 'on' : 'off', (value) => (this.cancelling = value === 'on'))}
    ${frequencySlider(this.frequency, [62.5, 4000], (hertz) => (this.frequency = hertz))}
    ${spanSlider(this.span, 10, (span) => (this.span = span))}`;
  }

  protected outcomeOf({ design, phasors, gains }: Result): Outcome {
    return {
      picture: phasorDiagram(phasors),
      readings: html`<osd-figure
          label="Left loudspeaker"
          value="${gains[0].toFixed(2)} ×"
          explanation="How hard it plays. Alone, 1 would be enough."
        ></osd-figure>
        <osd-figure
          label="Right loudspeaker"
          value="${gains[1].toFixed(2)} ×"
          explanation="It plays only to cancel."
        ></osd-figure>`,
      sounds: { 'With crosstalk': { design, bypass: true }, Cancelled: { design } },
      opening: { design, cursorHz: this.frequency },
    };
  }
}
