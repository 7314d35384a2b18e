// Projector mode: large type and thick lines, from theme.css. The address holds it, so links carry it.
import { readField, writeField } from './state/address.ts';
import { store } from './state/store.ts';

function show(): void {
  const projector = readField('projector') === '1';
  document.documentElement.toggleAttribute('data-projector', projector);
  store.set({ projector });
}

export function toggleProjector(): void {
  writeField('projector', store.state.projector ? undefined : '1');
  show();
}

export function followProjector(): void {
  show();
  addEventListener('hashchange', show);
}
