import path from 'node:path';
import { NEWEST_VERSION, parseVersion, type Version } from '../syntax/version.ts';
import { installedPath } from './installation.ts';
import { listInstalled, readInstalledText } from './installed-files.ts';
import type { Sdk } from './model.ts';

const FOLDER: readonly string[] = ['src', 'project', 'outlines'];
/** How an outline begins that lists only some of its library's top-level names. */
const PARTIAL_MARK: string = '// Some signatures';

/** The outlines that ship with wasmcheck. */
export function embeddedSdk(dartVersion: Version): Sdk {
  const names = listInstalled(...FOLDER);
  return {
    libraryPath: (library: string): string | undefined =>
      names.includes(`${library}.dart`) ? installedPath(...FOLDER, `${library}.dart`) : undefined,
    knowsAllNamesOf: (library: string): boolean =>
      dartVersion <= NEWEST_VERSION &&
      names.includes(`${library}.dart`) &&
      !readInstalledText(...FOLDER, `${library}.dart`).startsWith(PARTIAL_MARK),
    outlineText(file: string): string | undefined {
      const name = path.basename(file);
      if (!names.includes(name) || file !== installedPath(...FOLDER, name)) return undefined;
      return outlineAsOf(readInstalledText(...FOLDER, name), dartVersion);
    },
  };
}

/** Blanks the lines whose `// since X.Y` or `// before X.Y` excludes the version. */
function outlineAsOf(text: string, dartVersion: Version): string {
  return text.replace(/^.*\/\/ (since|before) (\d+\.\d+)$/gm, (line: string, word: string, bound: string): string => {
    const isReached = dartVersion >= (parseVersion(bound) ?? 0);
    return isReached === (word === 'since') ? line : '';
  });
}
