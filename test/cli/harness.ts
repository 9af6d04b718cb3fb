import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { installedPath } from '../../src/project/installation.ts';

export const BIN = installedPath('bin', 'wasmcheck.cjs');

/** A folder with these files, which lasts as long as the test. */
export function folderWith(files: Record<string, string> = {}): string {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'wasmcheck-cli-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

/** An app as `pub get` leaves it, whose lib/main.dart begins with `source`. */
export function appWith(source: string, files: Record<string, string> = {}): string {
  const packages = [{ name: 'app', rootUri: '../', packageUri: 'lib/', languageVersion: '3.6' }];
  return folderWith({
    'pubspec.yaml': 'name: app\nenvironment:\n  sdk: ^3.6.0\n',
    '.dart_tool/package_config.json': JSON.stringify({ configVersion: 2, packages }),
    'lib/main.dart': `${source}\nvoid main() {}\n`,
    ...files,
  });
}

export function node(cwd: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8', maxBuffer: 1 << 28 });
  return { status, stdout, stderr };
}

export function wasmcheck(cwd: string, ...args: string[]) {
  return node(cwd, BIN, ...args);
}
