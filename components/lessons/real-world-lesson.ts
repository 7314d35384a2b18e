import { html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { SEATED, type Pose } from '../../src/acoustics/geometry.ts';
import { JobController } from '../../src/app/job-controller.ts';
import type { JobResult } from '../../src/app/worker-bridge.ts';
import type { HeadSpec } from '../../src/design/heads/index.ts';
import { formatDb } from '../../src/numeric/format.ts';
import type { Reading } from '../headline/figure.ts';
import { slider } from '../listen/card.ts';
import { builtInHead } from '../panels/head-choices.ts';
import { namedChoice } from './controls.ts';
import { Lesson, type Outcome, type Script } from './lesson.ts';
import '../plots/plot.ts';

type Result = JobResult<'lessonRivals'>;

const LISTENERS = { own: 'The dummy head', other: 'Another head' };
const PLACES = { open: 'No echoes', room: 'A small room' };
const movedLeft = (centimetres: number): Pose => ({ ...SEATED, offset: [0, centimetres / 100, 0] });

const SCRIPT: Script = {
  title: 'Real heads move, and rooms echo',
  introduction: html`<p>
    Cancellation is worked out for one head in one place: here KEMAR, a measured dummy head. Move it, or
    change it for a plain ball, and the waves no longer meet exactly. An <b>array</b> has more loudspeakers
    than you have ears, each with its own signal.
  </p>`,
  question: {
    text: 'in a room, all three systems must undo the echoes too. Which loses the least dynamic range?',
    answers: ['The stereo pair', 'The 3-way OSD', 'The array of four'],
    right: 2,
  },
  why: html`<p>
    Echoes leave frequencies at which a pair can hardly tell your ears apart, and OSD is still one pair at
    each frequency. Four loudspeakers seldom all fail at once, so the others take over. Choose the room to see
    it. No system keeps its separation once the head moves far.
  </p>`,
  listenFor:
    'Bursts meant for the left ear. Listen to how much reaches the right ear as the head moves. These are a model’s ears, not yours.',
};

@customElement('osd-real-world-lesson')
export class RealWorldLesson extends Lesson<Result> {
  @state() private pose = movedLeft(2);
  @state() private listener: HeadSpec | undefined;
  @state() private inRoom = false;
  protected readonly script = SCRIPT;
  protected readonly job = new JobController(this, 'lessonRivals', 'pool', () => ({
    inRoom: this.inRoom,
    pose: this.pose,
    listener: this.listener,
  }));

  protected renderControls(): TemplateResult {
    const moved = 100 * this.pose.offset[1];
    return html`${namedChoice('Listener', LISTENERS, this.listener ? 'other' : 'own', (who) => (this.listener = who === 'other' ? builtInHead('sphere') : undefined))}
    ${namedChoice('Place', PLACES, this.inRoom ? 'room' : 'open', (place) => (this.inRoom = place === 'room'))}
    ${slider({ label: 'Head moved', range: [0, 10, 0.5], value: moved, text: `${moved.toFixed(1)} cm`, set: (value) => (this.pose = movedLeft(value)) })}`;
  }

  protected outcomeOf({ plot, rivals }: Result): Outcome {
    const listening = { pose: this.pose, listener: this.listener };
    const each = (figure: 'lossDb' | 'separationDb'): Reading[] =>
      rivals.map((rival) => ({ label: rival.name, text: formatDb(rival[figure]) }));
    const [, osd, array] = rivals;
    return {
      picture: html`<osd-plot .plot=${plot}></osd-plot>`,
      readings: html`<osd-figure
          label="Mean separation"
          .readings=${each('separationDb')}
          explanation="Counted up to 30 dB. Higher is better."
        ></osd-figure>
        <osd-figure
          label="Dynamic range loss"
          .readings=${each('lossDb')}
          explanation="The worst from 200 Hz to 4 kHz. Lower is better."
        ></osd-figure>`,
      sounds: Object.fromEntries(
        rivals.map(({ name, design }) => [name, { design, band: design.band, ...listening }]),
      ),
      opening: { design: (array.design.room ? array : osd).design, ...listening },
    };
  }
}
