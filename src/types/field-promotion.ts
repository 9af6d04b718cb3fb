import { Lazy } from '../program/lazy.ts';
import type { Library } from '../program/library.ts';
import { Since } from '../syntax/dart-versions.ts';
import { has, Modifier } from '../syntax/declaration-ast.ts';
import type { ClassInfo } from './class-info.ts';
import { unimplementedNames } from './hierarchy.ts';
import type { Member } from './member.ts';
import type { World } from './world.ts';

const blockedByLibrary: WeakMap<Library, Lazy<ReadonlySet<string>>> = new WeakMap();

function isConcreteClass({ node }: ClassInfo): boolean {
  return node.kind === 'enum' || (node.kind === 'class' && !has(node, Modifier.Abstract | Modifier.Sealed));
}

function isPrivateProperty(member: Member): boolean {
  return (
    member.name[0] === '_' &&
    member.isInstanceMember &&
    (member.node.kind === 'variable' || member.node.kind === 'getter')
  );
}

function isUnstable({ node, isAbstract }: Member): boolean {
  return node.kind === 'getter' ? !isAbstract : !has(node, Modifier.Final) || has(node, Modifier.External);
}

/** The private names that something in the library can answer with a different value each time. */
function findBlockedNames(world: World, library: Library): Set<string> {
  const classes = world.names
    .allDeclarations(library)
    .map((declaration) => world.entityOf(declaration))
    .filter((entity): entity is ClassInfo => entity.entity === 'class' && !entity.node.kind.startsWith('extension'));
  const unstable = classes.flatMap((info) =>
    info.members.filter((member) => isPrivateProperty(member) && isUnstable(member)),
  );
  // What a concrete class leaves unimplemented is forwarded to `noSuchMethod`.
  const forwarded = unimplementedNames(
    classes.filter(isConcreteClass),
    (member) => member.library === library && isPrivateProperty(member),
  );
  return new Set([...unstable.map((member) => member.name), ...[...forwarded.values()].flat()]);
}

/** Whether a test of this property still holds at the next read. */
export function isPromotable(member: Member): boolean {
  const { library, owner, node } = member;
  if (!owner || !isPrivateProperty(member) || library.version < Since.fieldPromotion) return false;
  if (owner.node.kind.startsWith('extension')) return node.kind === 'variable' && node.isPrimary;
  // This spares most libraries the parsing of all their members.
  if (isUnstable(member)) return false;
  const blocked =
    blockedByLibrary.get(library) ?? new Lazy(() => findBlockedNames(owner.world, library), new Set<string>());
  blockedByLibrary.set(library, blocked);
  return !blocked.get().has(member.name);
}
