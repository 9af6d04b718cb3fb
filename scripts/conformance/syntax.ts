// Parses every valid file of the given suites, and prints each fault: npx tsx scripts/conformance/syntax.ts FOLDER...
import fs from 'node:fs';
import { lowerKernel } from '../../src/lowering/kernels.ts';
import { readKernelSource } from '../../src/project/installed-files.ts';
import { versionOverride } from '../../src/syntax/parse-directives.ts';
import { Positions } from '../../src/syntax/positions.ts';
import { Tokens } from '../../src/syntax/tokens.ts';
import { scanFaults, Unit } from '../../src/syntax/unit.ts';
import { WasmScanner } from '../../wasm-runtime/scan-host.ts';
import type { Scanner } from '../../wasm-runtime/token.ts';
import { openSuite, type Sample } from './syntax-suites.ts';

function firstFault(scanner: Scanner, { file, firstLine, bytes, version }: Sample): string | undefined {
  const scan = scanner.scan(bytes);
  const tokens = new Tokens(bytes, scan);
  const unit = new Unit(tokens, versionOverride(tokens) ?? version);
  unit.parseEverything();
  const [fault] = [...scanFaults(scan), ...unit.faults];
  if (!fault) return undefined;
  const { line, column } = new Positions(bytes, scanner.lineStarts(bytes)).at(fault.offset);
  return `${file}:${firstLine + line - 1}:${column}: ${fault.message}`;
}

/** Prints the suite's faults and counts, and tells whether it passed. */
function runSuite(scanner: Scanner, folder: string): boolean {
  const { kind, cases } = openSuite(folder);
  let total = 0;
  let failed = 0;
  for (const samples of cases) {
    const fault = samples.map((sample) => firstFault(scanner, sample)).find(Boolean);
    total++;
    if (!fault) continue;
    failed++;
    console.log(fault);
  }
  console.log(`${folder} (${kind}): ${total - failed} of ${total} parse without error`);
  return total > 0 && failed === 0;
}

function main(folders: string[]): number {
  const missing = folders.find((folder) => !fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory());
  if (missing !== undefined) console.error(`${missing} is not a folder`);
  if (missing !== undefined || folders.length === 0) {
    console.error('Usage: npx tsx scripts/conformance/syntax.ts FOLDER...');
    return 2;
  }
  const scanner = new WasmScanner(lowerKernel('scan', readKernelSource).binary);
  return folders.map((folder) => runSuite(scanner, folder)).every(Boolean) ? 0 : 1;
}

process.exitCode = main(process.argv.slice(2));
