import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Reference } from '../../src/types/infer/local-variable.ts';
import { differingKeys, type ReferenceMap, valueAt, withValue } from '../../src/types/infer/reference-map.ts';
import { DYNAMIC } from '../../src/types/type.ts';

const keys = Array.from({ length: 150 }, () => new Reference(DYNAMIC));
const edits = fc.array(fc.tuple(fc.constantFrom(...keys), fc.option(fc.nat(2), { nil: undefined })), {
  size: 'medium',
});

function edited(start: ReferenceMap<number>, list: [Reference, number | undefined][]) {
  return list.reduce((map, [key, value]) => withValue(map, key, value), start);
}

test('it agrees with a plain map, and leaves earlier versions alone', async () => {
  const property = fc.property(edits, edits, (first, second) => {
    const before = edited(undefined, first);
    const after = edited(before, second);
    const [plainBefore, plainAfter] = [new Map(first), new Map([...first, ...second])];
    expect(keys.map((key) => valueAt(before, key))).toEqual(keys.map((key) => plainBefore.get(key)));
    expect(keys.map((key) => valueAt(after, key))).toEqual(keys.map((key) => plainAfter.get(key)));
    const changed = keys.filter((key) => plainBefore.get(key) !== plainAfter.get(key));
    expect(
      differingKeys(before, after)
        .map(({ id }) => id)
        .sort(),
    ).toEqual(changed.map(({ id }) => id).sort());
  });
  await fc.assert(property, { seed: 1 });
});
