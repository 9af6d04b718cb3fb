import type { Impact } from '../src/findings/schema.ts';
import type { Exposure } from '../src/program/exposure.ts';
import type { Library, SourceFile } from '../src/program/library.ts';
import type { Program } from '../src/program/program.ts';
import type { Code } from '../src/semantics/code.ts';
import type { Meeting } from '../src/semantics/flow/meeting.ts';
import type { Node, NodeOf, Span } from '../src/syntax/ast.ts';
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
}

export interface Fault extends Omit<Details, 'trace'> {
  diagnostic: Diagnostic;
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

/** Code that is parsed, and not yet typed. */
export interface SyntaxContext {
  exposure: Exposure;
  scope: Scope;
  parentOf(node: Node): Node | undefined;
}

/** By kind of node, what a finding needs. Code with none of it is spared the rule, and often all inference. */
export type Triggers = {
  readonly [Kind in Node['kind']]?: true | ((node: NodeOf<Kind>, context: SyntaxContext) => boolean);
};

export interface CodeContext extends TypedContext, Code {
  /** Adds a type test to the report's `stats`. */
  countTypeTest(isResolved: boolean): void;
}

/**
 * A rule decides findings, and does nothing else. Declarations and code reach it only where a JS type can be involved,
 * or where `sniff` points; `--exhaustive` shows it everything, and must change no finding.
 */
export interface Rule {
  diagnostics: readonly Diagnostic[];
  /** It looks only at the team's own packages. */
  isForOwnCode?: boolean;
  /** Runs on every library's main file, and must not parse it. */
  checkDirectives?(context: DirectiveContext, library: Library): void;
  /** Runs on the tokens of every file, so it must be quick. The members that hold the returned tokens are typed. */
  sniff?(tokens: Tokens): number[];
  /**
   * Has a library looked at for a reason that lies in the import graph: the members that hold the tokens which `pick`
   * returns are typed. It is asked about every library, and should answer from a `GraphQuery`.
   */
  selects?(world: World, library: Library): boolean;
  pick?(tokens: Tokens): number[];
  /** Runs on each file of the libraries that the rule selects, and under `--exhaustive` of all. */
  checkFile?(context: WholeFileContext): void;
  /** Runs once, and is never cached by library: for what any edit anywhere can change. */
  checkProgram?(world: World, contextOf: (file: SourceFile) => FileContext): void;
  /** Says whether a value that flow has followed to a check makes it fail. The finding gets the way there as its trace. */
  judgeFlow?(meeting: Meeting): Fault | undefined;
  checkDeclaration?(context: TypedContext, entity: ClassInfo | Alias | Member): void;
  triggers?: Triggers;
  /** Runs on every node of a member that has one of the rule's triggers, after inference. */
  checkNode?(context: CodeContext, node: Node): void;
}

export function tokenSpan(token: number): Span {
  return { start: token, end: token + 1 };
}
