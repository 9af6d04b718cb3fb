// Members that exist, but that the code may not use.
import type { Node } from '../../syntax/ast.ts';
import { has, Modifier } from '../../syntax/declaration-ast.ts';
import type { BodyFacts } from '../../types/infer/body.ts';
import type { Member } from '../../types/member.ts';
import { nodesBelow } from '../member-index.ts';
import type { CompileError } from './compile-error.ts';
import { tokenAt } from './compile-error.ts';
import { mayHideName } from './unread-code.ts';

/** The part of a member's code that runs without an instance. */
function withoutThis({ node, owner, isInstanceMember }: Member, nodes: readonly Node[]): readonly Node[] {
  if (!owner) return [];
  if (node.kind === 'constructor' && !has(node, Modifier.Factory))
    return nodesBelow(...node.initializers.map((one) => (one.kind === 'assignment' ? one.value : one)));
  return !isInstanceMember || (node.kind === 'variable' && !has(node, Modifier.Late)) ? nodes : [];
}

export function inaccessibleMembers(member: Member, facts: BodyFacts, nodes: readonly Node[]): CompileError[] {
  const { library, scope } = member;
  const needInstance = withoutThis(member, nodes).flatMap((node): CompileError[] => {
    if (node.kind !== 'identifier' || !facts.members.get(node)?.isInstanceMember) return [];
    if (mayHideName(scope.world, library, node.name, '')) return [];
    return [
      { kind: 'name', place: node, message: `'${node.name}' is an instance member, and there is no 'this' here` },
    ];
  });
  const foreign = [...facts.members].flatMap(([node, used]): CompileError[] => {
    if (node.kind !== 'property' || node.name[0] !== '_' || used.library === library) return [];
    return [
      { kind: 'member', place: tokenAt(node.end - 1), message: `'${node.name}' is private to ${used.library.uri}` },
    ];
  });
  return [...needInstance, ...foreign];
}
