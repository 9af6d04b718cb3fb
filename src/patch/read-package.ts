// Reads an installed package whole.
import fs from 'node:fs';
import path from 'node:path';
import { type Package, UsageError } from '../project/model.ts';
import { isWithin, relativePath } from '../project/paths.ts';
import type { CopiedFile } from './model.ts';

/** What tools keep in a checkout. None of it is part of the package. */
const TOOL_FOLDERS = ['.git', '.dart_tool', '.symlinks', '.plugin_symlinks', '.fvm'];
const GIT_CHECKOUT = /^.*[\\/]git[\\/][^\\/]+-[0-9a-f]{40}/;

export interface PackageContent {
  files: Map<string, CopiedFile>;
  /** Links that lead nowhere, in a circle or out of the package, and special files. */
  omitted: string[];
}

/** A link becomes what it leads to. One that leaves the package could bring a private file into the repository. */
export function readPackage({ name, root }: Package, destination: string): PackageContent {
  const content: PackageContent = { files: new Map(), omitted: [] };
  const boundary = GIT_CHECKOUT.exec(root)?.[0] ?? root;
  const read = (file: string, above: readonly string[]): void => {
    if (TOOL_FOLDERS.includes(path.basename(file)) || file === destination) return;
    const stats = fs.existsSync(file) ? fs.statSync(file) : undefined;
    const real = stats && fs.realpathSync(file);
    if (!real || !isWithin(boundary, real) || above.includes(real) || !(stats.isFile() || stats.isDirectory()))
      content.omitted.push(relativePath(root, file));
    else if (stats.isFile())
      content.files.set(relativePath(root, file), { bytes: fs.readFileSync(file), mode: (stats.mode & 0o111) | 0o666 });
    else for (const child of fs.readdirSync(file).sort()) read(path.join(file, child), [...above, real]);
  };
  try {
    read(root, []);
  } catch (error) {
    const { code, path: file = root } = error as NodeJS.ErrnoException;
    throw new UsageError(`Cannot copy ${name}: ${file} cannot be read (${code}). Make it readable.`);
  }
  if (!content.files.has('pubspec.yaml'))
    throw new UsageError(`Cannot copy ${name}: ${root} has no pubspec.yaml. Run \`dart pub get\` to install it again.`);
  return content;
}

export function writeFiles(folder: string, files: Iterable<[string, CopiedFile]>): void {
  for (const [name, { bytes, mode }] of files) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, bytes, { mode });
  }
}
