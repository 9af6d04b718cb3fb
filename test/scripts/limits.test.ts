// The cases of `npm run limits`, at a small size and with no regard to time.
import { expect, test } from 'vitest';
import { assertChecked, assertRefused, cappedCheck } from '../../scripts/limits/capped-check.ts';
import { LARGE_APPS, REFUSED_CASES } from '../../scripts/limits/cases.ts';
import { appWith } from '../cli/harness.ts';

const CAPS = { seconds: 600, megabytes: 1024 };

test.each(LARGE_APPS)('a fiftieth of $size $name', (large) => {
  const size = large.size / 50;
  const outcome = cappedCheck(appWith('', large.files(size)), [], CAPS);
  expect(() => assertChecked(outcome, large, size)).not.toThrow();
});

test.each(REFUSED_CASES)('past the limit: $name', (refused) => {
  const outcome = cappedCheck(appWith('', refused.files()), [], CAPS);
  expect(() => assertRefused(outcome, refused)).not.toThrow();
});

test('the script can fail', () => {
  const app = appWith('');
  const clean = cappedCheck(app, [], CAPS);
  expect(() => assertChecked(clean, LARGE_APPS[0], 1)).toThrow('exit 0, 0 findings');
  expect(() => assertRefused(clean, REFUSED_CASES[0])).toThrow('no problem');
  expect(() => cappedCheck(app, [], { ...CAPS, megabytes: 20 })).toThrow('over 20 MB');
  expect(() => cappedCheck(app, [], { ...CAPS, seconds: 0.001 })).toThrow('over 0.001 s');
});
