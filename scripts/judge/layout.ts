// Programs as packages on disk.
import type { AppFiles } from '../scratch-app.ts';
import type { Program } from './claims.ts';
import type { SdkName } from './results.ts';

export const PACKAGE_CONFIG = '.dart_tool/package_config.json';

/** The package and the path under its `lib/` that a program's file has. */
function homeOf(own: string, file: string): [string, string] {
  const [, dependency, path] = /^package:(\w+)\/(.*)$/.exec(file) ?? [];
  return dependency ? [dependency, path] : [own, file];
}

export function dependenciesOf({ files }: Program): string[] {
  return [...new Set(Object.keys(files).map((file) => homeOf('', file)[0]))].filter(Boolean);
}

/** Each program is the package of its name, in the folder of that name. So is each dependency. */
export function layOut(programs: ReadonlyMap<string, Program>, sdk: SdkName): AppFiles {
  const files: AppFiles = {};
  const packages: object[] = [];
  for (const [own, program] of programs) {
    for (const name of [own, ...dependenciesOf(program)]) {
      const languageVersion = (name === own && program.options.language) || sdk;
      packages.push({ name, rootUri: `../${name}`, packageUri: 'lib/', languageVersion });
    }
    for (const [file, text] of Object.entries(program.files)) files[homeOf(own, file).join('/lib/')] = text;
  }
  const config = { configVersion: 2, generator: 'pub', generatorVersion: `${sdk}.0`, packages };
  return { ...files, [PACKAGE_CONFIG]: JSON.stringify(config) };
}

/** The package of a path or URI in the layout, and its name among a program's files. */
export function locate(
  place: string,
  isProgram: (name: string) => boolean,
): { owner: string; file: string } | undefined {
  const [, owner, path] = /^package:(\w+)\/(.*)$/.exec(place) ?? /(\w+)\/lib\/(.*)$/.exec(place) ?? [];
  return owner ? { owner, file: isProgram(owner) ? path : `package:${owner}/${path}` } : undefined;
}
