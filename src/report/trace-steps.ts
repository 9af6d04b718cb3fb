import { ownCallOf } from '../findings/consequence.ts';
import type { Finding, TraceStep } from '../findings/schema.ts';
import { fileOf, placeOf } from './wording.ts';

/** Where a step lies. Like the finding itself, a step in the same dependency goes by `package:` URI. */
export function placeOfStep({ path, line, column }: TraceStep, finding: Finding): string {
  const [, scheme, inLib] = /^(package:[^/]+\/)(.*)$/s.exec(fileOf(finding)) ?? [];
  const slashed = (file: string): string => file.replaceAll('\\', '/');
  const lib = scheme && slashed(finding.path).endsWith(inLib) && slashed(finding.path).slice(0, -inLib.length);
  return `${lib && slashed(path).startsWith(lib) ? scheme + slashed(path).slice(lib.length) : path}:${line}:${column}`;
}

/** Equal for findings whose values come from one place; undefined for a finding without a trace. */
export function sourceKeyOf({ trace }: Finding): string | undefined {
  const source = trace?.[0];
  return source && `${source.line}:${source.column} ${source.path}`;
}

/** The team's own line that leads to the finding: one line, or none. */
export function ownCallLines(finding: Finding): string[] {
  const step = ownCallOf(finding);
  return step ? [`reached from ${step.path}:${step.line}:${step.column}: ${step.message}`] : [];
}

/** A finding in plain text, with the team's own line below it. */
export function plainLines(finding: Finding): string[] {
  const { severity, message, code } = finding;
  return [`${placeOf(finding)} ${severity}: ${message} (${code})`, ...ownCallLines(finding).map((line) => `  ${line}`)];
}

/** For a message of one line: what follows its full stop, to name the team's own line. */
export function ownCallSentence(finding: Finding): string {
  const step = ownCallOf(finding);
  return step ? ` It is reached from ${step.path}:${step.line}:${step.column}.` : '';
}
