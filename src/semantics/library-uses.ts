// Looks from one member to the others of its library.

import type { Expression, Node, Span } from '../syntax/ast.ts';
import { walk } from '../syntax/walk.ts';
import { codeOf, inferMember } from '../types/infer/members.ts';
import type { Member } from '../types/member.ts';
import type { Code } from './code.ts';

/** Types a member other than the one being checked. */
export function typedCode(member: Member): Code {
  const roots = codeOf(member);
  const parents = new Map<Node, Node | undefined>();
  for (const root of roots) walk(root, (node, parent) => parents.set(node, parent));
  const { world, file } = member.scope;
  return { world, file, member, facts: inferMember(member, roots), parentOf: (node) => parents.get(node) };
}

export interface Use {
  code: Code;
  node: Expression;
}

/** Each name in a member's own library that resolves to it. Only the code that spells the name is typed. */
export function usesInLibrary(used: Member): Use[] {
  const { world } = used.scope;
  return used.library.files.flatMap((file) => {
    const places = file.unit.tokens.findWord(used.name);
    const ownName = file === used.scope.file ? used.node.nameToken : -1;
    const spellsName = ({ start, end }: Span): boolean =>
      places.some((at) => at !== ownName && start <= at && at < end);
    return file.declarations
      .filter(({ node }) => spellsName(node))
      .flatMap((declaration) => {
        const entity = world.entityOf(declaration);
        return entity.entity === 'class' ? entity.members : entity.entity === 'member' ? [entity] : [];
      })
      .filter(({ node }) => spellsName(node))
      .map(typedCode)
      .flatMap((code) =>
        [...code.facts.members].flatMap(([node, member]) => (member === used ? [{ code, node }] : [])),
      );
  });
}
