// What has been typed into a field and not yet accepted. It goes to its own target before anything else happens.

export interface Draft {
  field: EventTarget;
  /** Accepts the text, or refuses and drops it. A promise means that a rare unit has to be looked up first. */
  settle(): Promise<void> | void;
}

let draft: Draft | undefined;
let lookingUp: Promise<void> | undefined;

export const holdDraft = (typed: Draft): void => void (draft = typed);

export function releaseDraft(field: EventTarget): void {
  if (draft?.field === field) draft = undefined;
}

/** Settles the draft, unless its field is among `spared`. */
export function settleDraft(spared: EventTarget[] = []): void {
  if (!draft || spared.includes(draft.field)) return;
  const typed = draft;
  draft = undefined;
  lookingUp = typed.settle()?.finally(() => (lookingUp = undefined)) ?? lookingUp;
}

/** Runs `command` once the draft is settled, which is nearly always at once. */
export function afterTyping(command: () => void): void {
  settleDraft();
  if (lookingUp) void lookingUp.then(command);
  else command();
}
