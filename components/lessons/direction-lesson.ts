import { html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import type { JobResult } from '../../src/app/jobs/worker-bridge.ts';
import { formatDegrees } from '../../src/numeric/format.ts';
import { slider } from '../listen/card.ts';
import { headSlider, movedLeft } from './controls.ts';
import { Lesson, type Outcome, type Script } from './lesson.ts';
import '../plots/plot.ts';

type Result = JobResult<'lessonDirections'>;

const SCRIPT: Script = {
  title: 'Cancelling moves a sound',
  introduction: html`<p>
    A sound from the side reaches the near ear first, by up to 0.8 ms, and that <b>lead</b> tells you where it
    is. A binaural recording holds the lead. Loudspeakers must get it to your ears.
  </p>`,
  question: {
    text: 'a recording of a sound 80° to the left plays on plain stereo at ±30°. Where is it heard?',
    answers: ['80° to the left', 'Near the left loudspeaker', 'Behind you'],
    right: 1,
  },
  why: html`<p>
    Each loudspeaker also reaches the far ear. That crosstalk comes before the far ear’s own signal, and takes
    much of the lead away. Cancel it, and the recorded lead arrives whole, so the sound leaves the
    loudspeakers. Move the head to see which system keeps it there.
  </p>`,
  listenFor:
    'Bursts meant for the left ear alone. Listen to how far to the left they reach. These are a model’s ears, not yours.',
};

const milliseconds = (ms: number): string => `${ms.toFixed(2).replace('-', '−')} ms`;

@customElement('osd-direction-lesson')
export class DirectionLesson extends Lesson<Result> {
  @state() private meant = 80;
  @state() private pose = movedLeft(0);
  protected readonly script = SCRIPT;
  protected readonly job = new JobController(this, 'lessonDirections', 'pool', () => ({ pose: this.pose }));

  protected renderControls(): TemplateResult {
    const { meant } = this;
    return html`${slider({ label: 'Meant', range: [0, 80, 10], value: meant, text: formatDegrees(meant), set: (value) => (this.meant = value) })}
    ${headSlider(this.pose, (pose) => (this.pose = pose))}`;
  }

  protected outcomeOf({ plot, meant, realLeadMs, courses, pose }: Result): Outcome {
    const at = meant.indexOf(this.meant);
    return {
      picture: html`<osd-plot .plot=${{ ...plot, markers: [{ x: this.meant, label: '' }] }}></osd-plot>`,
      readings: html`<osd-figure
          label="The near ear’s lead in the bass"
          .readings=${courses.map(({ name, leadMs }) => ({ label: name, text: milliseconds(leadMs[at]) }))}
          explanation="A real sound from there gives ${milliseconds(realLeadMs[at])}."
        ></osd-figure>
        <osd-figure
          label="Heard to the left"
          .readings=${courses.map(({ name, heardDeg }) => ({ label: name, text: formatDegrees(Math.round(heardDeg[at])) }))}
          explanation="A model’s prediction for a still head."
        ></osd-figure>`,
      sounds: Object.fromEntries(courses.map(({ name, design }) => [name, { design, pose }])),
      opening: { design: courses[2].design, pose },
    };
  }
}
