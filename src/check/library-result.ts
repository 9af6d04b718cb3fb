import type { Details, Diagnostic, FileContext, TraceStep as RuleStep } from '../../rules/rule.ts';
import type { Finding, TraceStep } from '../findings/schema.ts';
import type { SourceFile } from '../program/library.ts';
import type { Problem } from '../project/model.ts';
import { countGuess, type GuessCounts } from '../semantics/guesses.ts';
import type { Thrown } from '../semantics/reach/handlers.ts';
import type { Span } from '../syntax/ast.ts';
import type { ByteRange } from '../syntax/declaration-ast.ts';
import { IgnoreComments, mayIgnore } from './ignore-comments.ts';

/** A finding as a rule gave it, before it is placed in the project. Its paths are absolute. */
export type RawFinding = Pick<
  Finding,
  | 'code'
  | 'impact'
  | 'message'
  | 'help'
  | 'path'
  | 'line'
  | 'column'
  | 'endLine'
  | 'endColumn'
  | 'types'
  | 'library'
  | 'trace'
> & {
  /** Its tokens, unless it lies in a directive. */
  span?: Span;
  throws?: Thrown;
};

/** What checking one library gave. */
export interface LibraryResult {
  findings: RawFinding[];
  problems: Problem[];
  typeTests: { total: number; unresolved: number };
  ignoredByComments: RawFinding[];
  guesses: GuessCounts;
}

export function emptyResult(): LibraryResult {
  return { findings: [], problems: [], typeTests: { total: 0, unresolved: 0 }, ignoredByComments: [], guesses: {} };
}

export function placeStep({ file, span, message }: RuleStep): TraceStep {
  return { path: file.path, ...file.positions.at(file.unit.tokens.starts[span.start]), message };
}

/** What rules see of a file. Their findings go to `result`, unless a comment ignores them. */
export function fileContext(file: SourceFile, result: LibraryResult): FileContext {
  let ignores: IgnoreComments | undefined;
  const sought: Diagnostic[] = [];
  const report = (diagnostic: Diagnostic, place: Span | ByteRange, details: Details): void => {
    const { message, help, impact, types, library, trace, quietedBy, throws } = details;
    if (quietedBy) return countGuess(result.guesses, quietedBy);
    const { from, to } =
      'from' in place
        ? place
        : { from: file.unit.tokens.starts[place.start], to: file.unit.tokens.ends[place.end - 1] };
    const start = file.positions.at(from);
    const end = file.positions.at(to);
    if (!ignores && !sought.includes(diagnostic)) {
      sought.push(diagnostic);
      if (mayIgnore(file, diagnostic)) ignores = new IgnoreComments(file);
    }
    const list = ignores?.covers(diagnostic, start.line) ? result.ignoredByComments : result.findings;
    list.push({
      code: diagnostic.code,
      impact: impact ?? diagnostic.impact,
      message,
      help: help ?? diagnostic.help,
      path: file.path,
      ...start,
      endLine: end.line,
      endColumn: end.column,
      types,
      library,
      span: 'from' in place ? undefined : { start: place.start, end: place.end },
      throws,
      trace: trace?.length ? trace.map(placeStep) : undefined,
    });
  };
  return { file, report };
}
