import { store } from '../app/state/store.ts';
import { tracking } from '../app/tracking/tracking.ts';
import { TOUR_STEP_SECONDS } from '../design/inputs.ts';
import { LIMITER_THRESHOLD } from '../dsp/limiter.ts';
import type { ChannelTrim } from '../dsp/trimmer.ts';
import { fromDb, toDb } from '../numeric/scalar.ts';
import { openAudio, reopen } from './device.ts';
import { dangerIn, HEADPHONES, mapFault, obstacle, type Wiring } from './wiring.ts';
import { Graph, release } from './graph.ts';
import { awaitsPoses, isFollowing, loadProgramme, loadSound, materialInputs, type Clip } from './material.ts';
import type { Reading } from './messages.ts';
import { playback } from './playback-state.ts';
import { playedChannels } from './played-input.ts';
import { channelTrimsOf } from './trims.ts';

/** How much of a meter's reading is left at the next one. */
const METER_FALL = 0.8;
const DIRECTION_FALL = 0.6;
const NO_DIRECTIONS: number[] = [];

const same = (a: unknown[], b: unknown[]): boolean =>
  a.length === b.length && a.every((value, i) => value === b[i]);

/** Makes the sound follow the store and the playback state, whichever view is open. */
class Player {
  private graph: Graph | undefined;
  private clip: Clip | undefined;
  private endClip: (() => void) | undefined;
  /** What a graph cannot change while it sounds; it is closed when this does. */
  private route: unknown[] = [];
  private inputs: unknown[] = [];
  private stale = false;
  private updating = false;
  /** Whether the last programme was loaded while following. */
  private followed = false;
  /** Settles when no graph is fading out. */
  private quiet: Promise<unknown> = Promise.resolve();
  private paused: { buffer: AudioBuffer; position: number } | undefined;

  constructor() {
    store.subscribe(() => this.follow());
    playback.subscribe(() => this.follow());
    tracking.onSource(() => this.follow());
    tracking.subscribe(() => awaitsPoses(this.clip) && this.refresh());
    addEventListener('keydown', ({ key }) => key === 'Escape' && this.stop(), { capture: true });
  }

  /** Loops the chosen source. */
  play(): void {
    this.replaceClip(undefined);
    playback.set({ playing: true, meters: [] });
  }

  /** Plays samples once, under the same checks, volume and limiter. Resolves when they end or are stopped. */
  playClip(clip: Clip): Promise<void> {
    return new Promise((resolve) => {
      this.replaceClip(clip, resolve);
      playback.set({ playing: true, meters: [] });
    });
  }

  stop(): void {
    if (playback.state.playing) playback.set({ playing: false });
  }

  async chooseDevice(id: string): Promise<void> {
    this.stop();
    await (this.quiet = this.quiet.then(() => reopen(id)).catch((error: unknown) => store.report(error)));
  }

  private replaceClip(clip: Clip | undefined, onEnd?: () => void): void {
    this.endClip?.();
    this.clip = clip;
    this.endClip = onEnd;
  }

  private fail(error: unknown): void {
    this.stop();
    store.report(error);
  }

  /** The reason stays on the page for as long as it would be given again. */
  private refuse(problem: string): void {
    const { clip } = this;
    this.stop();
    store.notify('error', problem, () => this.problem(clip) === problem);
  }

  private follow(): void {
    const { playing, mode, device, source, file, inputId, volumeDb } = playback.state;
    const problem = playing ? this.problem(this.clip) : undefined;
    if (problem) return this.refuse(problem);
    store.reviewNotice();
    if (!playing) this.replaceClip(undefined);
    const sound = this.clip
      ? [this.clip]
      : [source, file, inputId, playedChannels(playback.state, store.state.design).length];
    const route = playing ? [mode, device, this.channels().join(), ...sound] : [];
    const inputs = materialInputs(this.clip);
    const rerouted = !same(route, this.route);
    this.stale ||= rerouted || !same(inputs, this.inputs);
    this.inputs = inputs;
    if (rerouted) {
      this.route = route;
      this.closeGraph();
    }
    this.graph?.setVolume(fromDb(volumeDb));
    this.graph?.setTrims(this.trims());
    if (this.stale) this.refresh();
  }

  private refresh(): void {
    this.stale = true;
    if (playback.state.playing && !this.updating) void this.drain();
  }

  /** The one gate: no graph is made, or left sounding, while this gives a reason. */
  private problem(clip: Clip | undefined): string | undefined {
    const { device, mode, wiring } = playback.state;
    if (!device) return undefined;
    const { design } = store.state;
    const trial = clip?.trial;
    const problem = trial
      ? (mapFault(design, trial, device.channels) ??
        dangerIn(
          trial.filter((_, m) => clip.channels[m]?.length > 0),
          wiring,
        ))
      : obstacle(design, playback.state, device.channels);
    if (problem || !clip) return problem;
    const { feed, channels } = clip;
    if (feed === 'ears' && mode !== 'headphones')
      return 'This sound is for headphones. Choose them in the Listen view.';
    if (feed === 'outputs' && mode !== 'loudspeakers')
      return 'This sound is for loudspeakers. Choose them in the Listen view.';
    const needed = feed === 'outputs' ? this.outputs(clip).length : 2;
    return channels.length === needed
      ? undefined
      : `This sound has ${channels.length} channels, not ${needed}.`;
  }

  private outputs(clip = this.clip): Wiring {
    const { mode, wiring } = playback.state;
    return mode === 'headphones' ? HEADPHONES : (clip?.trial ?? wiring.maps[0] ?? []);
  }

  private channels(): number[] {
    return this.outputs().map(({ channel }) => channel);
  }

  private trims(): ChannelTrim[] {
    return channelTrimsOf(this.outputs().map((driver) => (this.clip?.trial ? {} : driver)));
  }

  /** An update is never cancelled for a newer one, or a long drag would not be heard until it ended. */
  private async drain(): Promise<void> {
    this.updating = true;
    while (this.stale && playback.state.playing) {
      this.stale = false;
      const { route } = this;
      await this.update(route).catch((error: unknown) => route === this.route && this.fail(error));
    }
    this.updating = false;
  }

  private async update(route: unknown[]): Promise<void> {
    const context = await openAudio();
    if (route !== this.route) return;
    const following = isFollowing(this.clip);
    const { programme, held } = await loadProgramme(this.clip, context.sampleRate);
    if (route !== this.route) return;
    // Second, so that filters which are refused leave no input open.
    const sound = this.graph ? undefined : await loadSound(this.clip, context);
    await this.quiet;
    if (route !== this.route) return sound instanceof MediaStream ? release(sound) : undefined;
    if (sound) {
      const { paused } = this;
      // An error about an earlier sound ends when another one plays.
      const { notice } = store.state;
      if (notice?.kind === 'error' && !notice.holds) store.set({ notice: undefined });
      this.graph = new Graph(context, {
        programme,
        sound,
        trims: this.trims(),
        volume: fromDb(playback.state.volumeDb),
        channels: this.channels(),
        loop: !this.clip,
        offset: paused?.buffer === sound ? paused.position % paused.buffer.duration : 0,
        onReading: (reading) => this.meter(reading),
        onEnded: () => route === this.route && this.stop(),
        onError: (error) => this.fail(error),
      });
      this.paused = sound instanceof MediaStream ? undefined : { buffer: sound, position: 0 };
      context.resume().catch((error: unknown) => this.fail(error));
    }
    const { sounding, volumeDb, ceilingDb, heldFilters } = playback.state;
    // Following holds the volume under a far lower ceiling, so its end would otherwise be a jump in level.
    if (this.followed && !following && ceilingDb !== undefined && volumeDb > ceilingDb)
      playback.set({ volumeDb: Math.round(ceilingDb) });
    this.followed = following;
    if (!held) this.graph?.setProgramme(programme);
    if (!sounding || ceilingDb !== toDb(programme.ceiling) || heldFilters !== held)
      playback.set({ sounding: true, ceilingDb: toDb(programme.ceiling), heldFilters: held });
  }

  private closeGraph(): void {
    const { graph } = this;
    if (!graph) return;
    this.graph = undefined;
    if (this.paused) this.paused.position = graph.position;
    this.quiet = graph.close().then(async () => (await openAudio()).suspend());
    const meters = playback.state.meters.map(({ clipped }) => ({ peak: 0, clipped }));
    playback.set({
      sounding: false,
      ceilingDb: undefined,
      heldFilters: undefined,
      touring: undefined,
      meters,
      directions: NO_DIRECTIONS,
    });
  }

  private touring(): number | undefined {
    if (this.clip || !this.graph || playback.state.source !== 'tour') return undefined;
    const { length } = playedChannels(playback.state, store.state.design);
    return Math.floor(this.graph.position / TOUR_STEP_SECONDS) % length;
  }

  private meter({ peaks, directions }: Reading): void {
    const { meters, directions: shown } = playback.state;
    playback.set({
      touring: this.touring(),
      directions: directions
        ? Array.from(directions, (power, sector) => power + DIRECTION_FALL * (shown[sector] ?? 0))
        : NO_DIRECTIONS,
      meters: Array.from(peaks, (peak, m) => ({
        peak: Math.max(peak, METER_FALL * (meters[m]?.peak ?? 0)),
        clipped: peak > LIMITER_THRESHOLD || (meters[m]?.clipped ?? false),
      })),
    });
  }
}

export const player = new Player();
