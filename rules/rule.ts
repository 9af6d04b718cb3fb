import type { Impact } from '../src/findings/schema.ts';
import type { Exposure } from '../src/program/exposure.ts';
import type { Library, SourceFile } from '../src/program/library.ts';
import type { Program } from '../src/program/program.ts';
import type { Code } from '../src/semantics/code.ts';
import type { TaintedSink } from '../src/semantics/flow/tainted-sink.ts';
import type { Occurrence } from '../src/semantics/flow/track.ts';
import type { Guess } from '../src/semantics/guesses.ts';
import type { Thrown } from '../src/semantics/reach/handlers.ts';
import type { Reach } from '../src/semantics/reach/reach.ts';
import type { Site } from '../src/site/site.ts';
import type { Place } from '../src/site/site-file.ts';
import type { Node, Span } from '../src/syntax/ast.ts';
import type { ByteRange } from '../src/syntax/declaration-ast.ts';
import type { Tokens } from '../src/syntax/tokens.ts';
import type { Alias } from '../src/types/alias.ts';
import type { ClassInfo } from '../src/types/class-info.ts';
import type { Member } from '../src/types/member.ts';
import type { Scope } from '../src/types/scope.ts';
import type { World } from '../src/types/world.ts';

/** One kind of finding. Its code and name never change meaning. */
export interface Diagnostic {
  code: number;
  name: string;
  severity: 'error' | 'warning' | 'off';
  impact: Impact;
  /** What to do, in a sentence. */
  help: string;
  docsUrl: string;
  /** The analyzer's names for it in `// ignore:` comments. */
  analyzerNames?: readonly string[];
}

/** One place that a followed value passes. It may lie in any file. */
export interface TraceStep {
  file: SourceFile;
  span: Span;
  message: string;
}

export interface Details {
  message: string;
  /** Replaces the diagnostic's own. */
  help?: string;
  /** Replaces the diagnostic's own. */
  impact?: Impact;
  types?: string[];
  /** The URI of the library that Wasm lacks. */
  library?: string;
  /** The way of a value to the finding, its source first. */
  trace?: readonly TraceStep[];
  /** The error, if the code works under dart2js and throws under Wasm whenever it runs. A way to it makes it certain. */
  throws?: Thrown;
  /** The guess by which the code is right after all. The finding is then only counted. */
  quietedBy?: Guess | false;
}

export interface SinkFinding extends Omit<Details, 'trace' | 'throws'> {
  diagnostic: Diagnostic;
  /** It throws this whenever it runs, if all its values come from where the test holds. */
  throwsFor?: { error: Thrown; isWrong(source: Occurrence): boolean };
}

export interface FileContext {
  file: SourceFile;
  /** The place is in `file`: tokens, or bytes for a directive. */
  report(diagnostic: Diagnostic, place: Span | ByteRange, details: Details): void;
}

/** Directives are checked anew in every run, so their rules may look at the whole import graph. */
export interface DirectiveContext extends FileContext {
  program: Program;
}

export interface TypedContext extends FileContext {
  world: World;
  /** Undefined where no shortcut may be taken, as under `--exhaustive`. */
  exposure: Exposure | undefined;
  /** Runs work on the code in a span. If that code is past a limit, it becomes a problem and the check goes on. */
  withinLimits(span: Span, run: () => void): void;
}

export interface WholeFileContext extends Omit<TypedContext, 'exposure'> {
  isExhaustive: boolean;
}

export interface ProgramContext {
  world: World;
  contextOf(file: SourceFile): FileContext;
  reach(): Reach;
}

export interface SiteContext extends Omit<ProgramContext, 'contextOf'> {
  site: Site;
  /** A diagnostic that is an error is certain. */
  report(diagnostic: Diagnostic, place: Place, details: Pick<Details, 'message' | 'help'>): void;
}

/** Code that is parsed, and not yet typed. */
export interface SyntaxContext {
  /** Undefined where no shortcut may be taken. */
  exposure: Exposure | undefined;
  scope: Scope;
  parentOf(node: Node): Node | undefined;
}

export interface CodeContext extends TypedContext, Code {
  /** Adds a type test to the report's `stats`. */
  countTypeTest(isResolved: boolean): void;
}

/** The syntax that a rule looks at, and what it does there. `match.ts` makes them. Code with no match is never typed. */
export interface Matcher {
  kinds: readonly Node['kind'][];
  /** Set if only the nodes with one of these names match. */
  names: readonly string[] | undefined;
  when: ((node: Node, syntax: SyntaxContext) => boolean) | undefined;
  check(context: CodeContext, node: Node): void;
}

/**
 * A rule decides findings, and does nothing else. Declarations and code reach it only where a JS type can be involved,
 * or where `sniff` points; `--exhaustive` shows it everything, and must change no finding.
 */
export interface Rule {
  diagnostics: readonly Diagnostic[];
  /** It looks only at the team's own packages, or only at those of an app that has never run off the web. */
  scope?: 'own code' | 'web-only app';
  /** Its findings hold in code that a constant keeps from running under Wasm. Those of other rules are dropped there. */
  includesDeadCode?: true;
  /** Runs on the tokens of every file, so it must be quick. The members that hold the returned tokens are matched. */
  sniff?(tokens: Tokens): number[];

  /** Runs on every library's main file, and must not parse it. */
  checkDirectives?(context: DirectiveContext, library: Library): void;
  checkDeclaration?(context: TypedContext, entity: ClassInfo | Alias | Member): void;
  matchers?: readonly Matcher[];
  /** Says whether a value that was followed to a sink is a fault there. The finding gets the way as its trace. */
  checkSink?(tainted: TaintedSink): SinkFinding | undefined;
  /** For the libraries that their place in the import graph selects, and under `--exhaustive` for all. */
  wholeFiles?: {
    /** It is asked about every library, and should answer from a `GraphQuery`. */
    selects(world: World, library: Library): boolean;
    check(context: WholeFileContext): void;
  };
  /** Runs once, and is never cached by library: for what any edit anywhere can change. */
  checkProgram?(context: ProgramContext): void;
  /** Runs on each Flutter app that has a web/ folder. */
  checkSite?(context: SiteContext): void;
}

export function tokenSpan(token: number): Span {
  return { start: token, end: token + 1 };
}
