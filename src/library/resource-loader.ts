// Turns the names and files in a design into heads, drivers and a solution, and keeps them.
import { checkRate } from '../acoustics/checks/findings.ts';
import type { Head } from '../acoustics/heads/head.ts';
import type { HrirSet } from '../acoustics/heads/hrir-set.ts';
import { loadBuiltInPanel } from '../acoustics/heads/built-in-panel.ts';
import type { Scene } from '../acoustics/plant.ts';
import { compile, type Resources } from '../design/compile.ts';
import { filesOf, hashOf, statedHash } from '../design/files.ts';
import type { HeadFiles, HeadNeeds } from '../design/heads/head-model.ts';
import { lendableHead, modelOf, type HeadSpec } from '../design/heads/index.ts';
import { virtualHeadOf } from '../design/programme.ts';
import { placeLoudspeakers } from '../design/placement.ts';
import { defaultDesign } from '../design/presets.ts';
import type { Design } from '../design/schema.ts';
import type { FilterMatrix } from '../dsp/filter-matrix.ts';
import { kindOf } from '../formats/file-kind.ts';
import { readFrd, type FrdFile } from '../formats/frd.ts';
import { sofasInZip } from '../formats/sofa-collection.ts';
import { readSofa } from '../formats/sofa.ts';
import { plantFromWav } from '../formats/wav-matrix.ts';
import { baseName } from '../numeric/format.ts';
import { atAsync, InputError } from '../numeric/input-error.ts';
import type { Solution } from '../solve/solution.ts';
import { loadDrivers, nameWarnings } from './load-drivers.ts';

/** Gives the bytes of a file that a design names. */
export type ReadFile = (path: string) => Promise<Uint8Array>;

const noFiles: ReadFile = (path) =>
  Promise.reject(
    new InputError(`${path}: the design needs this file. Pass a readFile option that gives its bytes.`),
  );

export const needsOf = (design: Design): HeadNeeds => ({
  loudspeakers: placeLoudspeakers(design),
  band: design.band,
});

const builtInHeads = async (): Promise<Head[]> => (await loadBuiltInPanel()).people.map(({ head }) => head);

/** Enough for four designs in a report, each with its stereo yardstick and its map. */
const KEPT_SOLUTIONS = 12;

export class ResourceLoader implements HeadFiles {
  private readonly kept = new Map<string, Promise<unknown>>();
  /** By the design's text, the least recently used first. */
  private readonly solutions = new Map<string, Promise<Solution>>();

  constructor(
    private readonly readFile: ReadFile = noFiles,
    private readonly keptSolutions = KEPT_SOLUTIONS,
  ) {}

  /** Reads a file once for each `use` of it, and puts its path in front of any refusal. */
  private parsed<T>(path: string, use: string, parse: (bytes: Uint8Array) => T | Promise<T>): Promise<T> {
    const key = `${use} ${path}`;
    const load = async (): Promise<T> => {
      const bytes = await this.readFile(path);
      return atAsync(path, () => parse(bytes));
    };
    if (!this.kept.has(key)) this.kept.set(key, load());
    return this.kept.get(key) as Promise<T>;
  }

  sofa<T>(path: string, use: string, make: (set: HrirSet) => T): Promise<T> {
    return this.parsed(path, `sofa ${use}`, async (bytes) => make(await readSofa(bytes, path)));
  }

  sofas<T>(path: string, use: string, make: (set: HrirSet) => T): Promise<[path: string, made: T][]> {
    return this.parsed(path, `sofas ${use}`, async (bytes) => {
      if (kindOf(bytes) !== 'bundle') return [[path, make(await readSofa(bytes, path))]];
      const made: [string, T][] = [];
      for (const [name, content] of await sofasInZip(bytes)) {
        const inner = `${path}/${name}`;
        made.push([inner, await atAsync(name, async () => make(await readSofa(content, inner)))]);
      }
      return made;
    });
  }

  plant<T>(path: string, use: string, make: (plant: FilterMatrix) => T): Promise<T> {
    return this.parsed(path, `plant ${use}`, (bytes) => make(plantFromWav(bytes)));
  }

  response(path: string): Promise<FrdFile> {
    return this.parsed(path, 'frd', (bytes) => readFrd(bytes, path));
  }

  /** A head at the origin, in no room, that can hear this design. */
  async listener(spec: HeadSpec, design: Design): Promise<Scene> {
    const scene = await modelOf(spec).load(spec, this, needsOf(design));
    checkRate(scene.head.findings, design.band);
    return scene;
  }

  /** The head through which virtual sources are heard. */
  async head(spec: HeadSpec): Promise<Head> {
    const lent = lendableHead(spec);
    return (await modelOf(lent).load(lent, this, needsOf(defaultDesign()))).head;
  }

  /** A warning for each file that is not what the design says it was. */
  async changedFiles(design: Design): Promise<string[]> {
    const warnings: string[] = [];
    for (const path of filesOf(design)) {
      const stated = statedHash(design, path);
      if (stated === undefined || stated === (await this.parsed(path, 'hash', hashOf))) continue;
      warnings.push(
        `${baseName(path)} is not the file that this design was saved with, so the figures may differ. Use the original, or accept this one by removing its entry from "hashes".`,
      );
    }
    return warnings;
  }

  async resources(design: Design): Promise<Resources> {
    const listener = await this.listener(design.head, design);
    const { response, target } = design.inverse;
    const heads = await modelOf(design.head).heads?.(design.head, this);
    for (const head of heads ?? []) checkRate(head.findings, design.band);
    const virtualHead = await virtualHeadOf(design, listener.head);
    // A measurement already holds its drivers.
    const drivers = listener.simulated ? await loadDrivers(design, (path) => this.response(path)) : undefined;
    const targetCurve = target === undefined ? undefined : await this.response(target);
    return {
      listener,
      heads,
      panel: heads ?? (response === 'neutral' && listener.simulated ? await builtInHeads() : undefined),
      targetCurve,
      virtualHead,
      drivers,
      warnings: [
        ...(await this.changedFiles(design)),
        ...(drivers ? nameWarnings(design) : []),
        ...(targetCurve?.notes ?? []).map((note) => `${baseName(target ?? '')}: ${note}`),
      ],
    };
  }

  /** The last few are kept, and with them whatever has been worked out for them. */
  solution(design: Design): Promise<Solution> {
    const { solutions } = this;
    const key = JSON.stringify(design);
    const solution =
      solutions.get(key) ?? this.resources(design).then((resources) => compile(design, resources));
    solutions.delete(key);
    solutions.set(key, solution);
    for (const oldest of [...solutions.keys()].slice(0, -this.keptSolutions)) solutions.delete(oldest);
    return solution;
  }
}
