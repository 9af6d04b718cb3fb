// Lets the rules decide on each value that was followed to a sink.
import path from 'node:path';
import { RULES } from '../../rules/index.ts';
import type { FileContext, SinkFinding } from '../../rules/rule.ts';
import type { SourceFile } from '../program/library.ts';
import type { Problem } from '../project/model.ts';
import { type BoundHit, FLOW_LIMITS } from '../semantics/flow/limits.ts';
import { membersOf, parseId } from '../semantics/flow/member-ids.ts';
import { getsOnly } from '../semantics/flow/sole-source.ts';
import type { TaintedSink } from '../semantics/flow/tainted-sink.ts';
import type { Step } from '../semantics/flow/trace.ts';
import type { World } from '../types/world.ts';

const SINK_RULES = RULES.filter((rule) => rule.checkSink);

/** A chain of tests of one value goes wrong as a whole, and is reported at its first. */
function placeOf({ file, sink, subject, isLocal }: TaintedSink, { diagnostic }: SinkFinding): string {
  const isOneOfChain = ['is', 'equals', 'escape'].includes(sink.kind) || (sink.kind === 'use' && !isLocal);
  return `${diagnostic.code} ${isOneOfChain ? subject : `${file.path} ${sink.start} ${sink.end}`}`;
}

/** Nothing is added if the source is on the finding's own line. */
function whence({ file, sink }: TaintedSink, source: Step): string {
  const lineOf = (holder: SourceFile, token: number): number =>
    holder.positions.lineOf(holder.unit.tokens.starts[token]);
  const line = lineOf(source.file, source.span.start);
  if (source.file === file && line === lineOf(file, sink.start)) return '';
  return ` (the value comes from ${source.file === file ? 'line ' : `${path.basename(source.file.path)}:`}${line})`;
}

type Found = [TaintedSink, SinkFinding];

function goesBefore([tainted, finding]: Found, [earlier, earlierFinding]: Found): boolean {
  if (!finding.quietedBy !== !earlierFinding.quietedBy) return !finding.quietedBy;
  return earlier.file === tainted.file && tainted.sink.start < earlier.sink.start;
}

export function checkFlow(
  world: World,
  taintedSinks: readonly TaintedSink[],
  contextOf: (file: SourceFile) => FileContext,
): void {
  const byPlace = new Map<string, Found>();
  for (const tainted of taintedSinks) {
    for (const rule of SINK_RULES) {
      const finding = rule.checkSink?.(tainted);
      if (!finding) continue;
      const place = placeOf(tainted, finding);
      const earlier = byPlace.get(place);
      if (!earlier || goesBefore([tainted, finding], earlier)) byPlace.set(place, [tainted, finding]);
    }
  }
  for (const [tainted, { diagnostic, throwsFor, ...details }] of byPlace.values()) {
    const { file, sink } = tainted;
    const trace = details.quietedBy ? undefined : tainted.trace();
    const message = details.message + (trace ? whence(tainted, trace[0]) : '');
    const isSure = trace && throwsFor && getsOnly(world, tainted, throwsFor.isWrong);
    contextOf(file).report(
      diagnostic,
      { start: sink.start, end: sink.end },
      { ...details, message, trace, throws: isSure ? throwsFor.error : undefined },
    );
  }
}

const BOUND_CAUSES: Readonly<Record<BoundHit['bound'], string>> = {
  steps: `the search has used up its ${FLOW_LIMITS.steps} steps. Give the values from JavaScript their types sooner`,
  pathLength: `one lies more than ${FLOW_LIMITS.pathLength} levels deep in collections and callbacks. Convert it before it is nested`,
  size: 'it is too large or too deeply nested. Break it up',
};

/** A search that was cut short may have missed a finding, so the check is incomplete. */
export function boundProblem(world: World, { bound, member: id }: BoundHit): Problem {
  const library = world.names.program.libraryAt(parseId(id).path);
  const [member] = library ? membersOf(world, library, id) : [];
  const file = member?.scope.file;
  return {
    kind: 'limit',
    message: `Values from JavaScript were not followed past this declaration: ${BOUND_CAUSES[bound]}.`,
    ...(file && { path: file.path, line: file.positions.lineOf(file.unit.tokens.starts[member.node.start]) }),
  };
}
