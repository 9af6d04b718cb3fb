import fs from 'node:fs';
import path from 'node:path';
import { planPatches } from '../../src/patch/plan-patches.ts';
import { writePatches } from '../../src/patch/write-patches.ts';
import { projectWith } from '../fix/harness.ts';
import { legacySdk } from '../fix/legacy-harness.ts';

export const LEGACY = "import 'dart:js' as js;\n\nvoid greet() {\n  js.context.callMethod('greet');\n}\n";

/** An app that calls the package `old`, which lies beside it and uses dart:js. */
export function appOnOld(files: Record<string, string> = {}): string {
  const defaults = {
    'app/pubspec.yaml': 'name: app\ndependencies:\n  old: any # Keep this.\n',
    'app/lib/main.dart': "import 'package:old/old.dart';\n\nvoid main() => greet();\n",
    'old/pubspec.yaml': 'name: old\nversion: 1.2.3\nenvironment:\n  sdk: ^3.6.0\n',
    'old/lib/old.dart': LEGACY,
  };
  return projectWith({ ...defaults, ...files }, '3.6');
}

export function planFor(app: string, names = ['old'], sdk = legacySdk()) {
  return planPatches(names, { cwd: app, sdk });
}

export async function patchApp(app: string, names?: string[]) {
  const plan = await planFor(app, names);
  writePatches(plan);
  return { ...plan, read: (file: string) => fs.readFileSync(path.join(app, file), 'utf8') };
}

/** Every file and folder below, with its text. */
export function contentsOf(folder: string): Record<string, string> {
  return Object.fromEntries(
    fs.readdirSync(folder, { recursive: true, withFileTypes: true }).map((entry) => {
      const file = path.join(entry.parentPath, entry.name);
      return [path.relative(folder, file), entry.isFile() ? fs.readFileSync(file, 'utf8') : ''];
    }),
  );
}
