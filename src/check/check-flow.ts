// Lets the rules judge each value that flow has followed to a check.
import path from 'node:path';
import { RULES } from '../../rules/index.ts';
import type { Fault, FileContext } from '../../rules/rule.ts';
import type { SourceFile } from '../program/library.ts';
import type { Meeting } from '../semantics/flow/meeting.ts';
import type { Step } from '../semantics/flow/trace.ts';

const FLOW_RULES = RULES.filter((rule) => rule.judgeFlow);

/** A chain of tests of one value goes wrong as a whole, and is reported at its first. */
function placeOf({ file, check, subject, isLocal }: Meeting, { diagnostic }: Fault): string {
  const isOneOfChain = ['is', 'equals', 'escape'].includes(check.kind) || (check.kind === 'use' && !isLocal);
  return `${diagnostic.code} ${isOneOfChain ? subject : `${file.path} ${check.start} ${check.end}`}`;
}

/** Nothing is added if the source is on the finding's own line. */
function whence({ file, check }: Meeting, source: Step): string {
  const lineOf = (holder: SourceFile, token: number): number =>
    holder.positions.lineOf(holder.unit.tokens.starts[token]);
  const line = lineOf(source.file, source.span.start);
  if (source.file === file && line === lineOf(file, check.start)) return '';
  return ` (the value comes from ${source.file === file ? 'line ' : `${path.basename(source.file.path)}:`}${line})`;
}

export function checkFlow(meetings: readonly Meeting[], contextOf: (file: SourceFile) => FileContext): void {
  const faults = new Map<string, [Meeting, Fault]>();
  for (const meeting of meetings) {
    for (const rule of FLOW_RULES) {
      const fault = rule.judgeFlow?.(meeting);
      const place = fault && placeOf(meeting, fault);
      const earlier = place && faults.get(place)?.[0];
      const isFirst = !earlier || (earlier.file === meeting.file && meeting.check.start < earlier.check.start);
      if (place && isFirst) faults.set(place, [meeting, fault]);
    }
  }
  for (const [meeting, { diagnostic, ...details }] of faults.values()) {
    const trace = meeting.trace();
    const message = details.message + whence(meeting, trace[0]);
    contextOf(meeting.file).report(
      diagnostic,
      { start: meeting.check.start, end: meeting.check.end },
      { ...details, message, trace },
    );
  }
}
