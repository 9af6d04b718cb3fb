// Holds imports against the table of layers.
import path from 'node:path';
import { LAYERS, RESTRICTIONS } from './table.ts';

/** Static and dynamic imports and re-exports, of values and of types. */
const IMPORT = /(?:\b(?:from|import)\s*|\b(?:import|require|getBuiltinModule)\(\s*)(['"`])([^'"`\n]+)\1/g;

function isIn(file: string, part: string): boolean {
  return file === part || file.startsWith(`${part}/`);
}

function placeOf(file: string): { part: string; row: number } | undefined {
  const row = LAYERS.findIndex((parts) => parts.some((part) => isIn(file, part)));
  const part = LAYERS[row]?.find((one) => isIn(file, one));
  return part === undefined ? undefined : { part, row };
}

/** Undefined for the files directly in `rules`, which all rules share and which may list them all. */
function ruleOf(file: string): string | undefined {
  return /^rules\/([^/]+)\//.exec(file)?.[1];
}

function orderViolation(file: string, target: string): string | undefined {
  const [from, to] = [placeOf(file), placeOf(target)];
  if (!from || !to) return undefined;
  if (from.part !== to.part && to.row <= from.row) return `${to.part} is not below ${from.part}.`;
  const [rule, other] = [ruleOf(file), ruleOf(target)];
  if (rule && other && rule !== other) return 'A rule imports no other rule. Move what they share to src/semantics.';
  return undefined;
}

/** One line for each forbidden import. `file` is a path from the repository's root, with forward slashes. */
export function violationsIn(file: string, text: string): string[] {
  if (!placeOf(file)) return [`${file}: It is in no layer. Add its folder to scripts/layers/table.ts.`];
  return [...text.matchAll(IMPORT)].flatMap(({ 2: specifier, index }) => {
    // Strings hold Dart code, whose imports look the same.
    if (specifier.endsWith('.dart')) return [];
    const isFile = specifier.startsWith('.');
    const target = isFile ? path.posix.join(path.posix.dirname(file), specifier) : specifier;
    const reason =
      RESTRICTIONS.find((one) => one.target.test(target) && one.bannedIn.test(file))?.reason ??
      (isFile ? orderViolation(file, target) : undefined);
    return reason ? [`${file}:${text.slice(0, index).split('\n').length} imports ${target}: ${reason}`] : [];
  });
}
