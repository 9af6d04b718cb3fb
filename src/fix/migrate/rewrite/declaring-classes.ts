// The class of `package:web` that declares each member in use. A later downcast must name that class: many have a
// `value`, and a cast to the wrong one would still compile.

import { isInteropType } from '../../../semantics/interop/js-types.ts';
import type { Node } from '../../../syntax/ast.ts';
import type { MemberCode } from '../../member-code.ts';
import { isWeb } from '../mapping/legacy.ts';

interface Found {
  /** The member whose code has the use. */
  user: string;
  name: string;
  /** The token after the use, in the old code. */
  end: number;
  owner: string;
}

function userOf({ member }: MemberCode): string {
  return `${member.owner?.name} ${member.node.kind} ${member.name}`;
}

export class DeclaringClasses {
  private readonly found: Found[] = [];

  add(code: MemberCode, { end }: Node, name: string, owner: string): void {
    const user = userOf(code);
    if (!this.found.some((one) => one.user === user && one.end === end)) this.found.push({ user, name, end, owner });
  }

  /** For a use in the new code. Undefined if several classes that suit it remain possible. */
  of(code: MemberCode, access: Node, name: string, suits: (owner: string) => boolean): string | undefined {
    const all = this.found.filter((one) => one.name === name);
    const own = all.filter(({ user }) => user === userOf(code)).sort((a, b) => a.end - b.end);
    const candidates = new Set((own.length > 0 ? own : all).map(({ owner }) => owner).filter(suits));
    if (candidates.size <= 1) return [...candidates][0];
    // The uses keep their order, but a constructor's argument can become one more.
    const uses = code.nodes
      .filter((node) => {
        if (node.kind !== 'property' || node.name !== name) return false;
        const member = code.facts.members.get(node);
        return member ? isWeb(member.library) : isInteropType(code.facts.typeOf(node.target));
      })
      .sort((a, b) => a.end - b.end);
    return uses.length === own.length ? own[uses.indexOf(access)]?.owner : undefined;
  }
}
