// The words that say where a figure holds.
import { inputOf } from '../design/inputs.ts';
import { madeTheFilters, type Judging, type Listening } from '../design/judging.ts';
import { listenerName, panelName, whereSeated } from '../design/listener.ts';
import type { Design } from '../design/schema.ts';
import type { Conditions } from '../judge/conditions.ts';
import { hasEchoes } from '../judge/early-separation.ts';
import { applicable } from '../numeric/format.ts';
import type { Solution } from '../solve/solution.ts';
import type { Declared } from './figure.ts';

const SOUNDS = { direct: 'direct sound', early: 'first 5 ms', whole: 'whole decay' };

/** Such as "30 people, in the seat, first 5 ms, ideal drivers". The written filters and a binaural input go without saying. */
export function conditionWords(
  { who, pose, sound, filters, input }: Declared,
  { design, ...asked }: { design: Design } & Listening & Judging,
  { rig, seat }: Solution,
  { scene, panel, filters: judged }: Conditions,
): string {
  const echoes = sound && hasEchoes(rig, sound === 'direct' ? seat : scene);
  // Drivers that radiate all round overstate the echoes.
  const idealDrivers =
    scene.surroundings && rig.loudspeakers.some(({ role, emitter }) => role !== 'subwoofer' && !emitter);
  return applicable([
    panel
      ? panelName({ each: panel.people }) +
        (madeTheFilters(design, asked.panel) ? ' who also made the filters' : '')
      : who && listenerName(design, asked.listener),
    (pose || (sound && (design.seats?.length ?? 1) > 1)) && whereSeated(design, asked.pose),
    echoes && SOUNDS[sound],
    echoes && idealDrivers && 'ideal drivers',
    filters && judged === 'ideal' && 'ideal filters',
    input && inputOf(design) !== 'binaural' && `${inputOf(design)} input`,
  ]).join(', ');
}
