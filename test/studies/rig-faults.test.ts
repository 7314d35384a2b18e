import { expect, it } from 'vitest';
import { deconvolve } from '../../src/studies/measurement/deconvolve.ts';
import { RIG_FAULTS, withFault, type RigFaultName } from '../../src/studies/measurement/rig-faults.ts';
import { DEFAULT_SWEEP, makeStimulus } from '../../src/studies/measurement/stimulus.ts';
import { DEFAULT_RIG, recordOnRig } from '../../src/studies/measurement/virtual-rig.ts';
import { TEST_ROOM } from '../../src/design/array-presets.ts';
import { finish } from '../../src/numeric/task.ts';
import { solutionOf } from '../support/designs.ts';

const solution = await solutionOf([60], [], { head: { model: 'kemar' }, room: TEST_ROOM });
const stimulus = makeStimulus(solution.rig, 48000, { ...DEFAULT_SWEEP, seconds: 0.5, gap: 0.4 });

it.each(Object.keys(RIG_FAULTS) as RigFaultName[])(
  'the fault put into the rig is the one named: %s',
  (name) => {
    const heard = finish(
      recordOnRig(solution.rig, solution.seat, withFault(name, 'played', stimulus), DEFAULT_RIG),
    );
    const { faults } = finish(deconvolve(solution.rig, stimulus, withFault(name, 'recorded', heard)));
    expect(faults.map(({ kind }) => kind)).toEqual(name === 'none' ? [] : [name]);
  },
);
