import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { styleMap } from 'lit/directives/style-map.js';
import { otherThan, type LocalisationRun, type XabRun } from '../../src/studies/blind-tests/trials.ts';
import { store } from '../../src/app/state/store.ts';
import { playback } from '../../src/audio/playback-state.ts';
import { player } from '../../src/audio/player.ts';
import { formatDb } from '../../src/numeric/format.ts';
import { toRadians } from '../../src/numeric/scalar.ts';
import { singleClick } from '../fields/pressing.ts';
import { cardStyles, slider } from '../listen/card.ts';
import { boothStyles } from './booth-styles.ts';
import { directionName } from './direction-name.ts';
import type { Session } from './session.ts';

/** A localisation trial has only X. */
type Label = 'X' | 'A' | 'B';
const LABELS = ['X', 'A', 'B'] as const;
/** Per cent of the drawing. */
const RING = 42;
/** The ring's buttons are in clockwise order. */
const KEY_STEPS: Record<string, number | undefined> = {
  ArrowRight: 1,
  ArrowDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
};

/** Runs the trials with the rest of the page hidden, and adds the answers to the session's run. Fires `close`. */
@customElement('osd-blind-booth')
export class Booth extends LitElement {
  static override styles = [cardStyles, boothStyles];

  @property({ attribute: false }) session?: Session;
  @state() private playing: { label: Label } | undefined;
  @state() private heard = new Set<Label>();
  @query('dialog') private dialog?: HTMLDialogElement;
  private subscriptions: (() => void)[] = [];

  protected override firstUpdated(): void {
    player.stop();
    this.dialog?.showModal();
    const { notice } = store.state;
    const follow = (): void => {
      // A message from the player would go unseen behind the dialog.
      if (store.state.notice && store.state.notice !== notice) this.dialog?.close();
      else if (!this.session?.isCurrent()) this.interrupt();
      if (this.playing && playback.state.sounding) this.heard.add(this.playing.label);
      this.requestUpdate();
    };
    this.subscriptions = [store.subscribe(follow), playback.subscribe(follow)];
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    for (const unsubscribe of this.subscriptions) unsubscribe();
    player.stop();
  }

  private interrupt(): void {
    if (!this.dialog?.open) return;
    this.dialog.close();
    store.notify('warning', 'The design or the output changed, so the test ended. Its answers are kept.');
  }

  private async play(label: Label): Promise<void> {
    if (!this.session?.isCurrent()) return;
    const { run, sounds, sampleRate } = this.session;
    const trial = run.answers.length;
    let version = 0;
    if (run.kind === 'xab') {
      const { x, a } = run.trials[trial];
      version = { X: x === 'original' ? 2 : x, A: a, B: otherThan(a) }[label];
    }
    const channels = sounds[version][run.azimuths.indexOf(run.trials[trial].azimuth)];
    const ended = player.playClip({
      feed: run.mode === 'headphones' ? 'ears' : 'outputs',
      channels,
      sampleRate,
    });
    const playing = (this.playing = { label });
    await ended;
    if (this.playing === playing) this.playing = undefined;
  }

  private get mayAnswer(): boolean {
    return this.heard.size === (this.session?.run.kind === 'xab' ? LABELS.length : 1);
  }

  private answer<Answer>(
    { answers, trials }: { answers: Answer[]; trials: unknown[] },
    answer: Answer,
  ): void {
    if (!this.mayAnswer) return;
    answers.push(answer);
    if (answers.length === trials.length) this.dialog?.close();
    else this.startTrial();
  }

  private startTrial(): void {
    this.playing = undefined;
    this.heard = new Set();
    void this.play('X');
  }

  /** The page's own Undo, Redo and Open would change the design behind the dialog, and so end the run. */
  private onCommand(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    if (!['z', 'y', 'o'].includes(key)) return;
    event.preventDefault();
    if (key !== 'z' || event.shiftKey || event.repeat) return;
    if (this.session?.run.answers.pop() !== undefined) this.startTrial();
  }

  private onKey(event: KeyboardEvent): void {
    // Esc silences, here as everywhere, and must not end the run.
    if (event.key === 'Escape') event.preventDefault();
    if (event.ctrlKey || event.metaKey) return this.onCommand(event);
    if (event.altKey || event.repeat) return;
    const keys: Partial<Record<string, Label>> =
      this.session?.run.kind === 'xab' ? { x: 'X', a: 'A', b: 'B' } : { p: 'X' };
    const label = keys[event.key.toLowerCase()];
    if (label) void this.play(label);
  }

  private onRingKey(event: KeyboardEvent): void {
    const step = KEY_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    const buttons = [...this.renderRoot.querySelectorAll<HTMLElement>('.direction')];
    const at = buttons.findIndex((button) => button === event.target);
    buttons.at(at < 0 ? 0 : (at + step) % buttons.length)?.focus();
  }

  private renderRing(run: LocalisationRun): TemplateResult {
    const clockwise = [...run.azimuths].sort((a, b) => ((360 - a) % 360) - ((360 - b) % 360));
    const place = (azimuth: number): Record<string, string> => ({
      left: `${50 - RING * Math.sin(toRadians(azimuth))}%`,
      top: `${50 - RING * Math.cos(toRadians(azimuth))}%`,
    });
    return html`<p>Press Play, then choose where the sound came from. You are seen from above, facing up.</p>
      <div class="ring" role="group" aria-label="Directions" @keydown=${this.onRingKey}>
        <svg viewBox="-50 -50 100 100" aria-hidden="true">
          <circle r=${RING} fill="none" />
          <path d="M-4 -13l4 -6l4 6" />
          <ellipse rx="15.5" ry="4" />
          <ellipse rx="13" ry="14.5" />
        </svg>
        <button class="primary" style="left: 50%; top: 50%" autofocus @click=${() => this.play('X')}>
          Play
        </button>
        ${clockwise.map(
          (azimuth) =>
            html`<button
              class="direction"
              style=${styleMap(place(azimuth))}
              aria-disabled=${!this.mayAnswer}
              @click=${singleClick(() => this.answer(run, azimuth))}
            >
              ${directionName(azimuth)}
            </button>`,
        )}
      </div>
      <p class="muted">
        Keys: P plays, the arrows go round the ring, Enter answers, Ctrl+Z takes an answer back, Esc silences.
      </p>`;
  }

  private renderXab(run: XabRun): TemplateResult {
    return html`<p>
        ${run.mode === 'headphones' ? 'X is the binaural original. Hear all three: is A or B closer to it?' : 'X is the same as A or as B. Hear all three: which is it?'}
      </p>
      <div class="row wide">
        ${LABELS.map(
          (label) =>
            html`<button
              class=${this.playing?.label === label ? 'primary' : ''}
              ?autofocus=${label === 'X'}
              @click=${() => this.play(label)}
            >
              Play ${label} <span aria-hidden="true">${this.heard.has(label) ? '✓' : ''}</span>
            </button>`,
        )}
      </div>
      <div class="row wide">
        ${(['A', 'B'] as const).map(
          (label) =>
            html`<button
              aria-disabled=${!this.mayAnswer}
              @click=${singleClick(() => this.answer(run, label))}
            >
              ${label} is closer
            </button>`,
        )}
      </div>
      <p class="muted">Keys: X, A and B play, Ctrl+Z takes an answer back, Esc silences.</p>`;
  }

  protected override render(): TemplateResult | typeof nothing {
    if (!this.session) return nothing;
    const { run } = this.session;
    const { volumeDb } = playback.state;
    const [done, all] = [run.answers.length, run.trials.length];
    return html`<dialog
      aria-label="Blind test"
      @keydown=${this.onKey}
      @close=${() => this.dispatchEvent(new Event('close'))}
    >
      <header>
        <h2 aria-live="polite">Trial ${Math.min(done + 1, all)} of ${all}</h2>
        <button class="quiet" @click=${() => this.dialog?.close()}>Leave and keep the answers</button>
      </header>
      <progress aria-label="Answered" max=${all} .value=${done}></progress>
      ${run.kind === 'xab' ? this.renderXab(run) : this.renderRing(run)}
      ${slider({ label: 'Volume', range: [-60, 0, 1], value: volumeDb, text: formatDb(volumeDb), set: (value) => playback.set({ volumeDb: value }) })}
    </dialog>`;
  }
}
