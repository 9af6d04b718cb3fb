// What the report says of the one finding in a program.
import { expect } from 'vitest';
import { checkProgram } from '../../../scripts/judge/compare.ts';
import { programOf } from '../../../scripts/judge/reach/programs.ts';
import type { Finding, Report } from '../../../src/findings/schema.ts';

function verdictOf({ certain, caught, reach }: Finding): string | undefined {
  return certain ? 'certain' : caught ? 'caught' : reach;
}

export function verdictsIn({ findings, problems }: Report): string[] {
  expect(problems).toEqual([]);
  return findings.map((finding) => `${finding.code} ${verdictOf(finding)}`);
}

/** They must be the same with `exhaustive`. */
export function verdictsOn(files: Record<string, string>): string[] {
  const [report, exhaustive] = [false, true].map((exhaustive) =>
    checkProgram({ name: 'reach', options: {}, files }, '3.12', { exhaustive }),
  );
  expect(report.findings).toEqual(exhaustive.findings);
  return verdictsIn(report);
}

/** For one of the judge's programs. */
export function verdictOnCast(use: string, setting: string): string | undefined {
  return verdictsOn(programOf(use, setting).files)
    .find((verdict) => verdict.startsWith('8 '))
    ?.slice(2);
}
