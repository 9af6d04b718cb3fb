import { type FailOn, failsGate } from '../findings/gate.ts';
import type { Report } from '../findings/schema.ts';
import type { FormatName } from '../report/formats.ts';

export const ExitCode = {
  Passed: 0,
  Findings: 1,
  /** An incomplete check, bad usage, or a bug of ours. */
  NoVerdict: 2,
  Dart2wasmFindings: 254,
} as const;

export interface Gate {
  format: FormatName;
  failOn: FailOn;
  allowIncomplete: boolean;
}

export function exitCodeOf({ findings, problems }: Report, { format, failOn, allowIncomplete }: Gate): number {
  const failing = findings.filter((finding) => failsGate(finding, failOn));
  if (format !== 'dart2wasm' && failing.length > 0) return ExitCode.Findings;
  // `--format=dart2wasm` prints no warnings, so it cannot fail on them.
  if (failing.some((finding) => finding.severity === 'error')) return ExitCode.Dart2wasmFindings;
  return problems.length > 0 && !allowIncomplete ? ExitCode.NoVerdict : ExitCode.Passed;
}
