import { describe, expect, it } from 'vitest';
import { withFieldLabels } from '../../src/app/state/field-labels.ts';
import { Store } from '../../src/app/state/store.ts';
import { defaultDesign } from '../../src/design/presets.ts';

describe('labels in place of paths', () => {
  it.each([
    ['ways[1].range: no.', 'Mid way, range: no.'],
    ['ways[3].range: no.', 'Way 4, range: no.'],
    ['crossovers: no.', 'Crossovers: no.'],
    ['loudspeakers[0].driver.baffleWidth: no.', 'Loudspeaker 0, driver, baffle width: no.'],
    ['room.listener[2]: no.', 'Room, seat: no.'],
    ['a design needs this: ways.', 'a design needs this: ways.'],
  ])('%s', (message, expected) => expect(withFieldLabels(message, defaultDesign())).toBe(expected));

  it('words the notice of a refused edit', () => {
    const store = new Store(defaultDesign());
    expect(store.edit((draft) => (draft.band = [900, 300]))).toBe(false);
    expect(store.state.notice?.text).toBe('Band: the low end, 900 Hz, must lie below the high end, 300 Hz.');
  });
});
