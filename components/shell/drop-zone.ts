import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { dropsGoToTable, openFiles } from '../../src/app/files/design-files.ts';
import { droppedFiles } from '../../src/app/files/dropped-files.ts';
import { store } from '../../src/app/state/store.ts';

const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

/** Opens files dropped anywhere on the page, unless an element has claimed the drop with preventDefault. */
@customElement('osd-drop-zone')
export class DropZone extends LitElement {
  static override styles = css`
    :host {
      display: contents;
    }
    div {
      position: fixed;
      inset: 0.5rem;
      z-index: 20;
      display: grid;
      place-items: center;
      border: 0.125rem dashed var(--accent);
      border-radius: var(--radius);
      background: color-mix(in srgb, var(--surface) 85%, transparent);
      font-size: 1.125rem;
      font-weight: 500;
      text-align: center;
      pointer-events: none;
    }
  `;

  @state() private hovering = false;
  private listening?: AbortController;

  override connectedCallback(): void {
    super.connectedCallback();
    const { signal } = (this.listening = new AbortController());
    addEventListener('dragover', (event) => this.claim(event), { signal });
    addEventListener('dragleave', () => (this.hovering = false), { signal });
    addEventListener('drop', (event) => this.drop(event), { signal });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.listening?.abort();
  }

  private claim(event: DragEvent): void {
    this.hovering = carriesFiles(event) && !event.defaultPrevented;
    if (this.hovering) event.preventDefault();
  }

  private drop(event: DragEvent): void {
    this.claim(event);
    if (this.hovering && event.dataTransfer)
      droppedFiles(event.dataTransfer).then(openFiles, (error: unknown) => store.report(error));
    this.hovering = false;
  }

  protected override render(): TemplateResult | typeof nothing {
    const wanted = dropsGoToTable()
      ? 'designs to compare, or the files that they need'
      : 'a design, heads, drivers’ responses or audio';
    return this.hovering ? html`<div>Drop ${wanted}</div>` : nothing;
  }
}
