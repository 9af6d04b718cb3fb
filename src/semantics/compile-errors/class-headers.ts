// The supertypes that a class may not have, because of their kind, their modifiers or one another.
import type { TypeNode } from '../../syntax/ast.ts';
import { Since } from '../../syntax/dart-versions.ts';
import { has, Modifier } from '../../syntax/declaration-ast.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import { isIncomplete } from '../../types/hierarchy.ts';
import { resolveType } from '../../types/resolve-type.ts';
import { spell } from '../../types/spell.ts';
import { substituteFrom } from '../../types/substitute.ts';
import { isSameType, isSubtype } from '../../types/subtype.ts';
import { allSupertypes } from '../../types/supertypes.ts';
import type { InterfaceType } from '../../types/type.ts';
import { type CompileError, tokenAt } from './compile-error.ts';
import { isOutline, isPartlyUnknown } from './unread-code.ts';

type Clause = 'extends' | 'with' | 'implements' | 'on';

const WITHOUT_SUBTYPES = ['int', 'double', 'num', 'String', 'bool', 'FutureOr', 'Record'];
const CLOSED: Modifier = Modifier.Base | Modifier.Final;

const FORBIDDING: Readonly<Record<Clause, Modifier>> = {
  extends: Modifier.Final | Modifier.Sealed | Modifier.Interface,
  with: Modifier.Final | Modifier.Sealed | Modifier.Interface,
  implements: Modifier.Final | Modifier.Sealed | Modifier.Base,
  on: Modifier.Final | Modifier.Sealed,
};

function spellModifier(modifiers: Modifier): string {
  return Modifier[modifiers & -modifiers].toLowerCase();
}

/** Code from before Dart 3 may ignore the modifiers of the SDK's classes. */
function binds(above: ClassInfo, info: ClassInfo): boolean {
  return above.library.sdkName === undefined || info.library.version >= Since.classModifiers;
}

function mixinFault(mixin: ClassInfo, info: ClassInfo): string | undefined {
  if (mixin.node.kind === 'mixin' || has(mixin.node, Modifier.Mixin) || isOutline(mixin.library)) return undefined;
  if (mixin.library.version >= Since.classModifiers && binds(mixin, info)) return 'is no mixin or mixin class';
  const hasConstructor = [...mixin.constructors.values()].some(({ node }) => !has(node, Modifier.Factory));
  return hasConstructor ? 'has a constructor, so it cannot be mixed in' : undefined;
}

function supertypeFault(info: ClassInfo, clause: Clause, above: ClassInfo): string | undefined {
  const { kind, modifiers } = above.node;
  if (kind === 'extensionType') return `is an extension type, so it cannot be a supertype of '${info.name}'`;
  if (kind === 'enum' || WITHOUT_SUBTYPES.includes(above.coreName ?? '')) return 'can have no subtypes';
  if (kind === 'mixin' && clause === 'extends') return 'is a mixin, so it cannot be extended';
  const forbidding = above.library !== info.library && binds(above, info) ? modifiers & FORBIDDING[clause] : 0;
  if (forbidding) return `is ${spellModifier(forbidding)}, so it cannot follow '${clause}' outside its library`;
  if (clause === 'with') return mixinFault(above, info);
  if (clause !== 'implements') return undefined;
  const closed = [...allSupertypes(above.thisType).keys()].find(
    (one) => has(one.node, CLOSED) && one.library !== info.library && one.library.sdkName === undefined,
  );
  return closed && `is a subtype of the base class '${closed.name}', so it cannot be implemented`;
}

function clauseErrors(info: ClassInfo, clause: Clause, written: readonly (TypeNode | undefined)[]): CompileError[] {
  return written.flatMap((place): CompileError[] => {
    const type = place && resolveType(place, info.scope);
    if (!place || !type || type.kind === 'unknown') return [];
    const fault =
      type.kind === 'interface' && !type.nullable
        ? supertypeFault(info, clause, type.info)
        : 'is no class, so it cannot be a supertype';
    return fault ? [{ kind: 'supertype', place, message: `'${spell(type)}' ${fault}` }] : [];
  });
}

/** `base` is inherited, so that no class further below can implement the one that has it. */
function reopeningFault(info: ClassInfo): string | undefined {
  const { node, library } = info;
  if (node.kind === 'enum' || has(node, CLOSED | Modifier.Sealed) || library.version < Since.classModifiers)
    return undefined;
  const closed = info.supertypes.get().all.find((one) => has(one.info.node, CLOSED) && one.info.name[0] !== '_');
  return closed && `'${info.name}' must be base, final or sealed, as '${closed.info.name}' is base or final`;
}

function constraintFaults(info: ClassInfo): string[] {
  const { superclass, mixins } = info.supertypes.get();
  return mixins.flatMap((mixin, index) => {
    const below = [...(superclass ? [superclass] : []), ...mixins.slice(0, index)];
    return mixin.info.supertypes
      .get()
      .constraints.map((constraint) => substituteFrom(mixin, constraint))
      .filter((needed) => ![needed, ...below].some((one) => isPartlyUnknown(one)))
      .filter((needed) => below.length > 0 && !below.some((one) => isSubtype(one, needed)))
      .map((needed) => `the mixin '${mixin.info.name}' can only be applied to a '${spell(needed)}'`);
  });
}

/** A generic class can be a supertype with only one list of arguments. */
function conflictFault(info: ClassInfo): string | undefined {
  const { all, superclass, interfaces } = info.supertypes.get();
  if (info.node.superclass && interfaces.some((one) => one.info === superclass?.info))
    return `'${info.name}' both extends and implements '${superclass?.info.name}'`;
  if (all.length < 2) return undefined;
  const seen = new Map<ClassInfo, InterfaceType>();
  for (const type of all.flatMap((direct) => [...allSupertypes(direct).values()])) {
    const other = seen.getOrInsert(type.info, type);
    if (other !== type && !isPartlyUnknown(type) && !isPartlyUnknown(other) && !isSameType(type, other))
      return `'${info.name}' cannot be both a '${spell(other)}' and a '${spell(type)}'`;
  }
  return undefined;
}

export function classHeaderErrors(info: ClassInfo): CompileError[] {
  const { node } = info;
  if (node.kind === 'extension' || node.kind === 'extensionType') return [];
  const errors = [
    ...clauseErrors(info, 'extends', [node.superclass]),
    ...clauseErrors(info, 'with', node.mixins),
    ...clauseErrors(info, 'implements', node.interfaces),
    ...clauseErrors(info, 'on', node.onTypes),
  ];
  if (errors.length > 0 || isIncomplete(info)) return errors;
  return [reopeningFault(info), conflictFault(info), ...constraintFaults(info)].flatMap((message): CompileError[] =>
    message ? [{ kind: 'supertype', place: tokenAt(node.nameToken), message }] : [],
  );
}
