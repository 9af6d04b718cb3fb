// The properties that the fuzzer tests on every mutated file. Each function throws if its property does not hold.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { decodeSnapshot, encodeSnapshot } from '../../src/check/cache/codec.ts';
import { Kernels } from '../../src/check/kernels.ts';
import { Analyzer, runAnalysis } from '../../src/check/run-analysis.ts';
import type { Report } from '../../src/findings/schema.ts';
import { writeChanges } from '../../src/fix/own-files.ts';
import { planFixes } from '../../src/fix/plan-fixes.ts';
import { ScanError, wholeScan } from '../../wasm-runtime/token.ts';
import { twinScanner } from '../../wasm-runtime/twins/scan.ts';
import type { Mutation } from './mutations.ts';

const kernels = new Kernels();

function scannerEqualsTwin(bytes: Buffer): void {
  assert.deepEqual(wholeScan(kernels.scanner, bytes), wholeScan(twinScanner, bytes));
  assert.deepEqual(kernels.scanner.lineStarts(bytes), twinScanner.lineStarts(bytes));
}

/** An ordinary check must find what an exhaustive one does, which parses and types everything. Returns the latter's report. */
function checkHolds(app: string, bytes: Buffer): Report {
  const options = { cwd: app, sdk: 'embedded', cache: false, enabledCodes: [116] };
  const quick = runAnalysis(options).report;
  const exhaustive = runAnalysis({ ...options, exhaustive: true }).report;
  if (kernels.scanner.scan(bytes).error !== ScanError.None) assert.notEqual(quick.status, 'compatible');
  if (!exhaustive.problems.some(({ kind }) => kind === 'syntax' || kind === 'limit'))
    assert.deepEqual(quick.findings, exhaustive.findings);
  return exhaustive;
}

function cacheRefusesDamage(app: string, damage: Mutation): void {
  const analyzer = new Analyzer({ cwd: app, sdk: 'embedded', cache: false }, true);
  const { report } = analyzer.run();
  assert(analyzer.snapshot);
  const whole = encodeSnapshot('key', analyzer.snapshot);
  const decoded = decodeSnapshot('key', whole);
  assert(decoded && encodeSnapshot('key', decoded).equals(whole));
  assert.deepEqual(decoded.unfiltered.report, report);
  const damaged = Buffer.from(damage(whole.toString('latin1')), 'latin1');
  if (!damaged.equals(whole)) assert.equal(decodeSnapshot('key', damaged), undefined);
}

function syntaxProblemsIn({ problems }: Report): number {
  return problems.filter(({ kind }) => kind === 'syntax').length;
}

/** Fixes must keep the syntax valid, and leave nothing for a second run. Writes them, and returns their number. */
async function fixHolds(app: string, before: Report, unsafe: boolean): Promise<number> {
  const options = { cwd: app, sdk: 'embedded', cache: false, unsafe };
  const { changes, fixCount } = await planFixes(options);
  if (changes.length === 0) return 0;
  writeChanges(changes);
  const after = runAnalysis({ ...options, exhaustive: true, enabledCodes: [116] }).report;
  assert(syntaxProblemsIn(after) <= syntaxProblemsIn(before), 'fix broke the syntax');
  // After a move to package:web, code has types that it did not have, and so new findings.
  if (!unsafe) assert(after.findings.length < before.findings.length, 'fix removed no finding');
  assert.equal((await planFixes(options)).fixCount, 0, 'a second fix changes the file again');
  return fixCount;
}

export interface Tally {
  findings: number;
  fixes: number;
}

/** Runs every target on a mutant, as the app's lib/main.dart. `damage` corrupts the cache's bytes, which must then be refused. */
export async function tryMutant(app: string, bytes: Buffer, damage: Mutation): Promise<Tally> {
  const file = path.join(app, 'lib', 'main.dart');
  fs.writeFileSync(file, bytes);
  scannerEqualsTwin(bytes);
  const report = checkHolds(app, bytes);
  cacheRefusesDamage(app, damage);
  let fixes = 0;
  for (const unsafe of report.findings.length > 0 ? [false, true] : []) {
    fs.writeFileSync(file, bytes);
    fixes += await fixHolds(app, report, unsafe);
  }
  return { findings: report.findings.length, fixes };
}
