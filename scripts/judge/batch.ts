// Many programs as one, since a compiler takes longer to start than to compile any of them.
import fs from 'node:fs';
import { createApp, scratchFolder } from '../scratch-app.ts';
import type { Program } from './claims.ts';
import { dependenciesOf, layOut, locate, PACKAGE_CONFIG } from './layout.ts';
import type { SdkName } from './results.ts';
import { dart, type Exit } from './tools.ts';

const MOST_IN_A_BATCH = 200;

/** Two programs could mean different things by one dependency's name, and only a plain `main` is easy to call. */
function needsOwnBatch(program: Program): boolean {
  const hasPlainMain = /^(void|Future<void>) main\(\)/m.test(program.files['main.dart']);
  return 'alone' in program.options || dependenciesOf(program).length > 0 || !hasPlainMain;
}

export function intoBatches(programs: readonly Program[]): Program[][] {
  const shared = programs.filter((program) => !needsOwnBatch(program));
  const batches = programs.filter(needsOwnBatch).map((program) => [program]);
  for (let at = 0; at < shared.length; at += MOST_IN_A_BATCH) batches.unshift(shared.slice(at, at + MOST_IN_A_BATCH));
  return batches;
}

export function halves<Item>(items: readonly Item[]): Item[][] {
  return [items.slice(0, items.length >> 1), items.slice(items.length >> 1)];
}

/** What stands in the record for an error that the program does not catch. Its text changes with every build. */
export const THROWS = '(throws)';

/** It calls the `main` that JavaScript picks, so that the compiler keeps them all. */
function rootLibrary(names: readonly string[]): string {
  return `import 'dart:async';
import 'dart:js_interop';
${names.map((name) => `import 'package:${name}/main.dart' as ${name};`).join('\n')}
@JS()
external int get chosenProgram;
void main() => runZonedGuarded(() {
${names.map((name, index) => `  if (chosenProgram == ${index}) ${name}.main();`).join('\n')}
}, (_, _) => print('${THROWS}'));
`;
}

export class Batch {
  readonly folder: string = scratchFolder('judge');
  private readonly packages: ReadonlyMap<string, Program>;

  private constructor(
    readonly programs: readonly Program[],
    readonly sdk: SdkName,
  ) {
    this.packages = new Map(programs.map((one, index) => [programs.length === 1 ? 'app' : `app${index}`, one]));
    // The dry run lints only the files below an analysis_options.yaml.
    const shared = { 'pubspec.yaml': 'name: batch\n', 'analysis_options.yaml': '' };
    createApp(this.folder, { ...layOut(this.packages, sdk), ...shared, 'root.dart': rootLibrary(this.names) });
  }

  static async with<Value>(
    programs: readonly Program[],
    sdk: SdkName,
    use: (batch: Batch) => Promise<Value>,
  ): Promise<Value> {
    const batch = new Batch(programs, sdk);
    try {
      return await use(batch);
    } finally {
      fs.rmSync(batch.folder, { recursive: true, force: true });
    }
  }

  get names(): string[] {
    return [...this.packages.keys()];
  }

  /** A single program is its own entry point, unless it is to be run. */
  compile(target: 'js' | 'wasm', flags: readonly string[], isForRunning = false): Promise<Exit> {
    const entry = this.programs.length === 1 && !isForRunning ? 'app/lib/main.dart' : 'root.dart';
    const output = target === 'js' ? 'out.cjs' : 'out.wasm';
    return dart(
      this.sdk,
      ['compile', target, ...flags, `--packages=${PACKAGE_CONFIG}`, entry, '-o', output],
      this.folder,
    );
  }

  /** Sorts what a tool said by program. `describe` gets each message with its file as the program names it. */
  byProgram(
    messages: Iterable<RegExpMatchArray>,
    describe: (file: string, message: Record<string, string>) => string,
  ): Map<Program, string[]> {
    const sorted = new Map<Program, Set<string>>();
    for (const { groups = {} } of messages) {
      const home = locate(groups.file, (name) => this.packages.has(name));
      const program = home && (this.programs.length === 1 ? this.programs[0] : this.packages.get(home.owner));
      if (program) sorted.set(program, (sorted.get(program) ?? new Set<string>()).add(describe(home.file, groups)));
    }
    const inOrder = new Intl.Collator('en', { numeric: true }).compare;
    return new Map([...sorted].map(([program, said]) => [program, [...said].sort(inOrder)]));
  }
}
