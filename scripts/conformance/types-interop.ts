// Compares our interop findings with the errors that the tests of dart-lang/co19 expect, in `// [web]` comments.
import fs from 'node:fs';
import path from 'node:path';
import { runAnalysis } from '../../src/check/run-analysis.ts';
import type { AnalysisOptions } from '../../src/check/session.ts';
import { inCategory } from '../../src/findings/categories.ts';
import { markedLines } from './co19.ts';
import { filesBelow } from './syntax-files.ts';
import { Tally } from './types-audit.ts';

const INTRINSIC = /\b(?:isA|createJSInteropWrapper)\b/;
/** Only the JavaScript compilers reject an `external` that is bound to nothing. */
const NOT_UNDER_WASM = /js_A01_t03\.dart$/;
/** The test names a bug report: it expects what the compilers did not do when it was written. */
const DISPUTED = '@issue';

/** A disagreement in a test that names a bug report counts as unknown. */
export interface InteropTallies {
  /** Marked errors, by whether code 2 is found on their line. */
  declarations: Tally;
  /** Marked errors of `isA` and `createJSInteropWrapper`, by whether code 102 is. */
  intrinsics: Tally;
  /** Tests, by whether those codes stay off every unmarked line. */
  quiet: Tally;
}

export function checkInteropTests(co19: string, options: AnalysisOptions): InteropTallies {
  const tallies: InteropTallies = { declarations: new Tally(), intrinsics: new Tally(), quiet: new Tally() };
  const targets = filesBelow(path.join(co19, 'LibTest', 'js_interop'), /t\d\d\.dart$/);
  const { report, root } = runAnalysis({ ...options, targets });
  for (const file of targets) {
    const findings = report.findings.filter(
      (finding) => inCategory(finding, 'invalid-interop') && path.resolve(root, finding.path) === file,
    );
    const lines = fs.readFileSync(file, 'utf8').split('\n');
    const outcome = lines.some((line) => line.includes(DISPUTED)) ? 'unknown' : 'wrong';
    const marked = markedLines(lines, '[web]');
    for (const line of NOT_UNDER_WASM.test(file) ? [] : marked) {
      const codes = findings.filter((finding) => finding.line === line).map((finding) => finding.code);
      const isIntrinsic = codes.length > 0 ? !codes.includes(2) : INTRINSIC.test(lines[line - 1]);
      const tally = isIntrinsic ? tallies.intrinsics : tallies.declarations;
      tally.total++;
      if (codes.length === 0) tally[outcome].push(`${file}:${line}: nothing found`);
    }
    const rejected = markedLines(lines, '[cfe]');
    const extra = findings.find(({ line }) => !marked.has(line) && !rejected.has(line));
    tallies.quiet.total++;
    if (extra) tallies.quiet[outcome].push(`${file}:${extra.line}: ${extra.message} (${extra.code})`);
  }
  return tallies;
}
