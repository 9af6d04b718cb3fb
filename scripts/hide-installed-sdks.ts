import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const SDK_COMMAND = /^(?:dart|flutter)(?:\.(?:exe|bat|cmd))?$/i;

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

/** A PATH that leads to the same commands, but for `dart` and `flutter`. It keeps its links in `scratch`. */
export function pathWithoutSdks(searchPath: string, scratch: string): string {
  const folders = searchPath.split(path.delimiter).flatMap((folder, index) => {
    const names = namesIn(folder);
    if (!names.some((name) => SDK_COMMAND.test(name))) return [folder];
    // There links need a privilege, and an SDK shares no folder with the system's commands.
    if (process.platform === 'win32') return [];
    const links = path.join(scratch, String(index));
    fs.mkdirSync(links);
    for (const name of names.filter((other) => !SDK_COMMAND.test(other)))
      fs.symlinkSync(path.resolve(folder, name), path.join(links, name));
    return [links];
  });
  return folders.join(path.delimiter);
}

/** vitest's global setup: a check goes by the machine's Dart where a project names none, and a test must not. */
export function setup(): () => void {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'wasmcheck-path-'));
  process.env.PATH = pathWithoutSdks(process.env.PATH ?? '', scratch);
  delete process.env.DART_SDK;
  delete process.env.FLUTTER_ROOT;
  return () => fs.rmSync(scratch, { recursive: true });
}
