// Finds or makes a build of wasmcheck, and has it check a project.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { Report } from '../../src/findings/schema.ts';
import { installedPath } from '../../src/project/installation.ts';
import { UsageError } from '../../src/project/model.ts';

const MAX_OUTPUT_BYTES = 2 ** 30;

function run(cwd: string, command: string, args: readonly string[], failure: string): string {
  // On Windows, npm is a batch file.
  const shell = command === 'npm' && process.platform === 'win32';
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, shell, encoding: 'utf8' });
  if (status !== 0) throw new UsageError(`${failure}\n${error?.message ?? stdout + stderr}`.trim());
  return stdout.trim();
}

/** The script that starts the build in a folder. */
export function commandIn(folder: string): string {
  const manifest = path.join(folder, 'package.json');
  const bin: unknown = fs.existsSync(manifest) && JSON.parse(fs.readFileSync(manifest, 'utf8')).bin?.wasmcheck;
  if (typeof bin === 'string' && fs.existsSync(path.join(folder, 'dist'))) return path.join(folder, bin);
  throw new UsageError(`${folder} holds no build of wasmcheck. Name a checkout in which \`npm run build\` has run.`);
}

/** Builds a revision of this repository in an empty folder. The checkout and its `.git` are only read. */
export function buildRevision(revision: string, folder: string): void {
  const checkout = installedPath();
  const unknown = `${revision} is neither a folder nor a revision. Name a built checkout, a commit, a branch or a tag.`;
  const commit = run(
    checkout,
    'git',
    ['rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{commit}`],
    unknown,
  );
  const failure = `Cannot build ${revision}. Build it in a folder yourself, and name that.`;
  run(checkout, 'git', ['archive', `--output=${path.join(folder, 'source.tar')}`, commit], failure);
  run(folder, 'tar', ['-xf', 'source.tar'], failure);
  const [ours, theirs] = [checkout, folder].map((root) => path.join(root, 'package-lock.json'));
  if (fs.existsSync(theirs) && fs.readFileSync(ours).equals(fs.readFileSync(theirs)))
    fs.symlinkSync(path.join(checkout, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  else run(folder, 'npm', ['ci', '--include=dev', '--ignore-scripts'], failure);
  run(folder, 'npm', ['run', '--silent', 'build'], failure);
}

/** The report, or what the command said in its place. */
export function reportOf(command: string, project: string, flags: readonly string[]): Report | string {
  const { stdout, stderr, error } = spawnSync(process.execPath, [command, '--json', '--no-cache', ...flags], {
    cwd: project,
    encoding: 'utf8',
    maxBuffer: MAX_OUTPUT_BYTES,
  });
  try {
    return JSON.parse(stdout) as Report;
  } catch {
    return error?.message ?? (stderr.trim() || 'It printed no report.');
  }
}
