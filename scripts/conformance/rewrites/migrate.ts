// Lays the programs out as one package, and migrates it.
import { subscribe } from 'node:diagnostics_channel';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { z } from 'zod';
import type { Idiom } from '../../../src/fix/migrate/mapping/idioms.ts';
import { writeChanges } from '../../../src/fix/own-files.ts';
import { planFixes } from '../../../src/fix/plan-fixes.ts';
import { PACKAGE_CONFIG } from '../../judge/layout.ts';
import { sdkFolder } from '../../judge/tools.ts';
import { createApp } from '../../scratch-app.ts';
import { SDK } from './compile.ts';
import type { Program } from './programs.ts';

const PACKAGE = z.looseObject({ name: z.string(), rootUri: z.string() });
type Package = z.infer<typeof PACKAGE>;

/** package:web and package:js of a package config, and package:meta, which older releases of js import. */
export function packagesIn(config: string): Package[] {
  return z
    .object({ packages: z.array(PACKAGE) })
    .parse(JSON.parse(fs.readFileSync(config, 'utf8')))
    .packages.filter(({ name }) => ['web', 'js', 'meta'].includes(name))
    .map((one) => ({ ...one, rootUri: new URL(one.rootUri, pathToFileURL(config)).href }));
}

export function layOut(folder: string, programs: readonly Program[], packages: readonly Package[]): string {
  const app = { name: 'app', rootUri: '../', packageUri: 'lib/', languageVersion: '3.4' };
  const dependencies = packages.map(({ name }) => `${name}: any`).join(', ');
  createApp(folder, {
    'pubspec.yaml': `name: app\nenvironment:\n  sdk: ^3.4.0\ndependencies: {${dependencies}}\n`,
    [PACKAGE_CONFIG]: JSON.stringify({ configVersion: 2, packages: [app, ...packages] }),
    ...Object.fromEntries(programs.map(({ name, source }) => [`lib/${name}.dart`, source])),
  });
  return folder;
}

export interface Migration {
  /** What is left for a person, by program. */
  marked: Map<string, string>;
  /** The programs that each idiom was used in. */
  idioms: Map<Idiom, Set<string>>;
}

export async function migrate(folder: string): Promise<Migration> {
  const nameOf = (file: string): string => path.basename(file, '.dart');
  const idioms: Migration['idioms'] = new Map();
  subscribe('wasmcheck:idiom', (message) => {
    const taken = message as { idiom: Idiom; path: string };
    idioms.set(taken.idiom, (idioms.get(taken.idiom) ?? new Set<string>()).add(nameOf(taken.path)));
  });
  const plan = await planFixes({ cwd: folder, sdk: sdkFolder(SDK), unsafe: true });
  writeChanges(plan.changes);
  const marked = new Map(plan.left.map((one) => [nameOf(one.path), one.reason]));
  for (const file of fs.readdirSync(path.join(folder, 'lib'))) {
    const todos = fs.readFileSync(path.join(folder, 'lib', file), 'utf8').match(/TODO\(wasmcheck\).*/g);
    if (todos) marked.set(nameOf(file), todos.join('\n  '));
  }
  return { marked, idioms };
}
