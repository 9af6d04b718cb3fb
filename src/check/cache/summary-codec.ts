// A file's summary as bytes, for both caches. Each `read` function mirrors the `write` above it.
import type { FileSummary } from '../../program/sources.ts';
import type { Combinator, Condition, Directive } from '../../syntax/declaration-ast.ts';
import type { Reader, Writer } from './binary.ts';

const NONE: readonly never[] = [];
const KINDS: readonly Directive['kind'][] = ['import', 'export', 'part'];
/** Beside the kind: the directive has more than a URI, which few do. */
const HAS_CLAUSES = 4;

function writeDirective(out: Writer, directive: Directive): void {
  const { kind, from, to, uri, conditions, prefix, isDeferred, combinators } = directive;
  const hasClauses = prefix !== undefined || isDeferred || conditions.length + combinators.length > 0;
  out.int(KINDS.indexOf(kind) | (hasClauses ? HAS_CLAUSES : 0));
  out.int(from);
  out.int(to);
  out.string(uri);
  if (!hasClauses) return;
  out.list(conditions, (condition) => {
    out.int(condition.from);
    out.int(condition.to);
    for (const text of [condition.name, condition.value, condition.uri]) out.string(text);
  });
  out.string(prefix ?? '');
  out.int(isDeferred);
  out.list(combinators, ({ shows, names }) => {
    out.int(shows);
    out.list(names, (name) => out.string(name));
  });
}

function readCondition(input: Reader): Condition {
  return { from: input.int(), to: input.int(), name: input.string(), value: input.string(), uri: input.string() };
}

function readCombinator(input: Reader): Combinator {
  return { shows: input.bool(), names: input.list(() => input.string()) };
}

function readDirective(input: Reader): Directive {
  const head = input.int();
  const hasClauses = head >= HAS_CLAUSES;
  return {
    kind: KINDS[head & ~HAS_CLAUSES],
    from: input.int(),
    to: input.int(),
    uri: input.string(),
    conditions: hasClauses ? input.list(readCondition) : NONE,
    prefix: (hasClauses && input.string()) || undefined,
    isDeferred: hasClauses && input.bool(),
    combinators: hasClauses ? input.list(readCombinator) : NONE,
  };
}

/** Faults are left out: a file that has one is not cached. */
export function writeSummary(out: Writer, summary: FileSummary): void {
  out.int(summary.size);
  out.double(summary.digest);
  out.int(summary.versionOverride ?? 0);
  out.int(summary.isPart);
  out.int(summary.directives.length);
  for (const directive of summary.directives) writeDirective(out, directive);
  out.array(summary.wordFilter);
  out.array(summary.declaredWords);
  out.int(summary.declaresExtension);
  out.int(summary.sniffedBy);
}

export function readSummary(input: Reader): FileSummary {
  return {
    size: input.int(),
    digest: input.double(),
    versionOverride: input.int() || undefined,
    isPart: input.bool(),
    directives: input.list(readDirective),
    faults: NONE,
    wordFilter: input.bytes(),
    declaredWords: input.words(),
    declaresExtension: input.bool(),
    sniffedBy: input.int(),
  };
}
