// Holds wasmcheck against what the real tools did.
import fs from 'node:fs';
import path from 'node:path';
import { DIAGNOSTICS } from '../../rules/index.ts';
import { runAnalysis } from '../../src/check/run-analysis.ts';
import type { AnalysisOptions } from '../../src/check/session.ts';
import { inCategory, isDryRunCode } from '../../src/findings/categories.ts';
import type { Finding, Report } from '../../src/findings/schema.ts';
import { createApp, scratchFolder } from '../scratch-app.ts';
import type { Program } from './claims.ts';
import { dependenciesOf, layOut, locate, PACKAGE_CONFIG } from './layout.ts';
import { type Result, runsDifferently, type SdkName } from './results.ts';

export interface Disagreement {
  about: 'verdict' | 'place' | 'dry run' | 'running';
  message: string;
}

export function checkProgram(program: Program, sdk: SdkName, options: AnalysisOptions = {}): Report {
  const folder = scratchFolder('claim');
  const dependencies = dependenciesOf(program);
  const paths = dependencies.map((name) => `${name}: {path: ../${name}}`).join(', ');
  createApp(folder, {
    ...layOut(new Map([['app', program]]), sdk),
    ...Object.fromEntries(dependencies.map((name) => [`${name}/pubspec.yaml`, `name: ${name}\n`])),
    'pubspec.yaml': 'name: claim\n',
    'app/pubspec.yaml': `name: app\ndependencies: {${paths}}\n`,
  });
  // The example of a rule that is off by default has to turn it on.
  const shown = [...DIAGNOSTICS.values()].filter(({ name }) => program.name.startsWith(`${name}/`));
  try {
    const { report } = runAnalysis({
      webOnly: true,
      cwd: path.join(folder, 'app'),
      targets: ['lib/main.dart'],
      packages: path.join(folder, PACKAGE_CONFIG),
      sdk: 'embedded',
      cache: false,
      enabledCodes: shown.map(({ code }) => code),
      ...options,
    });
    // The folder has another name each time.
    return JSON.parse(JSON.stringify(report).replaceAll(path.basename(folder), 'claim'));
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

function placeOf({ uri, line, column }: Finding): string {
  return `${locate(uri, (name) => name === 'app')?.file}:${line}:${column}`;
}

function describe(findings: readonly Finding[]): string {
  return findings.map((finding) => `${finding.code}@${placeOf(finding)} (${finding.message})`).join(', ');
}

function lineOf(place: string): string {
  return place.replace(/^\d+@/, '').replace(/:\d+$/, '');
}

function aboutBuilding({ findings, problems }: Report, { outcome, places, dryRun }: Result): Disagreement[] {
  const blockers = findings.filter(({ impact }) => impact === 'build');
  const refuses = blockers.length + problems.length > 0;
  if (refuses && outcome === 'builds') {
    const said = [describe(blockers), ...problems.map(({ message }) => message)].join(' ');
    return [{ about: 'verdict', message: `it builds, and we refuse it: ${said}` }];
  }
  if (!refuses && outcome !== 'builds')
    return [{ about: 'verdict', message: `we pass it, and the compiler ${[outcome, ...places].join(' ')}` }];
  // Columns may differ: we mark a whole expression where the compiler points at its operator.
  const lines = [...places, ...(dryRun === 'crashes' ? [] : dryRun)].map(lineOf);
  if (places.length === 0 || problems.length > 0 || blockers.some((one) => lines.includes(lineOf(placeOf(one)))))
    return [];
  return [{ about: 'place', message: `the compiler fails at ${places.join(' ')}, and we at ${describe(blockers)}` }];
}

function aboutDryRun({ findings }: Report, { dryRun, places }: Result): Disagreement[] {
  if (dryRun === 'crashes') return [];
  const ours = new Set(findings.map((finding) => `${finding.code}@${placeOf(finding)}`));
  // These SDKs give code 2 for what rests on a forbidden import, and for that of dart:ffi itself. We give the import.
  const hasForbiddenImport = findings.some((one) => inCategory(one, 'forbidden-import') && isDryRunCode(one));
  const missed = dryRun.filter(
    (one) =>
      !ours.has(one) && !(hasForbiddenImport && inCategory({ code: Number.parseInt(one, 10) }, 'interop-declaration')),
  );
  // We may say more than the dry run, but of interop only what the compiler says too.
  const extra = findings.filter(
    (one) =>
      inCategory(one, 'interop-declaration') &&
      !dryRun.includes(`${one.code}@${placeOf(one)}`) &&
      !places.includes(placeOf(one)),
  );
  return [
    ...(missed.length > 0 ? [`we lack its ${missed.join(' ')}`] : []),
    ...(extra.length > 0 ? [`neither it nor the compiler has ${describe(extra)}`] : []),
  ].map((message) => ({ about: 'dry run', message }));
}

function aboutRunning({ findings }: Report, result: Result, { options }: Program): Disagreement[] {
  if (!result.dart2wasm) return [];
  if (runsDifferently(result) || 'everywhere' in options)
    return findings.length > 0 ? [] : [{ about: 'running', message: 'the two builds differ, and we are silent' }];
  const alarms = findings.filter((one) => !isDryRunCode(one));
  return alarms.length > 0
    ? [{ about: 'running', message: `both builds run alike, and we say ${describe(alarms)}` }]
    : [];
}

export function disagreements(
  program: Program,
  sdk: SdkName,
  result: Result,
  options: AnalysisOptions = {},
): Disagreement[] {
  if (result.outcome === 'invalid') return [];
  const report = checkProgram(program, sdk, options);
  return [...aboutBuilding(report, result), ...aboutDryRun(report, result), ...aboutRunning(report, result, program)];
}
