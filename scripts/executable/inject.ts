import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Platform } from './platforms.ts';

interface Postject {
  inject(file: string, name: string, data: Buffer, options: Record<string, string>): Promise<void>;
}

/** The names by which Node finds its blob. */
const RESOURCE = 'NODE_SEA_BLOB';
const OPTIONS = { sentinelFuse: 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2', machoSegmentName: 'NODE_SEA' };

/** The blob breaks a binary's signature, without which macOS on arm64 starts nothing. Only a Mac has the tool to sign. */
export function lacksSignature({ os }: Platform): boolean {
  return os === 'darwin' && process.platform !== 'darwin';
}

/** Writes a copy of Node's binary that runs the blob. `output` is replaced whole or not at all. */
export async function inject(node: string, blob: Buffer, platform: Platform, output: string): Promise<void> {
  const postject: Postject = createRequire(import.meta.url)('postject');
  const signs = platform.os === 'darwin' && !lacksSignature(platform);
  const draft = `${output}.${process.pid}.tmp`;
  fs.mkdirSync(path.dirname(output), { recursive: true });
  try {
    fs.copyFileSync(node, draft);
    fs.chmodSync(draft, 0o755);
    if (signs) execFileSync('codesign', ['--remove-signature', draft]);
    await postject.inject(draft, RESOURCE, blob, OPTIONS);
    if (signs) execFileSync('codesign', ['--sign', '-', draft]);
    fs.renameSync(draft, output);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
