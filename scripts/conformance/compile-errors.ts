// Measures the search for compile errors on dart-lang/co19, or on code that compiles. docs/conformance.md has the method.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { type AnalysisOptions, Session } from '../../src/check/session.ts';
import type { Library, SourceFile } from '../../src/program/library.ts';
import { relativePath } from '../../src/project/paths.ts';
import { compileErrorsOfFile } from '../../src/semantics/compile-errors/find-errors.ts';
import { formatVersion, NEWEST_VERSION } from '../../src/syntax/version.ts';
import { invalidCo19Tests, isCo19, markedLines, validCo19Tests } from './co19.ts';
import { GENERATED_KIND, kindOfTest } from './compile-error-kinds.ts';
import { sessionsOver } from './sessions.ts';
import { filesBelow } from './syntax-files.ts';

const USAGE =
  'Usage: npm run conformance:compile-errors -- CO19|PROJECT|FOLDER [--sdk DIR] [--packages FILE] [--only REGEX] [--verbose]';
const SHARE_TO_FIND = 0.9;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    sdk: { type: 'string' },
    packages: { type: 'string' },
    only: { type: 'string' },
    verbose: { type: 'boolean' },
  },
});
const only = new RegExp(values.only ?? '');

interface Hit {
  firstLine: number;
  lastLine: number;
  text: string;
}

function hitsIn({ world }: Session, file: SourceFile): Hit[] {
  return compileErrorsOfFile(world, file).map(({ place, message }) => {
    const { starts } = file.unit.tokens;
    const [firstLine, lastLine] = [place.start, place.end - 1].map((token) => file.positions.lineOf(starts[token]));
    return { firstLine, lastLine, text: `${file.path}:${firstLine}: ${message}` };
  });
}

/** A few co19 tests have their error marked in a library that they import. */
function isValid({ program }: Session, library: Library): boolean {
  const marksError = (one: Library | undefined): boolean =>
    one !== undefined && !one.sdkName && one.files.some(({ positions }) => positions.bytes.includes('// [cfe]'));
  return !library.sdkName && !marksError(library) && !library.links.some((link) => marksError(program.targetOf(link)));
}

/** Prints every error in what the sessions reach outside the SDK, and tells whether there is none. */
function measureValid(sessions: Iterable<Session>): boolean {
  const seen = new Set<string>();
  let count = 0;
  for (const session of sessions) {
    for (const file of session.program.libraries
      .filter((library) => isValid(session, library))
      .flatMap(({ files }) => files)) {
      if (seen.has(file.path)) continue;
      seen.add(file.path);
      for (const { text } of hitsIn(session, file)) {
        count++;
        console.log(`error: ${text}`);
      }
    }
  }
  console.log(`valid code: ${count} errors in ${seen.size} files`);
  return count === 0;
}

interface Outcome {
  kind: string | undefined;
  marked: number;
  found: number;
  unmarked: number;
}

function judgeTest(session: Session, file: SourceFile, folder: string): Outcome {
  const text = file.positions.bytes.toString();
  const lines = text.split('\n');
  const marked = [...markedLines(lines, '[cfe]')];
  // The analyzer reports some errors on another line than the compiler.
  const accepted = [...marked, ...markedLines(lines, '[analyzer]')];
  const hits = hitsIn(session, file);
  const found = marked.filter((line) => hits.some(({ firstLine }) => firstLine === line));
  const unmarked = hits.filter((hit) => !accepted.some((line) => hit.firstLine <= line && line <= hit.lastLine));
  for (const hit of unmarked) console.log(`unmarked: ${hit.text}`);
  if (values.verbose)
    for (const line of marked.filter((one) => !found.includes(one)))
      console.log(`missed ${found.length > 0 ? 'line' : 'test'}: ${file.path}:${line}: ${lines[line - 1].trim()}`);
  const kind = kindOfTest(text, relativePath(folder, file.path));
  return { kind, marked: marked.length, found: found.length, unmarked: unmarked.length };
}

/** Prints the figures of some tests, and tells whether enough of them were found. */
function summarize(title: string, outcomes: readonly Outcome[]): boolean {
  const sum = (key: 'marked' | 'found' | 'unmarked'): number => outcomes.reduce((total, one) => total + one[key], 0);
  const share = (part: number, all: number): string =>
    `${part} of ${all} (${((100 * part) / Math.max(all, 1)).toFixed(1)}%)`;
  const found = outcomes.filter((outcome) => outcome.found > 0).length;
  console.log(
    `${title}: tests ${share(found, outcomes.length)}, marked lines ${share(sum('found'), sum('marked'))}, ${sum('unmarked')} errors on unmarked lines`,
  );
  return found >= SHARE_TO_FIND * outcomes.length;
}

function measureInvalid(folder: string, options: AnalysisOptions): boolean {
  const tests = invalidCo19Tests(folder, (text, relative) => kindOfTest(text, relative) !== undefined).filter((file) =>
    only.test(file),
  );
  const outcomes: Outcome[] = [];
  for (const session of sessionsOver(tests, options)) {
    for (const entry of session.project.entryPoints) {
      const file = session.program.libraryAt(entry.path)?.files[0];
      if (file) outcomes.push(judgeTest(session, file, folder));
    }
  }
  // A test that could not be loaded is a missed one.
  while (outcomes.length < tests.length) outcomes.push({ kind: 'not loaded', marked: 0, found: 0, unmarked: 0 });
  for (const kind of new Set(outcomes.map((outcome) => outcome.kind).sort()))
    summarize(
      `${kind}`,
      outcomes.filter((outcome) => outcome.kind === kind),
    );
  const written = outcomes.filter(({ kind }) => kind !== GENERATED_KIND);
  const findsWritten = summarize('all but the generated', written);
  // The outlines excuse every missing member of an SDK type, which many of the written tests are about.
  return summarize('all', outcomes) && (findsWritten || options.sdk === 'embedded');
}

function measure(folder: string): boolean {
  const { sdk, packages } = values;
  if (isCo19(folder)) {
    const options: AnalysisOptions = { sdk: sdk ?? 'embedded', dartVersion: formatVersion(NEWEST_VERSION) };
    const valid = validCo19Tests(folder).filter((file) => only.test(file));
    return [measureInvalid(folder, options), measureValid(sessionsOver(valid, options))].every(Boolean);
  }
  const options: AnalysisOptions = { cwd: folder, sdk, packages };
  if (fs.existsSync(path.join(folder, 'pubspec.yaml'))) return measureValid([new Session(options)]);
  const libraries = filesBelow(folder, /\.dart$/).filter(
    (file) => only.test(file) && !/^part of\b/m.test(fs.readFileSync(file, 'utf8')),
  );
  return measureValid(sessionsOver(libraries, options));
}

if (positionals.length === 1 && fs.existsSync(positionals[0])) {
  process.exitCode = measure(fs.realpathSync(path.resolve(positionals[0]))) ? 0 : 1;
} else {
  console.error(USAGE);
  process.exitCode = 2;
}
