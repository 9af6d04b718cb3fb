import fs from 'node:fs';
import path from 'node:path';
import { runAnalysis } from '../../../src/check/run-analysis.ts';
import { appWith } from '../../cli/harness.ts';

/** An app whose libraries are given by name, and which a test edits between checks. */
export function editableApp(libraries: Record<string, string>) {
  const { main, ...others } = libraries;
  const root = appWith(
    main,
    Object.fromEntries(Object.entries(others).map(([name, text]) => [`lib/${name}.dart`, text])),
  );
  const fileOf = (name) => path.join(root, 'lib', `${name}.dart`);
  const cacheFolder = path.join(root, '.dart_tool', 'wasmcheck');
  return {
    root,
    fileOf,
    cacheFolder,
    cacheFile: () => path.join(cacheFolder, fs.readdirSync(cacheFolder)[0]),
    write: (name, text) => fs.writeFileSync(fileOf(name), text),
    replace: (name, from, to) =>
      fs.writeFileSync(fileOf(name), fs.readFileSync(fileOf(name), 'utf8').replace(from, to)),
    cold: (options = {}) => runAnalysis({ cwd: root, sdk: 'embedded', cache: false, ...options }).report,
    warm: (options = {}) => {
      const { report, rechecked } = runAnalysis({ cwd: root, sdk: 'embedded', ...options });
      return { report, rechecked: rechecked?.map((file) => path.basename(file, '.dart')).sort() };
    },
  };
}
