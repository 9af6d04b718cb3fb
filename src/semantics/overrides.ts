import { has, Modifier } from '../syntax/declaration-ast.ts';
import type { ClassInfo } from '../types/class-info.ts';
import { inherits } from '../types/hierarchy.ts';
import type { Member } from '../types/member.ts';
import { lookupMember } from '../types/member-lookup.ts';

/** Whether only its own library can declare a subtype. A `sealed` class's subclasses may be open, and are not trusted. */
function isClosed({ node }: ClassInfo): boolean {
  return node.kind === 'enum' || has(node, Modifier.Final);
}

/** Whether a use of this member may run another class's declaration of it. */
export function canBeOverridden(member: Member): boolean {
  const { owner, name, library } = member;
  // Members of extensions and extension types are chosen at compile time.
  if (!owner || !member.isInstanceMember || owner.node.kind.startsWith('extension')) return false;
  const isHidden = (info: ClassInfo): boolean => isClosed(info) || (info.name[0] === '_' && info.node.kind === 'class');
  const isPrivate = name[0] === '_';
  if (!isPrivate && !isHidden(owner)) return true;
  const { world } = owner;
  return world.names.allDeclarations(library).some((declaration) => {
    const other = world.entityOf(declaration);
    if (other.entity !== 'class' || other === owner || !inherits(other, owner)) return false;
    if (!isPrivate && !isHidden(other)) return true;
    return lookupMember(other.thisType, { name, isSetter: member.node.kind === 'setter', library })?.member !== member;
  });
}
