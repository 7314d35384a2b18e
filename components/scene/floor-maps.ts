// What the scene's Sweet spot mode puts on the floor: a map of the fixed filters, or one of filters that follow.
import type { ReactiveControllerHost, TemplateResult } from 'lit';
import { JobController } from '../../src/app/jobs/job-controller.ts';
import type { FollowingFloor } from '../../src/judge/following/floor.ts';
import type { DirectionFloor } from '../../src/judge/localisation/floor.ts';
import type { SweetSpotMap } from '../../src/judge/sweet-spot-map.ts';
import { store } from '../../src/app/state/store.ts';
import { hasSurroundings } from '../../src/design/surroundings.ts';
import { formatArea, formatDb, formatDegrees, formatLength } from '../../src/numeric/format.ts';
import { memoise } from '../../src/numeric/memo.ts';
import type { FieldMode } from './field-scales.ts';
import { segmented, sweetCaption } from './scene-templates.ts';

type FloorMap = Extract<FieldMode, 'sweet' | 'following' | 'followingLoss' | 'direction'>;

const FLOOR_MAPS: [FloorMap, string][] = [
  ['sweet', 'Fixed'],
  ['direction', 'Direction'],
  ['following', 'Following'],
  ['followingLoss', 'Its loss'],
];

/** A disc round the seat, with a value at each point of the square that holds it. */
export interface Disc extends Pick<FollowingFloor, 'centre' | 'halfSize' | 'count'> {
  shown: Float32Array;
  /** A white line runs where `outlined` equals `level`. */
  outlined: Float32Array;
  level: number;
}

/** In degrees over the seat's error. */
const OUTLINED_ERROR = 5;

const directionDisc = memoise((floor: DirectionFloor): Disc => ({
  ...floor,
  shown: floor.errorDeg,
  outlined: floor.errorDeg,
  level: floor.errorDeg[floor.errorDeg.length >> 1] + OUTLINED_ERROR,
}));

const followingDiscs = memoise((floor: FollowingFloor) => {
  const frame = { ...floor, outlined: floor.separationDb, level: floor.coveredDb };
  return {
    following: { ...frame, shown: floor.separationDb },
    followingLoss: { ...frame, shown: floor.lossDb },
  };
});

const directionCaption = ({ halfSize }: DirectionFloor): string =>
  `White: ${formatDegrees(OUTLINED_ERROR)} more error than in the seat. A model’s prediction for a few people, from the direct sound. Map: ${formatLength(2 * halfSize)} across.`;

function followingCaption(
  { area, coveredDb, limitDb }: FollowingFloor,
  fixed: SweetSpotMap | undefined,
): string {
  const { listener, design } = store.state;
  const who = listener ? 'the listener' : 'the median person';
  const width = fixed ? fixed.lateral[1] - fixed.lateral[0] : 0;
  return [
    area > 0
      ? `White: ${formatDb(coveredDb)} for ${who}, over ${formatArea(area)}.`
      : `Even in the seat, ${who} has under ${formatDb(coveredDb)}.`,
    width > 0 && `Black: the fixed sweet spot, ${formatLength(width)} wide.`,
    `The loss is limited to ${formatDb(limitDb)}.`,
    hasSurroundings(design) && 'Following leaves the echoes out.',
  ]
    .filter(Boolean)
    .join(' ');
}

const latest = <T>({ partial, value }: { partial?: T; value?: T }): T | undefined => partial ?? value;

/** For an element that watches `design`, `listener` and `panel`. The fixed sweet spot's outline lies over every map. */
export class FloorMaps {
  chosen: FloorMap = 'sweet';
  private readonly jobs: {
    sweet: JobController<'sweetSpotFloor'>;
    following: JobController<'followingFloorOf'>;
    direction: JobController<'directionFloorOf'>;
  };

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly shown: () => boolean,
  ) {
    const listened = (wanted: () => boolean) => () => {
      const { design, listener } = store.state;
      return wanted() ? { design, listener } : undefined;
    };
    this.jobs = {
      sweet: new JobController(host, 'sweetSpotFloor', 'pool', listened(shown)),
      following: new JobController(
        host,
        'followingFloorOf',
        'pool',
        listened(() => this.kind === 'following'),
      ),
      direction: new JobController(host, 'directionFloorOf', 'pool', () => {
        const { design, panel } = store.state;
        return this.kind === 'direction' ? { design, panel } : undefined;
      }),
    };
  }

  private get kind(): keyof FloorMaps['jobs'] | undefined {
    if (!this.shown()) return undefined;
    return this.chosen === 'followingLoss' ? 'following' : this.chosen;
  }

  get job(): { busy: boolean; error: string | undefined } {
    return this.jobs[this.kind ?? 'sweet'];
  }

  get sweet(): SweetSpotMap | undefined {
    return this.kind && latest(this.jobs.sweet);
  }

  private get following(): FollowingFloor | undefined {
    return this.kind === 'following' ? latest(this.jobs.following) : undefined;
  }

  private get direction(): DirectionFloor | undefined {
    return this.kind === 'direction' ? latest(this.jobs.direction) : undefined;
  }

  get disc(): Disc | undefined {
    const { following, direction, chosen } = this;
    if (following) return followingDiscs(following)[chosen === 'following' ? chosen : 'followingLoss'];
    return direction && directionDisc(direction);
  }

  caption(): string | undefined {
    const { sweet, following, direction } = this;
    if (this.kind === 'sweet') return sweet && sweetCaption(sweet);
    return following ? followingCaption(following, sweet) : direction && directionCaption(direction);
  }

  buttons(onChoice: () => void): TemplateResult {
    return segmented('Filters', FLOOR_MAPS, this.chosen, (map) => {
      this.chosen = map;
      onChoice();
      this.host.requestUpdate();
    });
  }
}
