import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Text by relative path. */
export type AppFiles = Record<string, string>;

export function scratchFolder(purpose: string): string {
  return fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), `wasmcheck-${purpose}-`)));
}

/** Writes a package named `app`, as `pub get` leaves it. */
export function createApp(folder: string, files: AppFiles): void {
  const packages = [{ name: 'app', rootUri: '../', packageUri: 'lib/' }];
  const config = JSON.stringify({ configVersion: 2, packages });
  const all: AppFiles = { 'pubspec.yaml': 'name: app\n', '.dart_tool/package_config.json': config, ...files };
  for (const [name, text] of Object.entries(all)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
}
