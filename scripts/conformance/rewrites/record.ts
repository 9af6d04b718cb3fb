// Which program reaches each idiom, kept so that `npm test` can tell without a Dart SDK.
import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { IDIOMS, type Idiom } from '../../../src/fix/migrate/mapping/idioms.ts';
import type { Program } from './programs.ts';

const FILE = path.join(import.meta.dirname, 'idioms.json');

export function labelOf({ old, when, to, todo }: Idiom): string {
  return `${old}${when ? ` (${when})` : ''}: ${todo ? 'TODO' : (to ?? 'helper')}`;
}

export function writeRecord(programs: readonly Program[], reached: ReadonlyMap<Idiom, ReadonlySet<string>>): void {
  const entries = IDIOMS.map((idiom) => [
    labelOf(idiom),
    programs.find(({ name }) => reached.get(idiom)?.has(name))?.name,
  ]);
  fs.writeFileSync(FILE, `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`);
}

/** The name of a program, by the label of an idiom. */
export function readRecord(): Record<string, string> {
  return z.record(z.string(), z.string()).parse(JSON.parse(fs.readFileSync(FILE, 'utf8')));
}
