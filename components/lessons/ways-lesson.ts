import { html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import type { JobResult } from '../../src/app/jobs/worker-bridge.ts';
import { formatDb, formatHz } from '../../src/numeric/format.ts';
import { slider } from '../listen/card.ts';
import { namedChoice } from './controls.ts';
import { equation } from './equation.ts';
import { Lesson, type Outcome, type Script } from './lesson.ts';
import './valley-map.ts';

type Result = JobResult<'lessonWays'>;

const WAYS = { 1: '1 way', 2: '2 ways', 3: '3 ways' };

const SCRIPT: Script = {
  title: 'A few steps follow the valley',
  introduction: html`<p>
    Real loudspeakers cannot slide with frequency. So split the sound into bands, and give each its own pair,
    called a
    <b>way</b>. The number ${equation(String.raw`\nu`)} (“nu”) says how far up the valley’s sides a way may
    go: ${equation(String.raw`1 - \nu < n < 1 + \nu`)}.
  </p>`,
  question: {
    text: 'you keep ν, and add a way. What do you gain?',
    answers: ['Less loss', 'Cancellation down to lower notes', 'Both'],
    right: 1,
  },
  why: html`<p>
      Each step ends as high up the sides as the last, so ν all but fixes the loss. More ways reach lower.
    </p>
    <p class="equation">
      ${equation(String.raw`\text{loss} \approx -10 \log_{10} \left[ (1 - g)^2 + 4 g s^2 \right]`)}
    </p>
    <p class="equation">${equation(String.raw`s = \sin \frac{(1 - \nu)\,\pi}{4}`)}</p>
    <p>
      The far ear gets a share ${equation('g')} of what the near ear gets, a little under 1. To reach the
      bass, one way needs ν = 0.998, two need 0.92, and three need only 0.7. Compare their losses.
    </p>`,
  listenFor:
    'Bursts for the left ear, with the loudspeakers at the same peak. Notes under the lowest step leak to the right ear. One way can cover them all, but little sound is left.',
};

@customElement('osd-ways-lesson')
export class WaysLesson extends Lesson<Result> {
  @state() private ways = 2;
  @state() private nu = 0.7;
  protected readonly script = SCRIPT;
  protected readonly job = new JobController(this, 'lessonWays', 'pointer', () => ({
    ways: this.ways,
    nu: this.nu,
  }));

  protected renderControls(): TemplateResult {
    return html`${namedChoice<string>('Ways', WAYS, String(this.ways), (ways) => (this.ways = Number(ways)))}
    ${slider({ label: 'Reach, ν', range: [0.3, 0.998, 0.002], value: this.nu, text: this.nu.toFixed(3), set: (nu) => (this.nu = nu) })}`;
  }

  protected outcomeOf({ design, oneWay, spare, lossDb, share }: Result): Outcome {
    const reach = spare
      ? 'The widest pair is at 180° already, so another way has nothing to add.'
      : 'From here up to 20 kHz.';
    return {
      picture: html`<osd-valley-map .design=${design}></osd-valley-map>`,
      readings: html`<osd-figure
          label="Dynamic range loss"
          value=${formatDb(lossDb)}
          explanation="The worst along the steps."
        ></osd-figure>
        <osd-figure label="Lowest note" value=${formatHz(design.band[0])} explanation=${reach}></osd-figure>
        <osd-figure
          label="Far ear’s share, g"
          value=${share.toFixed(5)}
          explanation="For the way that loses most."
        ></osd-figure>`,
      sounds: {
        'These steps': { design, samePeak: true },
        'One way for everything': { design: oneWay, samePeak: true },
      },
      opening: { design },
    };
  }
}
