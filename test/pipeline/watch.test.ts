import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WatchLoop } from '../../src/pipeline/watch-loop.ts';
import { renderUpdate } from '../../src/report/watch-update.ts';
import { editableApp } from '../check/cache/project.ts';
import { PLAIN } from '../report/reports.ts';

const TESTS = "import 'dart:js_interop';\nbool isText(JSAny value) {\n  return value is String;\n}\n";

async function watchedApp(libraries) {
  const app = editableApp(libraries);
  const updates: string[] = [];
  const loop = new WatchLoop(
    { cwd: app.root, sdk: 'embedded' },
    {
      async onAnalysis({ report, rechecked }, previous) {
        const update = {
          before: previous?.report,
          after: report,
          librariesChecked: rechecked?.length,
          milliseconds: 0,
        };
        updates.push(previous ? await renderUpdate(update, { ...PLAIN, verbose: true }) : 'first');
      },
      async onUsageError({ message }) {
        updates.push(message);
      },
    },
  );
  onTestFinished(() => loop.close());
  const failure = loop.run();
  const next = () => Promise.race([failure, vi.waitUntil(() => updates.shift(), { timeout: 20_000 })]);
  expect(await next()).toBe('first');
  return { ...app, next };
}

test('an edit shows what appeared and what went, and a finding that only moved is neither', async () => {
  const app = await watchedApp({ main: "import 'tests.dart';", tests: TESTS });
  app.replace('tests', '  return', '  print(1);\n  return');
  expect(await app.next()).toBe(
    'Checked 1 library in 0 ms: 1 never-called finding. The code builds for WebAssembly.\n',
  );
  app.replace('tests', 'is String', 'is JSString');
  expect(await app.next()).toMatch(
    /^- lib\/tests\.dart:4:10 .*\(9\)\n\+ lib\/tests\.dart:4:10 .*\(11\)\nChecked 1 library/,
  );
});

test('new and deleted files are seen', async () => {
  const app = await watchedApp({ main: "import 'tests.dart';" });
  app.write('tests', TESTS);
  expect(await app.next()).toMatch(/^- .*does not exist.*\n\+ .*\(9\)\n/);
  fs.rmSync(app.fileOf('tests'));
  expect(await app.next()).toMatch(/^- .*\(9\)\n\+ .*does not exist/);
});

test('`pub get` is seen', async () => {
  const app = await watchedApp({ main: "import 'package:extra/old.dart';", old: "import 'dart:html';" });
  const file = path.join(app.root, '.dart_tool', 'package_config.json');
  const config = JSON.parse(fs.readFileSync(file, 'utf8'));
  fs.cpSync(app.fileOf('old'), path.join(app.root, 'extra', 'lib', 'old.dart'));
  config.packages.push({ name: 'extra', rootUri: '../extra', packageUri: 'lib/' });
  fs.writeFileSync(file, JSON.stringify(config));
  expect(await app.next()).toMatch(/^- .*'extra'.*\n\+ .*dart:html unsupported/);
});

test('a broken configuration is reported, and watching goes on', async () => {
  const app = await watchedApp({ main: "import 'tests.dart';", tests: TESTS });
  const file = path.join(app.root, 'wasmcheck.yaml');
  fs.writeFileSync(file, 'nonsense: true\n');
  expect(await app.next()).toMatch(/nonsense/);
  fs.rmSync(file);
  expect(await app.next()).toMatch(/1 never-called finding/);
});
