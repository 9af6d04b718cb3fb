// The oldest Dart that has all the interop which some libraries use.
import { parseVersion, type Version, version } from '../../syntax/version.ts';
import type { Member } from '../../types/member.ts';
import type { World } from '../../types/world.ts';
import { MemberCode, membersOf } from '../member-code.ts';
import { annotationText } from './legacy.ts';

/** Extension types and `dart:js_interop` came together. */
const WITH_INTEROP: Version = version(3, 3);

/** The embedded SDK has no `@Since`, and a migration without sources writes only this later member. */
const WITH_IS_A: Version = version(3, 4);

function sinceOf(member: Member): Version {
  if (!member.library.sdkName?.startsWith('js_interop')) return WITH_INTEROP;
  const marked = [member, member.owner].map((one) => parseVersion((one && annotationText(one, 'Since')) ?? '') ?? 0);
  return Math.max(member.name === 'isA' ? WITH_IS_A : WITH_INTEROP, ...marked);
}

export function sdkNeededBy(world: World, paths: readonly string[]): Version {
  return paths
    .flatMap((path) => world.names.program.libraryAt(path) ?? [])
    .flatMap((library) => membersOf(world, library))
    .flatMap((member) => [...new MemberCode(member).facts.members.values()])
    .reduce((needed, used) => Math.max(needed, sinceOf(used)), WITH_INTEROP);
}
