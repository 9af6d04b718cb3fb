// The projects that the benchmark runs on, both in a scratch folder.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { packageConfigPath } from '../../src/project/package-config.ts';
import { writeAtomically } from '../../src/project/write-atomically.ts';

interface PackageConfig {
  packages: { rootUri: string }[];
}

/** A copy that can be edited. Packages outside the project stay where they are. */
export function copyProject(from: string, configFile: string, to: string): void {
  fs.cpSync(from, to, {
    recursive: true,
    filter: (file) => !/^(?:build|\.git|\.dart_tool.wasmcheck)$/.test(path.relative(from, file)),
  });
  const config: PackageConfig = JSON.parse(fs.readFileSync(configFile, 'utf8'));
  const [oldRoot, newRoot] = [from, to].map((folder) => pathToFileURL(folder).href);
  for (const entry of config.packages) {
    const { href } = new URL(entry.rootUri, pathToFileURL(configFile));
    entry.rootUri = `${href}/`.startsWith(`${oldRoot}/`) ? newRoot + href.slice(oldRoot.length) : href;
  }
  writeAtomically(packageConfigPath(to), JSON.stringify(config));
}

/** Adds a statement to the body of `main`, each time that it is called. */
export function editorOf(file: string): () => void {
  const body = /\bmain\([^)]*\)\s*(?:async\s*)?\{/;
  if (!body.test(fs.readFileSync(file, 'utf8')))
    throw new Error(`The benchmark edits ${path.basename(file)}, which needs a main with a block body.`);
  return () => fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(body, '$& 0;'));
}

function generatedLibrary(index: number, count: number): string {
  const imports = [index * 2 + 1, index * 2 + 2]
    .filter((other) => other < count)
    .map((other) => `import 'library_${other}.dart';`);
  const methods = Array.from(
    { length: 40 },
    (_, method) =>
      `  /// Sums the weights above a limit.\n  int sum${method}(List<int> weights) => weights.where((it) => it > ${method}).fold(0, (a, b) => a + b);`,
  );
  const interop = `extension type Handle${index}._(JSObject _) implements JSObject {
  external JSAny? get value;
  bool get isText => value is String;
}`;
  const usesInterop = index % 10 === 0;
  return [
    ...(usesInterop ? ["import 'dart:js_interop';"] : []),
    ...imports,
    `class Model${index} {`,
    ...methods,
    '}',
    usesInterop ? interop : '',
  ].join('\n');
}

/** An app of `count` libraries, of which every tenth uses interop and has a finding. */
export function generateProject(folder: string, count: number): void {
  const packages = [{ name: 'generated', rootUri: '../', packageUri: 'lib/', languageVersion: '3.6' }];
  writeAtomically(path.join(folder, 'pubspec.yaml'), 'name: generated\n');
  writeAtomically(
    path.join(folder, '.dart_tool', 'package_config.json'),
    JSON.stringify({ configVersion: 2, packages }),
  );
  writeAtomically(path.join(folder, 'lib', 'main.dart'), "import 'library_0.dart';\nvoid main() {}\n");
  for (let index = 0; index < count; index++)
    fs.writeFileSync(path.join(folder, 'lib', `library_${index}.dart`), generatedLibrary(index, count));
}
