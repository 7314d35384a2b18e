import { html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { BUILT_IN_NAMES } from '../../src/acoustics/heads/built-in-panel.ts';
import { FIGURES } from '../../src/figures/table.ts';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import type { JobResult } from '../../src/app/jobs/worker-bridge.ts';
import { isSolvedFor } from '../../src/design/listener.ts';
import { formatDb } from '../../src/numeric/format.ts';
import type { Reading } from '../headline/figure.ts';
import { headSlider, movedLeft, namedChoice } from './controls.ts';
import { Lesson, type Outcome, type Script } from './lesson.ts';
import '../plots/plot.ts';

type Result = JobResult<'lessonRivals'>;

const LISTENERS = { people: 'Real people', own: 'The dummy head' };
const PLACES = { open: 'No echoes', room: 'A small room' };
const FILTERS = { fixed: 'Fixed', following: 'Follow the head' };

const MATCHED =
  'Solved for this very head and place, so it would be true of nobody. Move the head, or choose other people.';

function separationWords(inRoom: boolean, people: boolean): [label: string, explanation: string] {
  if (inRoom)
    return [
      FIGURES.earlySeparationDb.label,
      `The first 5 ms, for ${people ? 'one person' : 'the dummy head'}. Higher is better.`,
    ];
  return people
    ? [FIGURES.typicalSeparationDb.label, `The median of ${BUILT_IN_NAMES.length} people. Higher is better.`]
    : ['Separation, dummy head', 'The mean, counted up to 30 dB. Higher is better.'];
}

const SCRIPT: Script = {
  title: 'Real heads move, and rooms echo',
  introduction: html`<p>
    Cancellation is worked out for one head in one place: here KEMAR, a measured dummy head. Nobody else has
    that head, and nobody sits still, so the waves never meet exactly. An <b>array</b> has more loudspeakers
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
    it. No system keeps its separation once the head moves far, unless its filters follow the head. They can
    follow the direct sound, but not the echoes.
  </p>`,
  listenFor:
    'Bursts meant for the left ear. Listen to how much reaches the right ear as the head moves. These are a model’s ears, not yours.',
};

@customElement('osd-real-world-lesson')
export class RealWorldLesson extends Lesson<Result> {
  @state() private pose = movedLeft(0);
  @state() private people = true;
  @state() private inRoom = false;
  @state() private following = false;
  protected readonly script = SCRIPT;
  protected readonly job = new JobController(this, 'lessonRivals', 'pool', () => ({
    inRoom: this.inRoom,
    pose: this.pose,
    people: this.people,
    following: this.following,
  }));

  protected renderControls(): TemplateResult {
    return html`${namedChoice('Listener', LISTENERS, this.people ? 'people' : 'own', (who) => (this.people = who === 'people'))}
    ${namedChoice('Place', PLACES, this.inRoom ? 'room' : 'open', (place) => (this.inRoom = place === 'room'))}
    ${namedChoice('Filters', FILTERS, this.following ? 'following' : 'fixed', (kind) => (this.following = kind === 'following'))}
    ${headSlider(this.pose, (pose) => (this.pose = pose))}`;
  }

  protected outcomeOf({ plot, rivals, ...listening }: Result): Outcome {
    const { design } = rivals[0];
    const matched = isSolvedFor(design, listening.pose, listening.listener);
    const [label, explanation] = separationWords(design.room !== undefined, listening.listener !== undefined);
    const each = (figure: 'lossDb' | 'separationDb'): Reading[] =>
      rivals.map((rival) => ({
        label: rival.name,
        text: matched && figure === 'separationDb' ? undefined : formatDb(rival[figure]),
      }));
    const [, osd, array] = rivals;
    return {
      picture: html`<osd-plot .plot=${plot}></osd-plot>`,
      readings: html`<osd-figure
          label=${label}
          .readings=${each('separationDb')}
          explanation=${matched ? MATCHED : explanation}
        ></osd-figure>
        <osd-figure
          label=${FIGURES.lossDb.label}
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
