// Picks the tests of dart-lang/co19 that are valid Dart as it has shipped.
import fs from 'node:fs';
import path from 'node:path';
import { relativePath } from '../../src/project/paths.ts';
import { filesBelow } from './syntax-files.ts';

const TEST_NAME = /t\d\d\.dart$/;
const UNSHIPPED_FOLDER = /^LanguageFeatures\/(?:Augmentations|Parts-with-imports|Static-extensions|Unquoted-imports)\//;
const UNSHIPPED_EXPERIMENT =
  /enable-experiment=.*(?:augmentations|enhanced-parts|static-extensions|unquoted-imports|variance)/;
/** The other files there are templates, from which these are generated. */
const TEMPLATE = /^TypeSystem\/subtyping\/(?!(?:.*\/)?generated\/)/;
const EXPECTS_AN_ERROR = /\/\/ \[cfe\]|\/\/#|\/\/ \[analyzer\](?! STATIC_WARNING)/;
const MARKER = /^\s*\/\/\s*(?:\^|\[)/;

export function isCo19(folder: string): boolean {
  return ['Language', 'LanguageFeatures', 'LibTest'].every((name) => fs.existsSync(path.join(folder, name)));
}

function shippedTests(folder: string, isWanted: (text: string, relative: string) => boolean): string[] {
  return filesBelow(folder, TEST_NAME).filter((file) => {
    const relative = relativePath(path.resolve(folder), path.resolve(file));
    if (UNSHIPPED_FOLDER.test(relative) || TEMPLATE.test(relative)) return false;
    const text = fs.readFileSync(file, 'utf8');
    return isWanted(text, relative) && !UNSHIPPED_EXPERIMENT.test(text);
  });
}

/** The paths of the tests that expect no compile-time error. */
export function validCo19Tests(folder: string): string[] {
  return shippedTests(folder, (text) => !EXPECTS_AN_ERROR.test(text));
}

/** The paths of the tests that mark a line which the compiler rejects, and that `isWanted` picks. */
export function invalidCo19Tests(folder: string, isWanted: (text: string, relative: string) => boolean): string[] {
  return shippedTests(folder, (text, relative) => text.includes('// [cfe]') && isWanted(text, relative));
}

/** The lines of code that have this marker. co19 writes markers as comments below the line, often several in a row. */
export function markedLines(lines: readonly string[], marker: string): Set<number> {
  const marked = new Set<number>();
  let codeLine = 0;
  for (const [index, line] of lines.entries()) {
    if (!MARKER.test(line)) codeLine = index + 1;
    else if (line.includes(marker)) marked.add(codeLine);
  }
  return marked;
}
