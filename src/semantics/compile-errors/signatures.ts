// Declarations that stop compiling when a type in them means something else.
import { has, Modifier } from '../../syntax/declaration-ast.ts';
import { lookupSuperConstructor } from '../../types/constructors.ts';
import type { Member } from '../../types/member.ts';
import { superConstructorName } from '../../types/member-types.ts';
import { counterpartOf, resolveType } from '../../types/resolve-type.ts';
import { spell } from '../../types/spell.ts';
import { isNonNullable, isSubtype } from '../../types/subtype.ts';
import { type DartType, NEVER } from '../../types/type.ts';
import { type CompileError, tokenAt } from './compile-error.ts';
import { isPartlyUnknown } from './unread-code.ts';

function rejectsNull(type: DartType | undefined): boolean {
  return type !== undefined && !isPartlyUnknown(type) && isNonNullable(type);
}

function missingDefaults(member: Member): CompileError[] {
  const { node, owner, type } = member;
  if (!('parameters' in node) || type.kind !== 'function' || has(node, Modifier.External)) return [];
  if (node.kind === 'constructor' ? node.redirect : !node.body) return [];
  const toSuper = node.parameters.filter(({ forwardsTo }) => forwardsTo === 'super');
  const target =
    node.kind === 'constructor' && owner && toSuper.length > 0
      ? lookupSuperConstructor(owner, superConstructorName(node))?.type
      : undefined;
  return node.parameters.flatMap((parameter, index): CompileError[] => {
    if (parameter.isRequired || parameter.defaultValue) return [];
    // A `super.x` inherits the default of an optional parameter.
    const mayInherit = parameter.forwardsTo === 'super';
    if (mayInherit && !(target && counterpartOf(parameter, toSuper.indexOf(parameter), target)?.isRequired)) return [];
    const message = `the optional parameter '${parameter.name}' cannot be null, so it needs a default value`;
    return rejectsNull(counterpartOf(parameter, index, type)?.type)
      ? [{ kind: 'declaration', place: parameter, message }]
      : [];
  });
}

function missingInitializer({ node, name, isInstanceMember, owner, type }: Member): string | undefined {
  if (node.kind !== 'variable' || node.initializer || node.isPrimary || !node.type) return undefined;
  if (has(node, Modifier.Late | Modifier.External | Modifier.Abstract) || !rejectsNull(type)) return undefined;
  // Which constructor sets a field does not depend on any other library.
  if (isInstanceMember && owner?.constructors.size !== 0) return undefined;
  return `'${name}' cannot be null, so it needs an initial value`;
}

function wrongResultType({ node, scope }: Member): string | undefined {
  if (!('body' in node) || !node.returnType || !(node.body?.isAsync || node.body?.isGenerator)) return undefined;
  const given = node.body.isGenerator ? (node.body.isAsync ? 'Stream' : 'Iterable') : 'Future';
  const returns = resolveType(node.returnType, scope);
  return isPartlyUnknown(returns) || isSubtype(scope.world.core(given, NEVER), returns)
    ? undefined
    : `this function gives a '${given}', which is no '${spell(returns)}'`;
}

export function signatureErrors(member: Member): CompileError[] {
  const message = missingInitializer(member) ?? wrongResultType(member);
  const place = tokenAt(member.node.nameToken);
  return message ? [{ kind: 'declaration', place, message }] : missingDefaults(member);
}
