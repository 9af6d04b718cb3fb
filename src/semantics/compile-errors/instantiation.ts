// Constructors of classes that can have no instances of their own.
import type { Node } from '../../syntax/ast.ts';
import { has, Modifier } from '../../syntax/declaration-ast.ts';
import type { BodyFacts } from '../../types/infer/body.ts';
import type { Member } from '../../types/member.ts';
import type { CompileError } from './compile-error.ts';
import { isOutline } from './unread-code.ts';

/** For the calls and tear-offs of constructors in a member's code, or the target of a redirecting factory. */
export function instantiationErrors(member: Member, facts: BodyFacts): CompileError[] {
  const isOwnCreation = (place: Node): boolean =>
    member.node.kind === 'enumValue' && place === member.node.creation.callee;
  return [...facts.constructed].flatMap(([place, { node, name, library }]): CompileError[] => {
    const called = facts.members.get(place);
    if ((called && has(called.node, Modifier.Factory)) || isOutline(library) || isOwnCreation(place)) return [];
    const what =
      node.kind === 'enum'
        ? 'an enum'
        : node.kind === 'mixin'
          ? 'a mixin'
          : has(node, Modifier.Abstract | Modifier.Sealed) && 'abstract';
    return what ? [{ kind: 'constructor', place, message: `'${name}' is ${what}, so it cannot be instantiated` }] : [];
  });
}
