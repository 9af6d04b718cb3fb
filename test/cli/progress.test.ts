import { afterEach, expect, test } from 'vitest';
import { ProgressLine } from '../../src/cli/progress-line.ts';
import { listenToProgress } from '../../src/program/progress.ts';
import { reportOf } from '../rules/harness.ts';

afterEach(() => listenToProgress(undefined));

/** What a terminal gets from a check of two libraries, if each step takes this long. */
function shownAt(millisecondsPerStep) {
  const written = [];
  let time = 0;
  const line = new ProgressLine(
    (text) => written.push(text),
    () => time,
  );
  listenToProgress((...step) => {
    time += millisecondsPerStep;
    line.update(...step);
  });
  reportOf({ files: { 'main.dart': "import 'other.dart';", 'other.dart': '' } });
  line.clear();
  return written;
}

test('a quick run shows nothing', () => {
  expect(shownAt(10)).toEqual([]);
});

test('a long run rewrites one line, and erases it', () => {
  expect(shownAt(5000)).toEqual([
    '\r\x1b[Kwasmcheck: reading files, 2',
    '\r\x1b[Kwasmcheck: checking libraries, 0 of 2',
    '\r\x1b[Kwasmcheck: checking libraries, 1 of 2',
    '\r\x1b[Kwasmcheck: checking that code compiles, 0 of 2',
    '\r\x1b[Kwasmcheck: checking that code compiles, 1 of 2',
    '\r\x1b[K',
  ]);
});
