import type { Finding, TraceStep } from '../findings/schema.ts';
import { fileOf } from './wording.ts';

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
