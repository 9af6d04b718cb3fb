// Measures inference on dart-lang/co19, or on a project that compiles. docs/conformance.md has the method.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { checkLibrary } from '../../src/check/check-library.ts';
import { type AnalysisOptions, Session } from '../../src/check/session.ts';
import { formatVersion, NEWEST_VERSION } from '../../src/syntax/version.ts';
import { isCo19, validCo19Tests } from './co19.ts';
import { sessionsOver } from './sessions.ts';
import { filesBelow } from './syntax-files.ts';
import { Audit, describeCrash, type Tally } from './types-audit.ts';
import { checkInteropTests } from './types-interop.ts';

const USAGE = 'Usage: npm run conformance:types -- CO19|PROJECT [--sdk DIR] [--only REGEX] [--verbose]';
/** These tests cannot share a session with the rest. */
const OWN_PACKAGES = /Unquoted-imports/;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { sdk: { type: 'string' }, only: { type: 'string' }, verbose: { type: 'boolean' } },
});

function print(title: string, tally: Tally, unknown: readonly string[] = tally.unknown): void {
  for (const line of tally.wrong) console.log(`wrong ${title}: ${line}`);
  if (values.verbose) for (const line of unknown) console.log(`unknown ${title}: ${line}`);
  if (tally.total > 0) console.log(`${title}: ${tally}`);
}

function printAudit(audit: Audit): void {
  print('expressions', audit.expressions, audit.origins);
  print('arguments and initializers', audit.flows, []);
  print('expectStaticType', audit.assertions);
  for (const crash of audit.crashes) console.log(`crash: ${crash}`);
}

/** Runs every rule over every library. */
function failuresOfCheck({ program, world }: Session): string[] {
  return program.libraries.flatMap((library) => {
    try {
      return checkLibrary(world, library).problems.map(({ message }) => `${library.path}: ${message}`);
    } catch (error) {
      return [describeCrash(library.path, error)];
    }
  });
}

function measureCo19(folder: string): boolean {
  const options: AnalysisOptions = { sdk: values.sdk ?? 'embedded', dartVersion: formatVersion(NEWEST_VERSION) };
  const only = new RegExp(values.only ?? '');
  const tests = validCo19Tests(folder).filter((file) => only.test(file));
  const audit = new Audit();
  for (const session of sessionsOver(tests, options)) {
    audit.run(
      session,
      session.project.entryPoints.flatMap((entry) => session.program.libraryAt(entry.path) ?? []),
    );
    audit.crashes.push(...failuresOfCheck(session));
  }
  printAudit(audit);
  console.log(`valid tests: ${tests.length}, ${audit.crashes.length} crashed or met a limit`);
  const valid = new Set(tests);
  const others = filesBelow(folder, /t\d\d\.dart$/).filter(
    (file) => only.test(file) && !valid.has(file) && !OWN_PACKAGES.test(file),
  );
  const failures: string[] = [];
  for (const session of sessionsOver(others, options)) failures.push(...failuresOfCheck(session));
  for (const failure of failures) console.log(`crash: ${failure}`);
  console.log(`other tests: ${others.length}, ${failures.length} crashed or met a limit`);
  const { declarations, intrinsics, quiet } = checkInteropTests(folder, options);
  print('[web] errors of code 2', declarations);
  print('[web] errors of code 102', intrinsics);
  print('interop tests with no other error', quiet);
  const { right, wrong, total } = audit.assertions;
  const faults = [audit.crashes, failures, declarations.wrong, intrinsics.wrong, quiet.wrong].flat();
  return right >= 0.97 * total && wrong.length <= 0.005 * total && faults.length === 0;
}

function measureProject(folder: string): boolean {
  const session = new Session({ cwd: folder, sdk: values.sdk });
  const audit = new Audit();
  audit.run(session, session.program.libraries);
  printAudit(audit);
  return audit.crashes.length === 0;
}

if (positionals.length === 1 && fs.existsSync(positionals[0])) {
  const folder = fs.realpathSync(path.resolve(positionals[0]));
  process.exitCode = (isCo19(folder) ? measureCo19(folder) : measureProject(folder)) ? 0 : 1;
} else {
  console.error(USAGE);
  process.exitCode = 2;
}
