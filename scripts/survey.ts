// tsx scripts/survey.ts [--packages FILE] TARGET...
// Lists each finding of code 18 or from 100 up with its source line, to be judged by reading: the compiler's own dry
// run is no reference for those.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { DIAGNOSTICS } from '../rules/index.ts';
import { runAnalysis } from '../src/check/run-analysis.ts';
import { inCategory, isDryRunCode } from '../src/findings/categories.ts';
import type { Finding } from '../src/findings/schema.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { packages: { type: 'string' }, exhaustive: { type: 'boolean' } },
});
const enabledCodes = [...DIAGNOSTICS.keys()];
const byPlace = new Map<string, Finding>();

for (const target of positionals) {
  const { report, root } = runAnalysis({ ...values, targets: [target], enabledCodes, cache: false });
  for (const finding of report.findings.filter((one) => inCategory(one, 'legacy-condition') || !isDryRunCode(one))) {
    // Projects share packages. Keying by the real path lists a finding in a shared one only once.
    const file = fs.realpathSync(path.resolve(root, finding.path));
    byPlace.set(`${file}:${finding.line}:${finding.column} ${finding.code}`, { ...finding, path: file });
  }
}

const findings = [...byPlace.values()].sort(
  (a, b) => a.code - b.code || a.path.localeCompare(b.path) || a.line - b.line,
);
for (const { code, path: file, line, message } of findings) {
  const source = fs.readFileSync(file, 'utf8').split('\n')[line - 1].trim();
  console.log(`${code} ${file}:${line} ${message}\n    ${source}`);
}
for (const code of new Set(findings.map((finding) => finding.code)))
  console.log(`code ${code}: ${findings.filter((finding) => finding.code === code).length}`);
