import { RULES } from '../../rules/index.ts';
import { runAnalysis } from '../../src/check/run-analysis.ts';
import { readRulePage } from '../../src/project/rule-pages.ts';
import { folderWith } from '../cli/harness.ts';

export const SITE_DIAGNOSTICS = RULES.filter((rule) => rule.checkSite).flatMap((rule) => rule.diagnostics);

/** Stands in for the package, which a page's example may import. */
export const FIREBASE_AUTH = {
  'packages/firebase_auth/lib/firebase_auth.dart': `class GoogleAuthProvider {}
    class FirebaseAuth {
      static final instance = FirebaseAuth();
      void signInWithPopup(Object provider) {}
      void signInWithRedirect(Object provider) {}
    }`,
};

/** The files of a page's examples. The paragraph before each fence ends with its path, as in "`web/index.html`:". */
export function siteExamplesOf(rule: string): Record<string, string>[] {
  const [, bad, good] = readRulePage(rule).split(/^## (?:Bad|Good|Source)$/m);
  return [bad, good].map((section) => ({
    ...(section.includes('package:firebase_auth/') && FIREBASE_AUTH),
    ...Object.fromEntries(
      section.matchAll(/`([^`\s]+)`:\n\n```\w*\n(.*?)^```/gms).map(([, file, text]) => [file, text]),
    ),
  }));
}

/** A Flutter app with the stock page. Each folder under `packages/` is a dependency. */
export function flutterAppWith(files: Record<string, string>): string {
  const names = [
    ...new Set(['flutter', ...Object.keys(files).flatMap((file) => /^packages\/(\w+)\//.exec(file)?.[1] ?? [])]),
  ];
  const packages = [['app', '../'], ...names.map((name) => [name, `../packages/${name}`])].map(([name, rootUri]) => ({
    name,
    rootUri,
    packageUri: 'lib/',
    languageVersion: '3.6',
  }));
  const dependencies = names.map((name) => `  ${name}: ${name === 'flutter' ? '{sdk: flutter}' : 'any'}\n`);
  return folderWith({
    'pubspec.yaml': `name: app\nenvironment:\n  sdk: ^3.6.0\ndependencies:\n${dependencies.join('')}`,
    '.dart_tool/package_config.json': JSON.stringify({ configVersion: 2, packages }),
    ...Object.fromEntries(names.map((name) => [`packages/${name}/pubspec.yaml`, `name: ${name}\n`])),
    'lib/main.dart': 'void main() {}\n',
    'web/index.html': '<script src="flutter_bootstrap.js" async></script>\n',
    ...files,
  });
}

export function checkFlutterApp(files: Record<string, string>) {
  return runAnalysis({ cwd: flutterAppWith(files), sdk: 'embedded', cache: false }).report;
}
