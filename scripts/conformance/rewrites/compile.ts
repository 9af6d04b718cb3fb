// Compiles many programs into one build, which runs the one that the page's query names.
import fs from 'node:fs';
import path from 'node:path';
import { PACKAGE_CONFIG } from '../../judge/layout.ts';
import type { SdkName } from '../../judge/results.ts';
import { dart } from '../../judge/tools.ts';

export const SDK: SdkName = '3.12';
/** Printed when a program's `main` has completed. */
export const END = '(end)';

export interface Build {
  folder: string;
  target: 'js' | 'wasm';
  /** The compiler's error for each program that had to be left out. */
  rejected: Map<string, string>;
}

function entryPoint(names: readonly string[]): string {
  return `${names.map((name, index) => `import 'package:app/${name}.dart' as p${index};`).join('\n')}

final programs = <String, dynamic Function()>{${names.map((name, index) => `'${name}': p${index}.main`).join(', ')}};

void main() async {
  await programs[Uri.base.query]!();
  print('${END}');
}
`;
}

export async function compile(folder: string, target: Build['target'], names: readonly string[]): Promise<Build> {
  const rejected = new Map<string, string>();
  for (;;) {
    const included = names.filter((name) => !rejected.has(name));
    fs.writeFileSync(path.join(folder, `${target}.dart`), entryPoint(included));
    const words = ['compile', target, `--packages=${PACKAGE_CONFIG}`, '-o', `main.${target}`, `${target}.dart`];
    const { isOk, output } = await dart(SDK, words, folder);
    if (isOk) return { folder, target, rejected };
    const errors = [...output.matchAll(/([\w-]+)\.dart:\d+:\d+:\s+(Error.*)/g)].filter(([, name]) =>
      included.includes(name),
    );
    if (errors.length === 0) throw new Error(output);
    for (const [, name, error] of errors) rejected.set(name, error);
  }
}
