import type { ReactiveControllerHost } from 'lit';
import { Watcher } from '../../src/app/state/watcher.ts';
import { playback, type PlaybackState } from '../../src/audio/playback-state.ts';

/** Redraws its element when one of the named parts of the playback state changes. */
export class PlaybackController<Key extends keyof PlaybackState> extends Watcher {
  constructor(host: ReactiveControllerHost, keys: Key[]) {
    super(host, (redraw) => {
      let seen = playback.state;
      return playback.subscribe(() => {
        if (keys.some((key) => seen[key] !== playback.state[key])) redraw();
        seen = playback.state;
      });
    });
  }

  get state(): Pick<PlaybackState, Key> {
    return playback.state;
  }
}
