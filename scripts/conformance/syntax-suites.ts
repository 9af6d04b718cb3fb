// Turns each kind of suite into sources that must parse.
import fs from 'node:fs';
import path from 'node:path';
import { NEWEST_VERSION, parseVersion, type Version } from '../../src/syntax/version.ts';
import { isCo19, validCo19Tests } from './co19.ts';
import { filesBelow } from './syntax-files.ts';

export interface Sample {
  file: string;
  /** The line of the file at which `bytes` begin. */
  firstLine: number;
  bytes: Buffer;
  /** A `// @dart =` comment in the source overrides it. */
  version: Version;
}

/** A case is a file, or one input of the formatter with its outputs. */
export type Case = Sample[];

export interface Suite {
  kind: 'co19' | 'dart_style' | 'Dart files';
  cases: Iterable<Case>;
}

const SDK_LOWER_BOUND = /^environment:.*\n(?:(?:[ \t#].*)?\r?\n)*?[ \t]+sdk: *['"]?(?:\^|>=? *)?(\d+\.\d+)/m;

/** The version that the nearest pubspec gives the files of a folder. */
function packageVersion(folder: string): Version {
  const pubspec = path.join(folder, 'pubspec.yaml');
  if (!fs.existsSync(pubspec))
    return path.dirname(folder) === folder ? NEWEST_VERSION : packageVersion(path.dirname(folder));
  const bound = SDK_LOWER_BOUND.exec(fs.readFileSync(pubspec, 'utf8').replaceAll('\r', ''))?.[1];
  return parseVersion(bound ?? '') ?? NEWEST_VERSION;
}

function* fileCases(files: string[]): Iterable<Case> {
  for (const file of files) {
    const version = packageVersion(path.resolve(path.dirname(file)));
    yield [{ file, firstLine: 1, bytes: fs.readFileSync(file), version }];
  }
}

interface Section {
  heading: string;
  firstLine: number;
  lines: string[];
}

/** The inputs (`>>>`) of a formatter test file, each followed by its outputs (`<<<`). */
function readSections(file: string): Section[][] {
  const cases: Section[][] = [];
  for (const [index, line] of fs.readFileSync(file, 'utf8').split(/\r?\n/).entries()) {
    if (line.startsWith('>>>')) cases.push([]);
    const sections = cases.at(-1);
    if (/^(?:>>>|<<<)/.test(line)) sections?.push({ heading: line, firstLine: index + 2, lines: [] });
    else sections?.at(-1)?.lines.push(line.startsWith('###') ? '' : line);
  }
  return cases;
}

function formatterSample(file: string, { firstLine, lines }: Section, version: Version): Sample {
  const text = lines
    .join('\n')
    .replace(/[‹›]/g, '')
    .replace(/×([\da-fA-F]{2,4})/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
  // The formatter's statements may use `await`.
  const source = file.endsWith('.stmt') ? `void statement() async { ${text}\n}` : text;
  return { file, firstLine, bytes: Buffer.from(source), version };
}

function markedVersion({ heading }: Section): Version {
  return parseVersion(heading.split(' ')[1] ?? '') ?? NEWEST_VERSION;
}

function* formatterCases(folders: string[]): Iterable<Case> {
  for (const file of folders.flatMap((folder) => filesBelow(folder, /\.(?:unit|stmt)$/))) {
    for (const [input, ...marked] of readSections(file)) {
      const outputs = marked.filter(({ heading }) => !heading.includes('(unsupported)'));
      yield outputs.flatMap((output) =>
        [input, output].map((section) => formatterSample(file, section, markedVersion(output))),
      );
    }
  }
}

/** Recognises a suite by its layout. Any other folder is taken to hold valid Dart files. */
export function openSuite(folder: string): Suite {
  if (isCo19(folder)) return { kind: 'co19', cases: fileCases(validCo19Tests(folder)) };
  const styles = ['short', 'tall'].map((style) => path.join(folder, 'test', style));
  if (styles.every((style) => fs.existsSync(style))) return { kind: 'dart_style', cases: formatterCases(styles) };
  return { kind: 'Dart files', cases: fileCases(filesBelow(folder, /\.dart$/)) };
}
