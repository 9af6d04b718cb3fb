import fs from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { runWatch } from '../../src/cli/watch-command.ts';
import { runCheck } from '../../src/pipeline/check.ts';
import { WatchLoop } from '../../src/pipeline/watch-loop.ts';
import { appWith } from './harness.ts';

test('--watch rewrites --output only if the report changed, since each write can cause another check', async () => {
  const cwd = appWith('');
  const output = path.join(cwd, 'report.json');
  const run = vi.spyOn(WatchLoop.prototype, 'run').mockResolvedValue();
  await runWatch({ json: true, output }, [cwd]);
  const [{ listener }] = run.mock.contexts;
  const check = () => runCheck({ cwd, sdk: 'embedded', cache: false, timings: true });
  const previous = await check();
  const outputAfterCheck = async () => {
    await listener.onAnalysis(await check(), previous, 0);
    return fs.readFileSync(output, 'utf8');
  };
  expect(await outputAfterCheck()).toContain('"compatible"');
  fs.writeFileSync(output, 'untouched');
  expect(await outputAfterCheck()).toBe('untouched');
  fs.rmSync(output);
  expect(await outputAfterCheck()).toContain('"compatible"');
  fs.writeFileSync(path.join(cwd, 'lib', 'main.dart'), "import 'dart:html';");
  expect(await outputAfterCheck()).toContain('dart-html');
});
