import fs from 'node:fs';
import path from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { runAnalysis } from '../../../src/check/run-analysis.ts';
import { folderWith } from '../../cli/harness.ts';

/** A pub cache, a user's cache and any number of apps. The clock is ahead, so that the files' times are trusted. */
export function machine() {
  const root = folderWith();
  vi.stubEnv('XDG_CACHE_HOME', path.join(root, 'cache'));
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
  onTestFinished(() => {
    vi.unstubAllEnvs();
    vi.useRealTimers();
  });
  const write = (file, text) => {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  };
  const packageRoot = (release) => path.join(root, 'pub', 'hosted', 'server', release);
  const fileOf = (release, name) => path.join(packageRoot(release), 'lib', `${name}.dart`);
  const analyze = (app, options) => runAnalysis({ cwd: path.join(root, app), sdk: 'embedded', ...options });
  return {
    root,
    fileOf,
    userCache: path.join(root, 'cache', 'wasmcheck', 'checked'),
    /** `release` is a folder's name, as `kit-1.0.0`. */
    publish: (release, libraries) => {
      for (const [name, text] of Object.entries(libraries)) write(fileOf(release, name), text);
    },
    /** Writes an app, or some of its libraries, as `pub get` leaves it. */
    app: (name, releases, libraries) => {
      const entry = (name, rootUri) => ({ name, rootUri, packageUri: 'lib/', languageVersion: '3.6' });
      const packages = [
        entry(name, '../'),
        ...releases.map((one) => entry(one.split('-')[0], `../../pub/hosted/server/${one}`)),
      ];
      write(path.join(root, name, 'pubspec.yaml'), `name: ${name}\n`);
      write(path.join(root, name, '.dart_tool', 'package_config.json'), JSON.stringify({ configVersion: 2, packages }));
      for (const [library, text] of Object.entries(libraries))
        write(path.join(root, name, 'lib', `${library}.dart`), text);
    },
    forgetProject: (app) =>
      fs.rmSync(path.join(root, app, '.dart_tool', 'wasmcheck'), { recursive: true, force: true }),
    cold: (app, options = {}) => analyze(app, { cache: false, ...options }).report,
    check: (app, options = {}) => {
      const { timings, ...report } = analyze(app, { timings: true, ...options }).report;
      return { report, counts: timings.counts, codes: report.findings.map(({ code }) => code) };
    },
  };
}
