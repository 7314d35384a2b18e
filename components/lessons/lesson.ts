import { html, LitElement, nothing, type CSSResultGroup, type TemplateResult } from 'lit';
import { SEATED } from '../../src/acoustics/geometry.ts';
import { showView } from '../../src/app/state/address.ts';
import { store, type State } from '../../src/app/state/store.ts';
import '../headline/figure.ts';
import { cardStyles } from '../listen/card.ts';
import { lessonStyles } from './lesson-styles.ts';
import './question.ts';
import type { Question } from './question.ts';
import './sounds.ts';
import type { Sounds } from './sounds.ts';

/** A lesson's words. */
export interface Script {
  title: string;
  introduction: TemplateResult;
  question: Question;
  /** Shown once the question is answered. */
  why: TemplateResult;
  listenFor: string;
}

/** What the controls, as they stand, lead to. */
export interface Outcome {
  picture: TemplateResult;
  /** <osd-figure> elements. */
  readings: TemplateResult;
  sounds: Sounds;
  /** What the Design view opens with. */
  opening: Pick<State, 'design'> & Partial<Pick<State, 'pose' | 'listener' | 'cursorHz'>>;
}

function openInDesign({ design, ...rest }: Outcome['opening']): void {
  // First, so that Undo stays in the view where the design is seen.
  showView(undefined);
  if (!store.replace(design)) return;
  store.set({ pose: SEATED, listener: undefined, selected: undefined, ...rest });
}

/** The frame of every lesson: predict, try, hear, and go on. Its children join the last row. */
export abstract class Lesson<Result> extends LitElement {
  static override styles: CSSResultGroup = [cardStyles, lessonStyles];

  protected abstract readonly script: Script;
  protected abstract readonly job: { value: Result | undefined; error: string | undefined; busy: boolean };

  protected abstract renderControls(): TemplateResult;
  protected abstract outcomeOf(result: Result): Outcome;

  protected override render(): TemplateResult {
    const { title, introduction, question, why, listenFor } = this.script;
    const { value, error, busy } = this.job;
    const outcome = value && this.outcomeOf(value);
    return html`<article aria-labelledby="title">
      <div class="introduction">
        <h2 id="title">${title}</h2>
        ${introduction}
      </div>
      <osd-lesson-question class="card" .question=${question}>${why}</osd-lesson-question>
      <section class="experiment card" aria-label="Try it" aria-busy=${busy}>
        <div class="controls">${this.renderControls()}</div>
        <div class="picture">
          ${outcome?.picture ?? html`<p class="muted" role="status">${error ?? 'Calculating…'}</p>`}
        </div>
        ${outcome ? html`<div class="readings">${outcome.readings}</div>` : nothing}
      </section>
      <osd-lesson-sounds class="card" .sounds=${outcome?.sounds ?? {}}>${listenFor}</osd-lesson-sounds>
      <footer class="row">
        <button
          title="Replaces your design. Undo brings it back."
          ?disabled=${!outcome}
          @click=${() => outcome && openInDesign(outcome.opening)}
        >
          Open this in Design
        </button>
        <slot></slot>
      </footer>
    </article>`;
  }
}
