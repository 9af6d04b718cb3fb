import path from 'node:path';
import { folderWith } from '../cli/harness.ts';
import { HTML, imports } from '../cli/projects.ts';
import { config, pubspec } from '../project/sandbox.ts';

/** A package as `melos bootstrap` leaves it. `uses` has the folder of each dependency, from the repository's root. */
export function member(folder, source = '', uses = {}, rest = '') {
  const name = path.posix.basename(folder);
  const roots = Object.entries(uses).map(([other, place]) => [
    other,
    path.posix.relative(`${folder}/.dart_tool`, place),
  ]);
  return {
    [`${folder}/pubspec.yaml`]: pubspec(name, Object.keys(uses), rest),
    [`${folder}/lib/${name}.dart`]: source,
    [`${folder}/.dart_tool/package_config.json`]: JSON.stringify(
      config({ [name]: '../', ...Object.fromEntries(roots) }),
    ),
  };
}

export const release = (version) => `.cache/hosted/example.test/dep-${version}`;

export function dep(version, source) {
  return {
    [`${release(version)}/pubspec.yaml`]: `name: dep\nversion: ${version}\n`,
    [`${release(version)}/lib/dep.dart`]: source,
  };
}

/** `shop` uses `core`, which uses `dep`. Only the release of `dep` that `shop` has is at fault. */
export function shopRepository(files = {}) {
  return folderWith({
    'pubspec.yaml': 'name: mono\n',
    'melos.yaml': 'name: mono\npackages: [apps/*, packages/*]\n',
    ...dep('1.0.0', HTML),
    ...dep('2.0.0', ''),
    ...member('packages/core', imports('package:dep/dep.dart'), { dep: release('2.0.0') }),
    ...member('apps/shop', imports('package:core/core.dart'), { dep: release('1.0.0'), core: 'packages/core' }),
    ...files,
  });
}
