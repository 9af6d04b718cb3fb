import fs from 'node:fs';
import path from 'node:path';
import { installedPath } from '../../src/project/installation.ts';
import type { Bundle } from './bundles.ts';
import { NODE_VERSION } from './platforms.ts';

function licenceIn(folder: string): string | undefined {
  const files = fs.readdirSync(folder).filter((name) => /^(licen[cs]e|notice)/i.test(name));
  return files.map((name) => fs.readFileSync(path.join(folder, name), 'utf8')).join('\n') || undefined;
}

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  return `${name} ${version}\n\n${licenceIn(folder) ?? `Licence: ${license}\n`}`;
}

/** The licences of others' code in an executable, which have to go wherever it does. */
export function thirdPartyNotices(bundles: Iterable<Bundle>, nodeFolder: string): string {
  const inputs = [...bundles].flatMap((bundle) => bundle.inputs);
  const folders = inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  const libraries = [...new Set(folders)].sort().map((folder) => noticeOf(installedPath(folder)));
  const node = `Node.js ${NODE_VERSION}\n\n${licenceIn(nodeFolder) ?? 'Licence: MIT\n'}`;
  return [node, ...libraries].join(`\n${'='.repeat(80)}\n`);
}
