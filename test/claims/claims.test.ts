import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { readClaims, recordFiles } from '../../scripts/judge/claims.ts';
import { checkProgram, disagreements } from '../../scripts/judge/compare.ts';
import { SDKS } from '../../scripts/judge/results.ts';

const record = recordFiles().map((file) => ({ topic: path.basename(file), claims: readClaims(file) }));

test('no two claims have one name', () => {
  const names = record.flatMap(({ claims }) => claims.map(({ name }) => name));
  expect(names.filter((name, index) => names.indexOf(name) < index)).toEqual([]);
});

describe.each(record)('$topic', ({ claims }) => {
  test.each(claims.filter(({ options }) => !('needs-flutter' in options)))('$name', (claim) => {
    expect(Object.keys(claim.results).sort(), 'Record it: npm run judge -- --record --new').toEqual(SDKS);
    const found = SDKS.flatMap((sdk) => disagreements(claim, sdk, claim.results[sdk]).map((one) => ({ sdk, ...one })));
    if ('disagrees' in claim.options) expect(found, 'We agree now: drop `disagrees`').not.toEqual([]);
    else expect(found).toEqual([]);

    const newest = SDKS.at(-1);
    if (claim.results[newest].outcome !== 'invalid')
      expect(checkProgram(claim, newest).findings).toEqual(checkProgram(claim, newest, { exhaustive: true }).findings);
  });
});
