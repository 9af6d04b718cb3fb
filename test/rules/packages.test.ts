// What the run-time rules make of the packages that files belong to.
import { expect, it } from 'vitest';
import { runAnalysis } from '../../src/check/run-analysis.ts';
import { folderWith } from '../cli/harness.ts';

/** The codes found in a Flutter app that depends on `plugin` and `other`. */
function codesIn(files, pluginPubspec = '') {
  const names = ['plugin', 'other', 'flutter', 'flutter_web_plugins'];
  const packages = [{ name: 'app', rootUri: '../' }, ...names.map((name) => ({ name, rootUri: `../../${name}` }))];
  const folder = folderWith({
    'app/pubspec.yaml': 'name: app\ndependencies:\n  flutter:\n    sdk: flutter\n  plugin: any\n  other: any\n',
    'app/.dart_tool/package_config.json': JSON.stringify({
      configVersion: 2,
      packages: packages.map((entry) => ({ ...entry, packageUri: 'lib/', languageVersion: '3.8' })),
    }),
    'app/lib/main.dart': "import 'package:plugin/plugin.dart'; void main() {}",
    'flutter/pubspec.yaml': 'name: flutter\n',
    'flutter_web_plugins/pubspec.yaml': 'name: flutter_web_plugins\n',
    'flutter_web_plugins/lib/flutter_web_plugins.dart': '',
    'other/pubspec.yaml': 'name: other\n',
    'plugin/pubspec.yaml': `name: plugin\n${pluginPubspec}`,
    ...files,
  });
  const { report } = runAnalysis({ cwd: `${folder}/app`, sdk: 'embedded', cache: false, enabledCodes: [116] });
  expect(report.problems).toEqual([]);
  return report.findings.map(({ code }) => code);
}

const NATIVE = "import 'dart:io'; final system = Platform.operatingSystem;";
const WEB_PLUGIN =
  'flutter:\n  plugin:\n    platforms:\n      web:\n        pluginClass: Web\n        fileName: web.dart\n';
const PLUGIN = {
  'plugin/lib/plugin.dart': "export 'linux.dart' if (dart.library.html) 'web.dart';",
  'plugin/lib/linux.dart': NATIVE,
  'plugin/lib/web.dart': 'class Web {}',
};

it('spares the native plugin beside a web plugin that Flutter registers', () => {
  expect(codesIn(PLUGIN)).toContain(115);
  expect(codesIn(PLUGIN, WEB_PLUGIN)).not.toContain(115);
});

it('follows no export into another package', () => {
  const files = { 'plugin/lib/linux.dart': "export 'package:other/other.dart';", 'other/lib/other.dart': NATIVE };
  expect(codesIn({ ...PLUGIN, ...files })).toEqual([18]);
});

it('lets a dependency implement its own classes, but not those of another', () => {
  const account = 'class Account { int _balance = 0; } int audit(Account account) => account._balance;';
  const implementing = (uri) => ({
    'plugin/lib/plugin.dart': `import '${uri}'; class Guest implements Account {}`,
    'plugin/lib/account.dart': account,
    'other/lib/account.dart': account,
  });
  expect(codesIn(implementing('account.dart'))).toEqual([]);
  expect(codesIn(implementing('package:other/account.dart'))).toEqual([116]);
});

it('reports no legacy condition for a registered web plugin, or for a stub of another package', () => {
  expect(codesIn(PLUGIN, WEB_PLUGIN)).toEqual([]);
  const stubbed = "import 'package:other/other.dart' if (dart.library.html) 'web.dart';";
  const codesWith = (web) =>
    codesIn({ 'plugin/lib/plugin.dart': stubbed, 'plugin/lib/web.dart': web, 'other/lib/other.dart': '' });
  expect(codesWith("import 'dart:async';")).toEqual([]);
  expect(codesWith("import 'dart:html';")).toEqual([18]);
});
