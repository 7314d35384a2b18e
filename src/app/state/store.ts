import type { Pose } from '../../acoustics/geometry.ts';
import type { HeadSpec } from '../../design/heads/index.ts';
import { BUILT_IN_PANEL, type PanelSpec } from '../../design/heads/people.ts';
import { parseDesign } from '../../design/parse.ts';
import { defaultDesign } from '../../design/presets.ts';
import type { Design, DriverSpec } from '../../design/schema.ts';
import { carriedPose, seatPoses } from '../../design/seat-edit.ts';
import { messageOf } from '../../numeric/format.ts';
import { withFieldLabels } from './field-labels.ts';
import { History, type Step } from './history.ts';
import { afterTyping, settleDraft } from './typing.ts';

export interface Notice {
  kind: 'info' | 'warning' | 'error';
  text: string;
  /** Whether its cause remains. Without this, it goes at the user's next step, and an error also with its view. */
  holds?: () => boolean;
}

/** The designs on the Compare view. */
export interface CompareSet {
  /** Never empty. */
  designs: Design[];
  /** In place of the first design's. */
  head?: HeadSpec;
  band?: Design['band'];
  /** Why "How many ways?" left some numbers of ways out, and the design of which it was asked. */
  unmet?: string[];
  asked?: Design;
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
  /** Whether what it says is still so. */
  holds?: () => boolean;
}

/** What a change of layout or of driver model took out of the design, so that changing back restores it. */
export interface PutAside {
  /** The design as it left each layout, the latest first. */
  layouts: Design[];
  drivers: Record<string, DriverSpec>;
}

export const NOTHING_ASIDE: PutAside = { layouts: [], drivers: {} };

/** Everything that more than one element shows. Values are replaced, never changed in place. */
export interface State {
  design: Design;
  aside: PutAside;
  /** The user's own files by the paths that designs give. Add to them with `holdFiles`. */
  files: Readonly<Record<string, Uint8Array>>;
  /** Where the listener is. The filters stay those of the design's seats. */
  pose: Pose;
  /** Who listens, if not the head that the filters were made for. */
  listener: HeadSpec | undefined;
  /** The people on whom designs are judged. */
  panel: PanelSpec;
  /** Undefined until the Compare view is first shown. */
  comparison: CompareSet | undefined;
  /** The id of the view that is shown. */
  view: string;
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

export const FIRST_VIEW = 'design';

/** The parts of the state that Undo takes back. */
const WORK = ['design', 'aside', 'pose', 'listener', 'panel', 'comparison'] as const;

type Change = Partial<Omit<State, 'design'>>;

export class Store {
  state: State;
  private readonly history = new History<State>();
  private readonly listeners = new Set<() => void>();
  private gesture: Step<State> | undefined;
  /** The last pose that came through `follow`. Undo leaves it alone. */
  private trackedPose: Pose | undefined;
  /** A notice with a cause, for the rest of the command that raised it: that command may neither clear nor replace it. */
  private justRaised: Notice | undefined;

  constructor(design: Design) {
    this.state = {
      design,
      aside: NOTHING_ASIDE,
      files: {},
      pose: seatPoses(design)[0],
      listener: undefined,
      panel: BUILT_IN_PANEL,
      comparison: undefined,
      view: FIRST_VIEW,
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

  /** Changes anything but the design. A new pose, listener, panel or comparison is an undo step. */
  set(change: Change): void {
    const leavesField = (['selected', 'view'] as const).some(
      (part) => part in change && change[part] !== this.state[part],
    );
    if (leavesField) afterTyping(() => this.act(change));
    else this.act(change);
  }

  /** As `set`, for what the user did not do, such as a tracker's pose. Never an undo step. */
  follow(change: Change): void {
    this.trackedPose = change.pose ?? this.trackedPose;
    this.publish(change);
  }

  notify(kind: Notice['kind'], text: string, holds?: Notice['holds']): void {
    const raised = this.justRaised;
    const notice = raised && !holds ? { ...raised, text: `${text}\n${raised.text}` } : { kind, text, holds };
    this.justRaised = notice.holds && notice;
    queueMicrotask(() => (this.justRaised = undefined));
    this.state = { ...this.state, notice };
    this.tellListeners();
  }

  report(error: unknown, holds?: Notice['holds']): void {
    this.notify('error', messageOf(error), holds);
  }

  /** For when something outside the store has changed, on which the notice may depend. */
  reviewNotice(): void {
    if (this.state.notice?.holds?.() === false) this.publish({});
  }

  /** Replaces the design, as one undo step. One that is not valid is refused with a notice. */
  replace(next: unknown): boolean {
    let design: Design;
    try {
      design = parseDesign(next);
    } catch (error) {
      this.report(withFieldLabels(messageOf(error), this.state.design));
      return false;
    }
    if (JSON.stringify(design) !== JSON.stringify(this.state.design)) this.act({ design });
    return true;
  }

  /** Lets `change` alter a copy of the design, then replaces the design with it. */
  edit(change: (draft: Design) => void): boolean {
    const draft = structuredClone(this.state.design);
    change(draft);
    return this.replace(draft);
  }

  get inGesture(): boolean {
    return this.gesture !== undefined;
  }

  /** Changes up to `endGesture` make one undo step. */
  beginGesture(): void {
    settleDraft();
    this.gesture ??= { from: this.state, parts: new Set(), view: this.state.view };
    this.publish({});
  }

  endGesture(): void {
    const { gesture } = this;
    this.gesture = undefined;
    if (gesture?.parts.size) this.history.record(gesture);
    this.publish(this.withoutRefusal(gesture));
  }

  cancelGesture(): void {
    const { gesture } = this;
    this.gesture = undefined;
    if (!gesture) return;
    const { design, pose } = gesture.from;
    this.publish({ design, pose, ...this.withoutRefusal(gesture) });
  }

  /** While a key or the pointer is down, all changes make one undo step. */
  hold(down: boolean): void {
    this.history.hold(down);
  }

  get canUndo(): boolean {
    return this.history.canUndo;
  }

  get canRedo(): boolean {
    return this.history.canRedo;
  }

  undo(): void {
    if (!this.inGesture) afterTyping(() => this.restore(this.history.undo(this.state)));
  }

  redo(): void {
    if (!this.inGesture) afterTyping(() => this.restore(this.history.redo(this.state)));
  }

  /** Puts the design of a link or of saved work in place before the first drawing. Not an undo step. */
  startWith(design: Design): void {
    this.state = { ...this.state, design, pose: seatPoses(design)[0] };
  }

  private act(change: Partial<State>): void {
    const from = this.state;
    const parts = WORK.filter(
      (part) => part in change && JSON.stringify(change[part]) !== JSON.stringify(from[part]),
    );
    // A search may fill the comparison while another view is shown.
    const view = parts.includes('comparison') ? 'compare' : (change.view ?? from.view);
    if (this.gesture) for (const part of parts) this.gesture.parts.add(part);
    else if (parts.length > 0) this.history.record({ from, parts: new Set(parts), view });
    this.publish(parts.length > 0 ? this.afterStep(change) : change);
  }

  /** Shows the view, the way and the head's place with which the step was made. */
  private restore(step: Step<State> | undefined): void {
    if (!step) return;
    const { from, parts, view } = step;
    const change = Object.fromEntries([...parts].map((part) => [part, from[part]]));
    const pose = this.state.pose === this.trackedPose ? {} : { pose: from.pose };
    const around = parts.has('design') ? { ...pose, selected: from.selected } : {};
    this.publish(this.afterStep({ ...change, ...around, view }));
  }

  /** A step also carries the head along with its seat, and ends a notice that was about the state before it. */
  private afterStep(change: Partial<State>): Partial<State> {
    const { design, pose, listener, notice } = { ...this.state, ...change };
    // A measured listener cannot be moved.
    const carried = change.design && listener?.model !== 'measured';
    return {
      pose: carried ? carriedPose(this.state.design, design, pose) : pose,
      notice: notice?.holds && notice,
      ...change,
    };
  }

  /** A place that was refused in a drag is not where the drag ended. */
  private withoutRefusal(gesture: Step<State> | undefined): Change {
    const { notice } = this.state;
    return gesture && notice !== gesture.from.notice && !notice?.holds ? { notice: undefined } : {};
  }

  private publish(change: Partial<State>): void {
    const before = this.state;
    const { notice = this.justRaised, offer, view } = (this.state = { ...before, ...change });
    const stale = notice?.holds ? !notice.holds() : notice?.kind === 'error' && view !== before.view;
    if (stale) this.justRaised = undefined;
    this.state.notice = stale ? undefined : notice;
    if (offer?.holds?.() === false) this.state.offer = undefined;
    this.tellListeners();
  }

  private tellListeners(): void {
    for (const listener of this.listeners) listener();
  }
}

export const store = new Store(defaultDesign());
