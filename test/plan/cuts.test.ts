import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { runAnalysis } from '../../src/check/run-analysis.ts';
import { planCuts } from '../../src/plan/cuts.ts';
import { describeStep, planOf } from '../../src/report/plan.ts';
import { appWith, wasmcheck } from '../cli/harness.ts';
import { appWithPackages, HTML, imports, tangledApp } from '../cli/projects.ts';

function stepsOf(cwd, overlay?) {
  const { report, program } = runAnalysis({ cwd, cache: false, overlay });
  return planCuts(program(), report.findings).map((step) => describeStep(step, program().project));
}

describe('the plan', () => {
  test('ends the text report, largest cut first', () => {
    expect(wasmcheck(tangledApp()).stdout.split('\n').slice(-9, -2)).toEqual([
      'Plan (`wasmcheck why PACKAGE` shows what brings one in)',
      '  1. Upgrade or replace share 1.0.0: 4 errors in win',
      '  2. Upgrade chart 1.0.0, or guard or remove its import at lib/main.dart:3: 3 errors',
      '  3. Upgrade or replace the web plugin storage_web 1.0.0, which comes with storage: 2 errors',
      '  4. Fix your own code: 1 error',
      "  `wasmcheck upgrade` finds the versions that clear your dependencies' errors.",
      '',
    ]);
  });

  test('leaves out what is suppressed', () => {
    const app = tangledApp({ 'wasmcheck.yaml': 'ignore:\n  - { package: win, reason: Being replaced. }\n' });
    expect(wasmcheck(app).stdout).toContain('  1. Upgrade chart');
  });

  test('folds the small steps of a long plan', () => {
    const names = [...'abcdefgh'];
    const packages = Object.fromEntries(names.map((name) => [name, { 'x.dart': HTML }]));
    const app = appWithPackages(imports(...names.map((name) => `package:${name}/x.dart`)), { packages });
    expect(wasmcheck(app).stdout).toContain('\n  ... and 3 smaller steps for 3 errors: f, g, h\n');
    expect(wasmcheck(app, '--verbose').stdout).toContain('\n  8. Upgrade h');
  });

  test("does not ask for the program when only the app's own code blocks it", () => {
    const { report } = runAnalysis({ cwd: appWith(HTML), cache: false });
    expect(planOf(report, { failOn: 'error', program: () => expect.unreachable() })).toEqual([]);
  });

  test('promises nothing of a cut that leaves another way in', () => {
    const viaWin = { 'x.dart': imports('package:win/x.dart') };
    const app = appWithPackages(imports('package:a/x.dart', 'package:b/x.dart'), {
      packages: { a: viaWin, b: viaWin, win: { 'x.dart': HTML } },
    });
    expect(stepsOf(app)).toEqual(['Upgrade win 1.0.0, or what imports it (a, b): 1 error']);
  });

  test('does not cut the import of a plugin that is registered anyway', () => {
    const app = appWithPackages(imports('package:p/web.dart'), {
      packages: { p: { 'web.dart': HTML } },
      plugins: ['p'],
    });
    expect(stepsOf(app)).toEqual(['Upgrade or replace the web plugin p 1.0.0: 1 error']);
  });

  test('cuts an import that leads into a cycle, and counts the findings of parts', () => {
    const files = { 'x.dart': `${imports('y.dart')}part 'z.dart';`, 'y.dart': imports('x.dart'), 'ok.dart': '' };
    const part =
      "part of 'x.dart';\nbool f(Object o) { if (o is double) { return true; } else if (o is int) { return false; } return true; }";
    const app = appWithPackages(imports('package:a/ok.dart', 'package:a/x.dart'), {
      packages: { a: { ...files, 'z.dart': part } },
    });
    expect(stepsOf(app)).toEqual(['Upgrade a 1.0.0, or guard or remove its import at lib/main.dart:2: 1 error']);
  });

  test('follows a chain of 50,000 imports', () => {
    const app = appWithPackages(imports('package:a/0.dart'), { packages: { a: {} } });
    const lib = path.join(app, '.cache/hosted/pub.dev/a-1.0.0/lib');
    const files = Array.from({ length: 50_000 }, (_, index): [string, string] => [
      path.join(lib, `${index}.dart`),
      index < 49_999 ? imports(`${index + 1}.dart`) : HTML,
    ]);
    expect(stepsOf(app, new Map(files))).toEqual([
      'Upgrade a 1.0.0, or guard or remove its import at lib/main.dart:1: 1 error',
    ]);
  });
});
