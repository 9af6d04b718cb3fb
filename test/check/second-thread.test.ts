import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runAnalysis } from '../../src/check/run-analysis.ts';
import { runJob } from '../../src/check/second-thread.ts';
import { threadStarter } from '../../src/cli/threads.ts';
import { SummaryBoard } from '../../src/program/summary-board.ts';
import { appWith } from '../cli/harness.ts';

const FILES = {
  'lib/plain.dart': 'int size() => 1;',
  'lib/wasm.dart': "import 'dart:js_interop'; bool f(JSAny it) => it is String;",
  ...Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`lib/c${n}.dart`, `import 'c${(n + 1) % 200}.dart';`])),
};

/** An app with packages enough for a second thread, and with a finding for each thread. */
function largeApp(files = {}) {
  const main = "import 'c0.dart'; import 'plain.dart' if (dart.library.js_interop) 'wasm.dart';\nfinal n = size();";
  const cwd = appWith(main, { ...FILES, ...files });
  const config = path.join(cwd, '.dart_tool', 'package_config.json');
  const { packages } = JSON.parse(fs.readFileSync(config, 'utf8'));
  const others = Array.from({ length: 30 }, (_, n) => ({ name: `p${n}`, rootUri: '../lib/', packageUri: `p${n}/` }));
  fs.writeFileSync(
    config,
    JSON.stringify({
      configVersion: 2,
      packages: [...packages, ...others.map((one) => ({ ...one, rootUri: `../p/${one.name}` }))],
    }),
  );
  for (const { name } of others) fs.mkdirSync(path.join(cwd, 'p', name), { recursive: true });
  return cwd;
}

const check = (cwd, options = {}) => runAnalysis({ cwd, sdk: 'embedded', cache: false, ...options }).report;

test('a second thread that runs first, one that runs alongside, and one that never starts give the report of one', () => {
  const cwd = largeApp();
  const alone = check(cwd);
  expect(alone.findings.map(({ code }) => code)).toEqual([105, 9]);
  let started = 0;
  for (const start of [runJob, threadStarter(2), () => undefined]) {
    const startThread = (job) => {
      started++;
      start(job);
    };
    expect(check(cwd, { startThread })).toEqual(alone);
  }
  expect(started).toBe(3);
});

test('the first thread neither scans nor types what the second has', () => {
  const cwd = largeApp();
  const scans = (options) => check(cwd, { timings: true, ...options }).timings.kernels[0].calls;
  expect(scans({ startThread: runJob })).toBeLessThan(scans({}) - 200);
});

test('a syntax error that only the second thread meets is reported all the same', () => {
  const cwd = largeApp({
    'lib/wasm.dart': 'int size() => 1;',
    'lib/c5.dart': "import 'c6.dart'; import 'plain.dart' if (dart.library.js_interop) 'wasm.dart';\nf() => size() +;",
  });
  const alone = check(cwd);
  expect(alone.problems.map(({ kind }) => kind)).toEqual(['syntax']);
  expect(check(cwd, { startThread: runJob })).toEqual(alone);
});

test('the cache notices an edit to a file that only the second thread has read', () => {
  const cwd = largeApp();
  expect(check(cwd, { cache: true, startThread: runJob }).findings).toHaveLength(2);
  fs.writeFileSync(path.join(cwd, 'lib', 'plain.dart'), '');
  expect(check(cwd, { cache: true }).findings).toEqual(check(cwd).findings);
  expect(check(cwd).findings).toHaveLength(1);
});

test('the board keeps two paths of one hash apart', () => {
  const board = new SummaryBoard();
  const pinned = (size) => ({
    stamp: { size },
    summary: {
      size,
      isPart: false,
      directives: [],
      faults: [],
      wordFilter: new Uint8Array(64),
      declaredWords: Int32Array.of(size),
      declaresExtension: false,
      isSuspect: false,
    },
  });
  for (const [size, file] of ['Aa', 'BB'].entries()) board.fill(board.take(file), file, pinned(size));
  expect(['Aa', 'BB'].map((file) => new SummaryBoard(board.memory).take(file).summary.declaredWords[0])).toEqual([
    0, 1,
  ]);
});
