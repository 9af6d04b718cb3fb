import { RULES } from '../../rules/index.ts';
import type { Diagnostic, FileContext } from '../../rules/rule.ts';
import type { Exposure } from '../program/exposure.ts';
import { findExposure } from '../program/find-exposure.ts';
import { interopSeeds } from '../program/interop-seeds.ts';
import type { Library, SourceFile } from '../program/library.ts';
import type { Program } from '../program/program.ts';
import { noteProgress } from '../program/progress.ts';
import { checkLibrary, isSelected, needsTypes } from './check-library.ts';
import { emptyResult, fileContext, type LibraryResult } from './library-result.ts';
import type { Session } from './session.ts';

const DIRECTIVE_RULES = RULES.filter((rule) => rule.checkDirectives);

function checkDirectives(program: Program): [Library, LibraryResult][] {
  const results: [Library, LibraryResult][] = [];
  let result = emptyResult();
  for (const library of program.libraries) {
    const context = { ...fileContext(library.files[0], result), program };
    for (const rule of DIRECTIVE_RULES) rule.checkDirectives?.(context, library);
    if (result.findings.length + result.ignoredByComments.length === 0) continue;
    results.push([library, result]);
    result = emptyResult();
  }
  return results;
}

function checkProgram(session: Session): [Library, LibraryResult][] {
  const { world, options } = session;
  const results = new Map<Library, LibraryResult>();
  const contextOf = (file: SourceFile): FileContext => {
    const result = results.get(file.library) ?? emptyResult();
    results.set(file.library, result);
    return fileContext(file, result);
  };
  const isOn = ({ severity, code }: Diagnostic): boolean =>
    severity !== 'off' || (options.enabledCodes?.includes(code) ?? false);
  for (const rule of RULES)
    if (rule.diagnostics.some(isOn)) session.blamingFile(() => rule.checkProgram?.(world, contextOf));
  return [...results];
}

/** Spares the work that an earlier check did. */
export interface Memory {
  exposure(find: () => Exposure): Exposure;
  result(library: Library, check: () => LibraryResult): LibraryResult;
}

const NO_MEMORY: Memory = { exposure: (find) => find(), result: (_library, check) => check() };

function checkCode(session: Session, exposure: Exposure | undefined, memory: Memory): [Library, LibraryResult][] {
  const { program, world } = session;
  const results: [Library, LibraryResult][] = [];
  let done = 0;
  for (const library of program.libraries) {
    noteProgress('checking libraries', done++, program.libraries.length);
    if (!isSelected(world, library) && !needsTypes(library, exposure)) continue;
    const check = (): LibraryResult => checkLibrary(world, library, exposure);
    results.push([library, session.blamingFile(() => memory.result(library, check), library.path)]);
  }
  return results;
}

/** Runs every rule. A library can have several results: for its directives, its code, and the whole program's rules. */
export function analyze(session: Session, memory: Memory = NO_MEMORY): [Library, LibraryResult][] {
  const { program, world, stopwatch, options } = session;
  const phase = <Result>(name: string, run: () => Result): Result =>
    stopwatch.time(name, () => session.blamingFile(run));
  const ofDirectives = phase('imports', () => checkDirectives(program));
  const exposure = options.exhaustive
    ? undefined
    : phase('exposure', () => memory.exposure(() => findExposure(world.names, interopSeeds(program))));
  return [
    ...ofDirectives,
    ...stopwatch.time('types', () => [...checkCode(session, exposure, memory), ...checkProgram(session)]),
  ];
}
