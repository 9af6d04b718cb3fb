import { isAllowed } from '../../src/semantics/interop/boundary-types.ts';
import { plainBodyOf } from '../../src/syntax/plain-externals.ts';
import type { ClassInfo } from '../../src/types/class-info.ts';
import { resolveType } from '../../src/types/resolve-type.ts';
import type { TypedContext } from '../rule.ts';

/** For each file, the hashes of the type names that are allowed in it. */
const allowedWords: WeakMap<TypedContext, Set<number>> = new WeakMap();

/** Whether no member of an extension type can be at fault, as told without parsing any. False means only "look". */
export function hasOnlySoundMembers(context: TypedContext, info: ClassInfo): boolean {
  const { tokens } = context.file.unit;
  const typeNames = info.typeParameters.length === 0 ? plainBodyOf(context.file.unit, info.node)?.typeNames : undefined;
  if (!typeNames) return false;
  const allowed = allowedWords.get(context) ?? new Set();
  allowedWords.set(context, allowed);
  for (const start of typeNames) {
    if (allowed.has(tokens.values[start])) continue;
    // What is allowed at its bounds is allowed with any arguments.
    const name = tokens.lexeme(start);
    const type = resolveType(
      { kind: 'namedType', start, end: start + 1, prefix: undefined, name, typeArguments: undefined, nullable: false },
      info.scope,
    );
    if (!isAllowed(type)) return false;
    allowed.add(tokens.values[start]);
  }
  return true;
}
