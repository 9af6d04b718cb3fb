// Checks Dart that says, line by line, what is to be found in it.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, expect } from 'vitest';
import { runAnalysis } from '../../src/check/run-analysis.ts';
import type { AnalysisOptions } from '../../src/check/session.ts';
import type { Finding, Report } from '../../src/findings/schema.ts';

/** One library, or several files by relative path. The first Dart file is the entry point. */
export type Source = string | { files: Record<string, string> };

export interface HarnessOptions extends AnalysisOptions {
  /** Findings with other codes are passed over. */
  onlyCodes?: readonly number[];
}

/** It stays empty: the files exist only in the overlay. */
const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'wasmcheck-rules-')));
afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

export function filesOf(source: Source): Record<string, string> {
  return typeof source === 'string' ? { 'main.dart': source } : source.files;
}

export function analysisOptions(source: Source, options: AnalysisOptions = {}): AnalysisOptions {
  const files = Object.entries(filesOf(source));
  const overlay = new Map(files.map(([name, text]) => [path.join(folder, name), text]));
  const targets = [...overlay.keys()].filter((file) => file.endsWith('.dart')).slice(0, 1);
  return { cwd: folder, targets, sdk: 'embedded', cache: false, overlay, ...options };
}

export function reportOf(source: Source, options: AnalysisOptions = {}): Report {
  return runAnalysis(analysisOptions(source, options)).report;
}

/** Each mark as `file:line code` or `file:line code type`. */
function marksOf(source: Source): string[] {
  return Object.entries(filesOf(source)).flatMap(([name, text]) =>
    text.split('\n').flatMap((line, index) => {
      const marks = /\/\/ finds: (.*)/.exec(line)?.[1].split(';') ?? [];
      return marks.map((mark) => `${name}:${index + 1} ${mark.trim()}`);
    }),
  );
}

/**
 * Asserts that the findings are exactly the marked ones, with and without `exhaustive`, and that there is no problem.
 * A mark is `// finds: 9`, or with the operand's type `// finds: 9 JSAny?`; several on a line are parted by `;`.
 */
export function expectFindings(source: Source, { onlyCodes, ...options }: HarnessOptions = {}): Finding[] {
  const report = reportOf(source, options);
  const exhaustive = reportOf(source, { ...options, exhaustive: true });
  expect(exhaustive.problems).toEqual([]);
  expect(report.problems).toEqual([]);
  const marks = marksOf(source);
  const findings = exhaustive.findings.filter(({ code }) => onlyCodes?.includes(code) ?? true);
  const found = findings.map(({ path: file, line, code, types }) => {
    const plain = `${path.relative(folder, path.resolve(folder, file)).replaceAll(path.sep, '/')}:${line} ${code}`;
    return types && !marks.includes(plain) ? `${plain} ${types[0]}` : plain;
  });
  expect(found.sort()).toEqual(marks.sort());
  expect(report.findings, 'the findings without `exhaustive`').toEqual(exhaustive.findings);
  return findings;
}
