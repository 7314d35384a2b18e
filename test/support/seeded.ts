/** Park and Miller's generator, in (0, 1). It is the tests' own, so that no change to the product moves their inputs. */
export function seeded(seed: number) {
  let state = 1 + ((seed * 2654435761) % 2147483646);
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}
