// The oldest Dart that has all the interop which some libraries use.
import { Since } from '../../../syntax/dart-versions.ts';
import { parseVersion, type Version } from '../../../syntax/version.ts';
import type { Member } from '../../../types/member.ts';
import type { World } from '../../../types/world.ts';
import { MemberCode, membersOf } from '../../member-code.ts';
import { annotationText } from '../mapping/legacy.ts';

function sinceOf(member: Member): Version {
  if (!member.library.sdkName?.startsWith('js_interop')) return Since.extensionTypes;
  const marked = [member, member.owner].map((one) => parseVersion((one && annotationText(one, 'Since')) ?? '') ?? 0);
  // The embedded SDK has no `@Since`, and `isA` is the only later member that a migration without sources writes.
  return Math.max(member.name === 'isA' ? Since.isA : Since.extensionTypes, ...marked);
}

export function sdkNeededBy(world: World, paths: readonly string[]): Version {
  return paths
    .flatMap((path) => world.names.program.libraryAt(path) ?? [])
    .flatMap((library) => membersOf(world, library))
    .flatMap((member) => [...new MemberCode(member).facts.members.values()])
    .reduce((needed, used) => Math.max(needed, sinceOf(used)), Since.extensionTypes);
}
