import { createHash } from 'node:crypto';
import { identitiesOf, keyOf } from '../findings/identity.ts';
import type { Finding } from '../findings/schema.ts';
import type { RenderContext } from './formats.ts';

/** A short name for each key. Keys that are alike are told apart by their order. */
export function fingerprintsOfKeys(keys: readonly string[]): string[] {
  const counts = new Map<string, number>();
  return keys.map((key) => {
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return `${createHash('sha256').update(key).digest('hex').slice(0, 16)}:${counts.get(key)}`;
  });
}

/** What stays the same of each finding when its lines move, as in a baseline's entries. */
export function lastingKeysOf(findings: readonly Finding[], { root, sources }: RenderContext): string[] {
  return identitiesOf(findings, root, sources.linesOf).map(keyOf);
}
