import { expect, test } from 'vitest';
import { readClaims, recordFiles } from '../../scripts/judge/claims.ts';
import { describeResult, SDKS } from '../../scripts/judge/results.ts';
import { CHANGES } from '../../src/syntax/dart-versions.ts';
import { parseVersion } from '../../src/syntax/version.ts';

const claims = new Map(recordFiles().flatMap((file) => readClaims(file).map((claim) => [claim.name, claim])));
const thatWereRun = Object.entries(CHANGES).filter(([, change]) => 'run' in change);

/** What a program did where its language version, or else the SDK, was as wanted. */
function resultsOf(name, isWanted) {
  const { options, results } = claims.get(name);
  return SDKS.filter((sdk) => isWanted(parseVersion(options.language ?? sdk))).map((sdk) =>
    describeResult(results[sdk]),
  );
}

test.each(thatWereRun)('the record shows %s', (_, { since, run: [before, after] }) => {
  const earlier = resultsOf(before, (version) => version === since - 1 || (since % 1000 === 0 && version < since));
  const later = resultsOf(after, (version) => version === since);
  expect(earlier).not.toEqual([]);
  expect(later).not.toEqual([]);
  expect(later[0]).not.toEqual(earlier[0]);
  expect(claims.get(after).files).toEqual(claims.get(before).files);
});
