import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { acceptFile, chooseFileFor, shownDesigns } from '../../src/app/files/design-files.ts';
import { StoreController } from '../../src/app/state/store-controller.ts';
import { store, type Offer } from '../../src/app/state/store.ts';
import { changedFiles, missingFiles } from '../../src/app/files/user-files.ts';
import { icon } from '../icons.ts';
import { shared } from '../styles.ts';

const close = (): void => store.set({ offer: undefined });

function choose({ run }: Offer['choices'][number]): void {
  close();
  Promise.resolve(run()).catch((error: unknown) => store.report(error));
}

function renderMissing(paths: string[]): TemplateResult {
  const [these, them] = paths.length === 1 ? ['a file', 'it'] : [`${paths.length} files`, 'them'];
  return html`<section class="missing" aria-label="Missing files">
    ${icon('warning')}
    <div class="body">
      <p><b>This design needs ${these}.</b> Drop ${them} on the page, or choose ${them} here.</p>
      <div class="choices">
        ${paths.map((path) => html`<button @click=${() => chooseFileFor(path)}>Choose ${path}…</button>`)}
      </div>
    </div>
  </section>`;
}

function renderChanged(path: string): TemplateResult {
  return html`<section class="missing" aria-label="Changed file ${path}">
    ${icon('warning')}
    <div class="body">
      <p>
        <b
          >${path} is not the file that
          ${changedFiles(store.state.design).includes(path) ? 'this design' : 'a design in the table'} was
          saved with.</b
        >
        The figures may differ.
      </p>
      <div class="choices">
        <button @click=${() => chooseFileFor(path)}>Choose the original…</button>
        <button @click=${() => acceptFile(path)}>Keep this one</button>
      </div>
    </div>
  </section>`;
}

function renderOffer({ title, facts, warnings = [], choices }: Offer): TemplateResult {
  const list = facts.map(
    ([label, value]) =>
      html`<div>
        <dt class="muted">${label}</dt>
        <dd>${value}</dd>
      </div>`,
  );
  return html`<section
    class="offer ${warnings.length > 0 ? 'doubted' : ''}"
    aria-label="Files and saved work"
  >
    ${warnings.length > 0 ? icon('warning') : nothing}
    <div class="body">
      <p><b>${title}</b> ${warnings.join(' ')}</p>
      <div class="choices" ?hidden=${choices.length === 0}>
        ${choices.map((choice) => html`<button @click=${() => choose(choice)}>${choice.label}</button>`)}
      </div>
      ${facts.length > 0 ? html`<dl>${list}</dl>` : nothing}
    </div>
    <button class="quiet icon" aria-label="Close this bar" @click=${close}>${icon('close')}</button>
  </section>`;
}

/** Under the header: the files that the design still needs or that have changed, and the store's offer. */
@customElement('osd-file-bar')
export class FileBar extends LitElement {
  static override styles = [
    shared,
    css`
      :host {
        position: sticky;
        top: 0;
        z-index: 9;
        display: block;
        max-height: 45dvh;
        overflow: auto;
      }
      section {
        display: flex;
        align-items: start;
        gap: 0.625rem;
        padding: 0.5rem 0.75rem 0.5rem 1rem;
        border-bottom: var(--line-width) solid var(--line);
        background: color-mix(in srgb, var(--tone, var(--accent)) 7%, var(--surface));
        overflow-wrap: anywhere;
      }
      .missing,
      .doubted {
        --tone: var(--warning);
      }
      section > svg {
        margin-top: 0.375rem;
        color: var(--tone);
      }
      .body,
      .choices,
      dl {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 0.25rem 0.375rem;
        min-width: 0;
      }
      .body {
        flex: 1;
        column-gap: 1rem;
        min-height: var(--control);
      }
      .choices button {
        white-space: normal;
      }
      dl {
        flex-basis: 100%;
        column-gap: 1.25rem;
        margin: 0;
      }
      dt,
      dd {
        display: inline;
        margin: 0 0.375rem 0 0;
      }
    `,
  ];

  private readonly store = new StoreController(this, [
    'design',
    'comparison',
    'view',
    'files',
    'offer',
    'restoring',
  ]);
  private shown: Offer | undefined;

  protected override updated(): void {
    const { offer } = this.store.state;
    if (offer !== this.shown && !offer?.unasked)
      this.renderRoot.querySelector<HTMLElement>('.offer .choices button')?.focus();
    this.shown = offer;
  }

  protected override render(): TemplateResult {
    const { design, offer, restoring } = this.store.state;
    const missing = restoring ? [] : missingFiles(design);
    const changed = [...new Set(shownDesigns().flatMap(changedFiles))];
    return html`<div aria-live="polite">
      ${missing.length > 0 ? renderMissing(missing) : nothing} ${changed.map(renderChanged)}
      ${offer ? renderOffer(offer) : nothing}
    </div>`;
  }
}
