import { expect, test } from 'vitest';
import { allows, parseConstraint } from '../../../src/upgrade/versions/constraint.ts';
import { compareSemVer, majorSteps, parseSemVer } from '../../../src/upgrade/versions/semver.ts';

test('versions are ordered, and a build suffix counts', () => {
  const ordered =
    '0.9.9 1.0.0-0 1.0.0-2 1.0.0-10 1.0.0-a 1.0.0-a.1 1.0.0-a.1+1 1.0.0-b 1.0.0 1.0.0+2 1.0.0+10 1.0.0+x 1.0.1 1.10.0';
  const versions = ordered.split(' ').map(parseSemVer);
  for (const [i, left] of versions.entries())
    for (const [j, right] of versions.entries()) expect(Math.sign(compareSemVer(left, right))).toBe(Math.sign(i - j));
});

test.each([
  ['any', '0.0.0 9.0.0-a', ''],
  ['1.0.0', '1.0.0', '1.0.0+2 1.0.0-a 1.0.1'],
  ['^1.2.3', '1.2.3 1.9.0 1.3.0-dev', '1.2.2 2.0.0 2.0.0-dev'],
  ['^0.2.3', '0.2.9', '0.3.0'],
  ['^0.0.3', '0.0.9', '0.1.0'],
  ['>= 1.0.0 < 2.0.0', '1.0.0 1.9.9+1', '1.0.0-a 2.0.0-0'],
  ['>=2.0.0-a <2.0.0', '2.0.0-b', '2.0.0'],
  ['<2.0.0-b', '2.0.0-a', '2.0.0-b'],
  ['<2.0.0+1', '2.0.0-a 2.0.0', '2.0.0+1'],
  ['>1.0.0 <=2.0.0', '1.0.0+1 2.0.0', '1.0.0 2.0.0+1'],
  ['>=1.0.0 >=1.5.0<3.0.0 <2.0.0', '1.5.0', '1.4.0 2.0.0'],
  ['>2.0.0 <1.0.0', '', '0.5.0 1.5.0 2.5.0'],
])('%s allows [%s] and not [%s]', (text, allowed, refused) => {
  const split = (list) => list.split(' ').filter(Boolean);
  const all = [...split(allowed), ...split(refused)];
  expect(all.filter((version) => allows(parseConstraint(text), parseSemVer(version)))).toEqual(split(allowed));
});

test.each(['', '1.0', '~1.0.0', '1.x.0', '*', '^1.0.0 <2.0.0', '1.0.0 || 2.0.0', '>=', 'any 1.0.0'])(
  '"%s" is no constraint',
  (text) => {
    expect(parseConstraint(text)).toBeUndefined();
  },
);

test('below 1.0.0, a minor is a major step', () => {
  const steps = (from, to) => majorSteps(parseSemVer(from), parseSemVer(to));
  expect([steps('1.0.0', '1.9.0'), steps('1.9.0', '3.0.0'), steps('0.4.2', '0.6.0'), steps('0.4.2', '1.0.0')]).toEqual([
    0, 2, 2, 1,
  ]);
});
