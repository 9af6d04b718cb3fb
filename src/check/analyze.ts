import { RULES } from '../../rules/index.ts';
import type { Diagnostic, FileContext } from '../../rules/rule.ts';
import type { Exposure } from '../program/exposure.ts';
import { findInteropExposure } from '../program/interop-seeds.ts';
import type { Library, SourceFile } from '../program/library.ts';
import type { Program } from '../program/program.ts';
import { noteProgress } from '../program/progress.ts';
import { lazily } from '../project/lazily.ts';
import type { Problem } from '../project/model.ts';
import { followValues } from '../semantics/flow/follow-values.ts';
import type { GuessCounts } from '../semantics/guesses.ts';
import type { Recall } from '../semantics/mentions.ts';
import { Reach } from '../semantics/reach/reach.ts';
import { boundProblem, checkFlow } from './check-flow.ts';
import { checkMembers, needsTypes } from './check-library.ts';
import { checkSites, noSiteResults, type SiteResults } from './check-sites.ts';
import { checkWholeFiles, needsWholeFiles } from './check-whole-files.ts';
import { type Consequence, consequencesOf } from './consequences.ts';
import { emptyResult, fileContext, type LibraryResult, type RawFinding } from './library-result.ts';
import type { Session } from './session.ts';

const DIRECTIVE_RULES = RULES.filter((rule) => rule.checkDirectives);

function checkDirectives(program: Program): [Library, LibraryResult][] {
  const results: [Library, LibraryResult][] = [];
  let result = emptyResult();
  for (const library of program.libraries) {
    const context = { ...fileContext(library.files[0], result), program };
    for (const rule of DIRECTIVE_RULES) rule.checkDirectives?.(context, library);
    if (result.findings.length + result.ignoredByComments.length + Object.keys(result.guesses).length === 0) continue;
    results.push([library, result]);
    result = emptyResult();
  }
  return results;
}

/** The results of the rules that no library's own result can hold, as an edit anywhere can change them. */
class ProgramResults {
  readonly results: Map<Library, LibraryResult> = new Map();
  private readonly contexts: Map<SourceFile, FileContext> = new Map();

  readonly contextOf = (file: SourceFile): FileContext => {
    const result = this.results.get(file.library) ?? emptyResult();
    const context = this.contexts.get(file) ?? fileContext(file, result);
    this.results.set(file.library, result);
    this.contexts.set(file, context);
    return context;
  };
}

function checkProgram(session: Session, { contextOf }: ProgramResults, reach: () => Reach): void {
  const { world, options } = session;
  const isOn = ({ severity, code }: Diagnostic): boolean =>
    severity !== 'off' || (options.enabledCodes?.includes(code) ?? false);
  for (const rule of RULES)
    if (rule.diagnostics.some(isOn)) session.blamingFile(() => rule.checkProgram?.({ world, contextOf, reach }));
}

/** Spares the work that an earlier check did. */
export interface Memory {
  exposure(find: () => Exposure): Exposure;
  result(library: Library, part: 'members' | 'files', check: () => LibraryResult): LibraryResult;
  recall: Recall;
}

const NO_MEMORY: Memory = {
  exposure: (find) => find(),
  result: (_library, _part, check) => check(),
  recall: (_library, _question, compute) => compute(),
};

function checkCode(session: Session, exposure: Exposure | undefined, memory: Memory): [Library, LibraryResult][] {
  const { program, world } = session;
  const results: [Library, LibraryResult][] = [];
  let done = 0;
  for (const library of program.libraries) {
    noteProgress('checking libraries', done++, program.libraries.length);
    if (!needsTypes(world, library, exposure)) continue;
    const check = (): LibraryResult => checkMembers(world, library, exposure);
    results.push([library, session.blamingFile(() => memory.result(library, 'members', check), library.path)]);
  }
  return results;
}

function checkFiles(session: Session, memory: Memory): [Library, LibraryResult][] {
  const { program, world, options } = session;
  const isExhaustive = options.exhaustive ?? false;
  return program.libraries.flatMap((library, done): [Library, LibraryResult][] => {
    noteProgress('checking that code compiles', done, program.libraries.length);
    if (!isExhaustive && !needsWholeFiles(world, library)) return [];
    const check = (): LibraryResult => checkWholeFiles(world, library, isExhaustive);
    return [[library, session.blamingFile(() => memory.result(library, 'files', check), library.path)]];
  });
}

export interface Results {
  /** A library can have several: for its directives, its code, and the whole program's rules. */
  ofLibraries: [Library, LibraryResult][];
  sites: SiteResults;
  consequences: ReadonlyMap<RawFinding, Consequence>;
  flow: { members: number; problems: Problem[]; guesses: GuessCounts };
}

/** Runs only the rules that need no types. */
export function analyzeDirectives({ program }: Session): Results {
  return {
    ofLibraries: checkDirectives(program),
    flow: { members: 0, problems: [], guesses: {} },
    consequences: new Map(),
    sites: noSiteResults(),
  };
}

/** Runs every rule. */
export function analyze(session: Session, memory: Memory = NO_MEMORY): Results {
  const { program, world, stopwatch, options } = session;
  const phase = <Result>(name: string, run: () => Result): Result =>
    stopwatch.time(name, () => session.blamingFile(run));
  const ofDirectives = phase('imports', () => checkDirectives(program));
  const exposure = options.exhaustive
    ? undefined
    : phase('exposure', () => memory.exposure(() => findInteropExposure(world.names)));
  const ofCode = stopwatch.time('types', () => checkCode(session, exposure, memory));
  const ofProgram = new ProgramResults();
  const reach = lazily(() => new Reach(world, memory.recall));
  stopwatch.time('reach', () => checkProgram(session, ofProgram, reach));
  const flow = phase('flow', () => {
    const { taintedSinks, boundsHit, members, guesses } = followValues(world, exposure, memory.recall);
    checkFlow(world, taintedSinks, ofProgram.contextOf);
    return { members, guesses, problems: boundsHit.map((hit) => boundProblem(world, hit)) };
  });
  const ofFiles = phase('fit', () => checkFiles(session, memory));
  const ofLibraries = [...ofDirectives, ...ofCode, ...ofFiles, ...ofProgram.results];
  const sites = stopwatch.time('site', () => checkSites(session, reach));
  return { ofLibraries, flow, sites, consequences: phase('reach', () => consequencesOf(ofLibraries, reach)) };
}
