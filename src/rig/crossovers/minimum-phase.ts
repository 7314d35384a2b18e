// Crossovers as they are built from coils, capacitors or biquads.
import { analogueResponse, prototypeOf } from '../../dsp/analogue-filters.ts';
import { multiplyBy } from '../../numeric/spectrum.ts';
import type { CrossoverShape } from './shape.ts';

/** One kind for each order of a family, named as in "bessel-4". */
export function minimumPhaseFamily<Family extends string, Order extends number>(
  family: Family,
  orders: readonly Order[],
): Record<`${Family}-${Order}`, CrossoverShape<never>> {
  const shapeOf = (name: string): CrossoverShape<never> => ({
    apply: (target, frequencies, corner, pass) =>
      multiplyBy(target, analogueResponse(prototypeOf(name), pass, corner, frequencies)),
  });
  const names = orders.map((order) => `${family}-${order}`);
  return Object.fromEntries(names.map((name) => [name, shapeOf(name)])) as ReturnType<
    typeof minimumPhaseFamily<Family, Order>
  >;
}
