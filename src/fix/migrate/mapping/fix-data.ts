// Reads the renames in Dart's data-driven fixes: https://dart.dev/go/data-driven-fixes
import path from 'node:path';
import { z } from 'zod';
import { Documents } from '../../../project/documents.ts';
import { Files } from '../../../project/files.ts';
import { type Package, UsageError } from '../../../project/model.ts';
import { isDomUri, PACKAGE_WEB } from './legacy.ts';

const CURE = 'Correct it; https://dart.dev/go/data-driven-fixes has the format.';
const NAME = /^[A-Za-z_$][\w$]*$/;
const KINDS = [
  'class',
  'typedef',
  'mixin',
  'enum',
  'function',
  'variable',
  'constant',
  'field',
  'getter',
  'setter',
  'method',
];
const CONTAINERS = ['inClass', 'inMixin', 'inEnum'];

const transformSchema = z.object({
  element: z.looseObject({ uris: z.array(z.string()) }).optional(),
  changes: z.array(z.object({ kind: z.string(), newName: z.string().optional() })).optional(),
});
const fixDataSchema = z.object({ version: z.literal(1), transforms: z.array(transformSchema).nullish() });

/** New names by old ones. A member's old name is `Class.member`. */
export type Renames = ReadonlyMap<string, string>;

function dataFilesOf({ lib }: Package, files: Files): string[] {
  const below = (folder: string): string[] =>
    files.list(folder).flatMap((name) => (name.endsWith('.yaml') ? path.join(folder, name) : []));
  const folder = path.join(lib, 'fix_data');
  const folders = [folder, ...files.list(folder).map((name) => path.join(folder, name))];
  return [path.join(lib, 'fix_data.yaml'), ...folders.flatMap(below)];
}

function renameIn({ element, changes = [] }: z.infer<typeof transformSchema>, owner: Package): [string, string][] {
  const uris = element?.uris.map((uri) => (uri.includes(':') ? uri : `package:${owner.name}/${uri}`));
  if (!element || !uris?.some((uri) => isDomUri(uri) || uri === PACKAGE_WEB)) return [];
  const nameUnder = (keys: readonly string[]): string | undefined =>
    keys.map((key) => element[key]).find((value) => typeof value === 'string');
  const [name, container] = [nameUnder(KINDS), nameUnder(CONTAINERS)];
  const newName = changes.find(({ kind }) => kind === 'rename')?.newName ?? '';
  return name && NAME.test(newName) ? [[container ? `${container}.${name}` : name, newName]] : [];
}

/** The renames that concern `dart:html` or `package:web`. A later package overrides an earlier one. */
export function readRenames(packages: readonly Package[]): Renames {
  const documents = new Documents(new Files());
  const renamesOf = (file: string, owner: Package): [string, string][] => {
    const fields = documents.yaml(file, CURE);
    const [problem] = documents.problems;
    if (problem) throw new UsageError(problem.line ? `Line ${problem.line} of ${problem.message}` : problem.message);
    if (!fields) return [];
    const { data, error } = fixDataSchema.safeParse(fields);
    if (data) return (data.transforms ?? []).flatMap((transform) => renameIn(transform, owner));
    const [issue] = error.issues;
    throw new UsageError(`${file} is malformed at ${issue.path.join('.')} (${issue.message}). ${CURE}`);
  };
  return new Map(
    packages.flatMap((owner) => dataFilesOf(owner, documents.files).flatMap((file) => renamesOf(file, owner))),
  );
}
