import type { Pose } from '../acoustics/geometry.ts';
import type { HeadSpec } from '../design/heads/index.ts';
import { BUILT_IN_PANEL, type PanelSpec } from '../design/heads/people.ts';
import { parseDesign } from '../design/parse.ts';
import { defaultDesign } from '../design/presets.ts';
import type { Design } from '../design/schema.ts';
import { carriedPose, seatPoses } from '../design/seat-edit.ts';
import { withFieldLabels } from './field-labels.ts';
import { History } from './history.ts';

export interface Notice {
  kind: 'info' | 'warning' | 'error';
  text: string;
}

/** What a file was read as, or a question about files, in the bar under the header. */
export interface Offer {
  title: string;
  facts: [label: string, value: string][];
  /** Reasons to doubt the file. */
  warnings?: string[];
  choices: { label: string; run: () => void | Promise<void> }[];
  /** It answers nothing that the user did, and so leaves the focus where it is. */
  unasked?: boolean;
}

/** Everything that more than one element shows. Values are replaced, never changed in place. */
export interface State {
  design: Design;
  /** The user's own files by the paths that designs give. Add to them with `holdFiles`. */
  files: Readonly<Record<string, Uint8Array>>;
  /** Where the listener is. The filters stay those of the design's seats. */
  pose: Pose;
  /** Who listens, if not the head that the filters were made for. */
  listener: HeadSpec | undefined;
  /** The people on whom designs are judged. */
  panel: PanelSpec;
  /** The frequency that links the plots, the map and the sound field. */
  cursorHz: number;
  /** The selected way, or loudspeaker of an array: a Placement's `group`. */
  selected: number | undefined;
  /** The output that is sounding alone, to be lit in the scene. */
  litOutput: number | undefined;
  notice: Notice | undefined;
  offer: Offer | undefined;
  /** True while the files of before a reload are being fetched. */
  restoring: boolean;
  projector: boolean;
}

export class Store {
  state: State;
  private readonly history = new History<Design>();
  private readonly listeners = new Set<() => void>();
  private beforeGesture: State | undefined;

  constructor(design: Design) {
    this.state = {
      design,
      files: {},
      pose: seatPoses(design)[0],
      listener: undefined,
      panel: BUILT_IN_PANEL,
      cursorHz: 1500,
      selected: undefined,
      litOutput: undefined,
      notice: undefined,
      offer: undefined,
      restoring: false,
      projector: false,
    };
  }

  /** Returns the function that unsubscribes. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Changes anything but the design. Not an undo step. */
  set(change: Partial<Omit<State, 'design'>>): void {
    this.publish(change);
  }

  notify(kind: Notice['kind'], text: string): void {
    this.publish({ notice: { kind, text } });
  }

  report(error: unknown): void {
    this.notify('error', error instanceof Error ? error.message : String(error));
  }

  /** Replaces the design, as one undo step. One that is not valid is refused with a notice. */
  replace(next: unknown): boolean {
    let design: Design;
    try {
      design = parseDesign(next);
    } catch (error) {
      this.report(error instanceof Error ? withFieldLabels(error.message) : error);
      return false;
    }
    if (JSON.stringify(design) === JSON.stringify(this.state.design)) return true;
    if (!this.beforeGesture) this.history.record(this.state.design);
    this.publishDesign(design);
    return true;
  }

  /** Lets `change` alter a copy of the design, then replaces the design with it. */
  edit(change: (draft: Design) => void): boolean {
    const draft = structuredClone(this.state.design);
    change(draft);
    return this.replace(draft);
  }

  get inGesture(): boolean {
    return this.beforeGesture !== undefined;
  }

  /** Edits up to `endGesture` make one undo step. */
  beginGesture(): void {
    this.beforeGesture ??= this.state;
  }

  endGesture(): void {
    const before = this.beforeGesture;
    this.beforeGesture = undefined;
    if (before && before.design !== this.state.design) this.history.record(before.design);
    this.publish({});
  }

  cancelGesture(): void {
    const before = this.beforeGesture;
    this.beforeGesture = undefined;
    if (before) this.publish({ design: before.design, pose: before.pose });
  }

  get canUndo(): boolean {
    return this.history.canUndo;
  }

  get canRedo(): boolean {
    return this.history.canRedo;
  }

  undo(): void {
    if (!this.inGesture) this.publishDesign(this.history.undo(this.state.design));
  }

  redo(): void {
    if (!this.inGesture) this.publishDesign(this.history.redo(this.state.design));
  }

  /** Puts the design of a link or of saved work in place before the first drawing. Not an undo step. */
  startWith(design: Design): void {
    this.state = { ...this.state, design, pose: seatPoses(design)[0] };
  }

  private publishDesign(design: Design): void {
    const { design: before, pose, listener } = this.state;
    // A measured listener cannot be moved.
    this.publish({ design, pose: listener?.model === 'measured' ? pose : carriedPose(before, design, pose) });
  }

  private publish(change: Partial<State>): void {
    this.state = { ...this.state, ...change };
    for (const listener of this.listeners) listener();
  }
}

export const store = new Store(defaultDesign());
