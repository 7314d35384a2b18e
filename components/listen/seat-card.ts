import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import { backToSeat, headIsFixed } from '../../src/app/state/seats.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store } from '../../src/app/state/store.ts';
import { followingObstacle } from '../../src/design/following.ts';
import { isMeasuredPlant } from '../../src/design/heads/index.ts';
import { isSolvedFor, listenerName } from '../../src/design/listener.ts';
import { isInSeat, seatPoses } from '../../src/design/seat-edit.ts';
import { figureText } from '../../src/figures/table.ts';
import { formatDegrees } from '../../src/numeric/format.ts';
import { round } from '../../src/numeric/scalar.ts';
import { FigureJob } from '../headline/figure-job.ts';
import { PLANT_IS_FIXED } from '../panels/head-choices.ts';
import { cardStyles, slider } from './card.ts';
import { PlaybackController } from './playback-controller.ts';
import { TrackingController } from './tracking-controller.ts';
import '../panels/listener-select.ts';
import './follow-controls.ts';

const HINTS = {
  sensing: 'The filters follow your own head. No picture or pose leaves this computer, or is stored.',
  headphones:
    'Play “Left ear” and slide sideways: the sound leaks to the right ear. Then set Follow to Pointer.',
  loudspeakers:
    'These move the simulated head, which is heard on headphones only. On loudspeakers, move your own.',
};
const POINTER_HINTS = {
  headphones:
    'The filters follow this head, so “Left ear” stays on the left as you slide. Set Follow to Off to compare.',
  loudspeakers: 'The filters are those for this place: put your own head there.',
};

/** A slider's range, in whole steps, that goes `margin` past the seats on either side. */
const rangeAround = (seats: number[], margin: number, step: number): [number, number, number] => [
  round(Math.round((Math.min(...seats) - margin) / step) * step, 3),
  round(Math.round((Math.max(...seats) + margin) / step) * step, 3),
  step,
];

/** Moves and changes the simulated listener. */
@customElement('osd-seat-card')
export class SeatCard extends LitElement {
  static override styles = [
    cardStyles,
    css`
      :host {
        grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr));
        column-gap: 2rem;
      }
      :host > :not(.column) {
        grid-column: 1 / -1;
      }
      .column {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        align-content: start;
        gap: 0.5rem;
      }
      .separation {
        display: flex;
        align-items: baseline;
        gap: 0.5rem;
      }
      strong {
        font-size: 1.375rem;
        font-weight: 600;
        white-space: nowrap;
      }
    `,
  ];
  private readonly store = new StoreController(this, ['design', 'pose', 'listener', 'panel']);
  private readonly playback = new PlaybackController(this, ['mode', 'side', 'heldFilters']);
  private readonly following = new TrackingController(this);
  private readonly head = new FigureJob(this, 'people', ['headSeparationDb'], () => !this.follows && {});
  private readonly followed = new JobController(this, 'followedHearing', 'people', () => {
    const { design, pose, listener, panel } = this.store.state;
    return this.follows ? { design, pose, listener, panel } : undefined;
  });
  private readonly plain = new JobController(this, 'plainSeparationDb', 'pointer', () => {
    const { design, pose, listener } = this.store.state;
    const { side, mode } = this.playback.state;
    return side === 'stereo' ? { design, pose, listener, headphones: mode === 'headphones' } : undefined;
  });
  private readonly people = new FigureJob(this, 'people', ['typicalSeparationDb'], () => !this.follows && {});

  private get follows(): boolean {
    return this.following.state.source !== 'off' && !followingObstacle(this.store.state.design);
  }

  /** Why the filters are not wholly those for the head's place, although Follow is on. */
  private get shortcoming(): string | undefined {
    if (this.following.state.source === 'off') return undefined;
    const obstacle = followingObstacle(this.store.state.design);
    if (obstacle)
      return `The filters stay those of the seat. ${obstacle.replace(/^\w+: (.)/, (_, first: string) => first.toUpperCase())}`;
    const pastEdge = (this.followed.value?.share ?? 1) < 1;
    return (
      this.playback.state.heldFilters ??
      (pastEdge ? 'Past the edge of following: the sound fades to plain stereo.' : undefined)
    );
  }

  private get hint(): string {
    const { mode } = this.playback.state;
    if (!this.follows) return HINTS[mode];
    return this.following.state.isSensing ? HINTS.sensing : POINTER_HINTS[mode];
  }

  /** The design's own head proves nothing, so unless another listens, the panel's figure leads. */
  private renderSeparation(): TemplateResult {
    const { design, pose, listener } = this.store.state;
    const { follows } = this;
    const isPlain = this.playback.state.side === 'stereo';
    const { error } = isPlain ? this.plain : follows ? this.followed : this.head;
    if (error) return html`<p class="warning" role="status">${error}</p>`;
    const line = (db: number | null | undefined, words = '…'): TemplateResult =>
      html`<p class="separation">
        <strong class="figure">${figureText('headSeparationDb', db)}</strong
        ><span class="muted">predicted separation for ${words}</span>
      </p>`;
    const name = listenerName(design, listener);
    if (isPlain) return line(this.plain.value, `${name}, here, in plain stereo`);
    if (follows) return line(this.followed.value?.separationDb, this.followed.value?.conditions);
    const [head, people] = [this.head.shown(), this.people.shown()];
    if (!isSolvedFor(design, undefined, listener)) return line(head.value, head.conditions);
    if (isMeasuredPlant(design.head))
      return html`<p class="muted">The filters invert this plant, so nothing here predicts a listener.</p>`;
    return html`${line(people.value, people.conditions && `the median of ${people.conditions}`)}
      <p class="muted">
        ${isInSeat(design, pose) ? `The filters are made for ${name} just here, so this head does better.` : `This head, ${name}, gets ${head.text} here.`}
      </p>`;
  }

  protected override render(): TemplateResult {
    const { design, pose } = this.store.state;
    const fixed = headIsFixed();
    const { isSensing } = this.following.state;
    const disabled = fixed || isSensing;
    const [x, y, z] = pose.offset;
    const { shortcoming } = this;
    const centimetres = (metres: number): string => `${round(100 * Math.abs(metres), 1)} cm`;
    const side = (leftward: number): string => (leftward > 0 ? ' L' : leftward < 0 ? ' R' : '');
    const seats = seatPoses(design);
    // The sliders run left to right, against the model's axes.
    return html`
      <header>
        <h2>Who listens</h2>
        <button class="quiet" ?disabled=${isInSeat(design, pose) || disabled} @click=${backToSeat}>
          Back to the seat
        </button>
      </header>
      <div class="column">
        <osd-listener-select label="Head"></osd-listener-select>
        ${this.renderSeparation()}
      </div>
      <div class="column">
        ${slider({
          label: 'Sideways',
          range: rangeAround(
            seats.map(({ offset }) => -offset[1]),
            0.3,
            0.005,
          ),
          value: -y,
          text: centimetres(y) + side(y),
          disabled,
          set: (right) => store.set({ pose: { ...pose, offset: [x, 0 - right, z] } }),
        })}
        ${slider({
          label: 'Forward',
          range: rangeAround(
            seats.map(({ offset }) => offset[0]),
            0.3,
            0.005,
          ),
          value: x,
          text: (x < 0 ? '−' : '') + centimetres(x),
          disabled,
          set: (front) => store.set({ pose: { ...pose, offset: [front, y, z] } }),
        })}
        ${slider({
          label: 'Turn',
          range: rangeAround(
            seats.map(({ yaw }) => -yaw),
            90,
            1,
          ),
          value: -pose.yaw,
          text: formatDegrees(Math.abs(pose.yaw)) + side(pose.yaw),
          disabled,
          set: (right) => store.set({ pose: { ...pose, yaw: 0 - right } }),
        })}
        ${fixed ? nothing : html`<osd-follow-controls></osd-follow-controls>`}
      </div>
      ${shortcoming ? html`<p class="warning" role="status">${shortcoming}</p>` : nothing}
      <p class="muted">${fixed ? PLANT_IS_FIXED : this.hint}</p>
    `;
  }
}
