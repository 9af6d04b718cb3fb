import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { runAnalysis } from '../../src/check/run-analysis.ts';
import { planCuts } from '../../src/plan/cuts.ts';
import { planOf } from '../../src/report/plan.ts';
import { describeStep } from '../../src/report/step-wording.ts';
import { appWith, folderWith, wasmcheck } from '../cli/harness.ts';
import { appWithPackages, HTML, imports, tangledApp } from '../cli/projects.ts';

function stepsOf(cwd, overlay?) {
  const { report, program } = runAnalysis({ cwd, cache: false, overlay });
  return planCuts(program(), report.findings).map((step) => describeStep(step, program().project));
}

describe('the plan', () => {
  test('ends the text report, largest cut first', () => {
    expect(wasmcheck(tangledApp()).stdout.split('\n').slice(-9, -2)).toEqual([
      'Plan: 4 steps for 4 packages (`wasmcheck why PACKAGE` shows what brings one in)',
      '  1. Upgrade share 1.0.0, or replace it (version bump, or replacement): clears blockers in win. If no release is clean, run `wasmcheck patch win`',
      '  2. Upgrade chart 1.0.0, or guard or remove its import at lib/main.dart:3 (version bump, or edit of your code): clears blockers. If no release is clean, run `wasmcheck patch chart`',
      '  3. Upgrade storage_web 1.0.0, a web plugin that comes with storage, or replace it (version bump, or replacement): clears blockers. If no release is clean, run `wasmcheck patch storage_web`',
      '  4. Run `wasmcheck fix --unsafe` on your own code (migration): clears a blocker',
      "  `wasmcheck upgrade` finds the versions that clear your dependencies' errors.",
      '',
    ]);
  });

  test('leaves out what is suppressed', () => {
    const app = tangledApp({ 'wasmcheck.yaml': 'ignore:\n  - { package: win, reason: Being replaced. }\n' });
    expect(wasmcheck(app).stdout).toContain('  1. Upgrade chart');
  });

  test('folds the steps for risks in a long plan, and none for a blocker', () => {
    const names = [...'abcdefgh'];
    const appOf = (source) =>
      appWithPackages(names.map((name) => `export 'package:${name}/x.dart';\n`).join(''), {
        packages: Object.fromEntries(names.map((name) => [name, { 'x.dart': source(name) }])),
      });
    const risky = appOf((name) => `import 'dart:js_interop';\nbool ${name}(JSAny value) => value is bool;`);
    expect(wasmcheck(risky).stdout).toContain('\n  ... and 3 smaller steps: f, g, h\n');
    expect(wasmcheck(risky, '--verbose').stdout).toContain('\n  8. Upgrade h');
    expect(wasmcheck(appOf(() => HTML)).stdout).toContain('\n  8. Upgrade h');
  });

  test.each([
    [`git/a-${'0'.repeat(40)}`, 'Move the git dependency a 1.0.0 to a mended commit, or', 'In a git dependency'],
    ['elsewhere/a', 'Mend the path dependency a 1.0.0, or', 'In a path dependency outside your repository'],
    ['app/packages/a', 'Run `wasmcheck fix --unsafe` on your package a (migration)', 'Use package:web'],
  ])('fits the step and the advice to a package in %s', (folder, step, advice) => {
    const entry = (name, rootUri) => ({ name, rootUri, packageUri: 'lib/', languageVersion: '3.6' });
    const packages = [entry('app', '../'), entry('a', `../../${folder}`)];
    const root = folderWith({
      'app/.git/HEAD': '',
      'app/pubspec.yaml': 'name: app\n',
      'app/.dart_tool/package_config.json': JSON.stringify({ configVersion: 2, packages }),
      'app/lib/main.dart': imports('package:a/a.dart'),
      [`${folder}/pubspec.yaml`]: 'name: a\nversion: 1.0.0\n',
      [`${folder}/lib/a.dart`]: HTML,
    });
    const { stdout } = wasmcheck(path.join(root, 'app'));
    expect(stdout).toContain(`\n  ${step}`);
    expect(stdout).toContain(`dart-html (0): ${advice}`);
    expect(stdout).not.toMatch(/upgrade/i);
  });

  test('has one step for a package with a legacy condition and a blocker of its own', () => {
    const share = {
      'x.dart': `${HTML}export 'io.dart' if (dart.library.html) 'web.dart';`,
      'io.dart': imports('dart:ffi'),
      'web.dart': '',
    };
    const { stdout } = wasmcheck(appWithPackages(imports('package:share/x.dart'), { packages: { share } }));
    expect(stdout).toContain('This lets in 1 blocker in share');
    expect(stdout).toMatch(
      /Plan: 1 step .*\n {2}Upgrade share 1.0.0 past its legacy condition .*: clears blockers\. If no release is clean, run `wasmcheck patch share`\n/,
    );
  });

  test('puts one blocker, then a failure and a dead feature, before many risks', () => {
    const names = ['risky', 'dead', 'failing', 'blocked'];
    const app = appWithPackages(imports(...names.map((name) => `package:${name}/x.dart`)), {
      packages: Object.fromEntries(names.map((name) => [name, { 'x.dart': HTML }])),
    });
    const { report, program } = runAnalysis({ cwd: app, cache: false });
    const of = (name, fields) => ({ ...report.findings.find((one) => one.package === name), ...fields });
    const findings = [
      ...[1, 2, 3].map((line) => of('risky', { impact: 'runtime', line })),
      of('dead', { impact: 'runtime', severity: 'warning', caught: true }),
      of('failing', { impact: 'runtime', certain: true }),
      of('blocked', {}),
    ];
    const steps = planOf({ findings }, { failOn: 'broken', program });
    expect(steps.map((step) => describeStep(step, program().project).replace(/ 1\.0\.0.*:/, ':'))).toEqual([
      'Upgrade blocked: clears a blocker. If no release is clean, run `wasmcheck patch blocked`',
      'Upgrade failing: clears a certain failure. If no release is clean, run `wasmcheck patch failing`',
      'Upgrade dead: clears a dead feature. If no release is clean, run `wasmcheck patch dead`',
      'Upgrade risky: clears risks. If no release is clean, run `wasmcheck patch risky`',
    ]);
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
    expect(stepsOf(app)).toEqual([
      'Upgrade win 1.0.0, or change what imports it (a, b) (version bump): clears a blocker. If no release is clean, run `wasmcheck patch win`',
    ]);
  });

  test('does not cut the import of a plugin that is registered anyway', () => {
    const app = appWithPackages(imports('package:p/web.dart'), {
      packages: { p: { 'web.dart': HTML } },
      plugins: ['p'],
    });
    expect(stepsOf(app)).toEqual([
      'Upgrade p 1.0.0, a web plugin, or replace it (version bump, or replacement): clears a blocker. If no release is clean, run `wasmcheck patch p`',
    ]);
  });

  test('cuts an import that leads into a cycle, and counts the findings of parts', () => {
    const files = { 'x.dart': `${imports('y.dart')}part 'z.dart';`, 'y.dart': imports('x.dart'), 'ok.dart': '' };
    const part =
      "part of 'x.dart';\nbool f(Object o) { if (o is double) { return true; } else if (o is int) { return false; } return true; }";
    const app = appWithPackages(imports('package:a/ok.dart', 'package:a/x.dart'), {
      packages: { a: { ...files, 'z.dart': part } },
    });
    expect(stepsOf(app)).toEqual([
      'Upgrade a 1.0.0, or guard or remove its import at lib/main.dart:2 (version bump, or edit of your code): clears a never-called finding',
    ]);
  });

  test('follows a chain of 50,000 imports', () => {
    const app = appWithPackages(imports('package:a/0.dart'), { packages: { a: {} } });
    const lib = path.join(app, '.cache/hosted/pub.dev/a-1.0.0/lib');
    const files = Array.from({ length: 50_000 }, (_, index): [string, string] => [
      path.join(lib, `${index}.dart`),
      index < 49_999 ? imports(`${index + 1}.dart`) : HTML,
    ]);
    expect(stepsOf(app, new Map(files))).toEqual([
      'Upgrade a 1.0.0, or guard or remove its import at lib/main.dart:1 (version bump, or edit of your code): clears a blocker. If no release is clean, run `wasmcheck patch a`',
    ]);
  });
});
