// Names for members that hold from one check to the next, whatever is edited around them.
import { wordHash } from '../../../wasm-runtime/word-filter.ts';
import type { Library } from '../../program/library.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import type { Member } from '../../types/member.ts';
import type { World } from '../../types/world.ts';
import type { MemberId } from './summary.ts';

export const UNNAMED_CONSTRUCTOR = 'new';

export interface ParsedId {
  path: string;
  /** Empty at top level. */
  owner: string;
  name: string;
}

function unnamedExtensions(world: World, library: Library): ClassInfo[] {
  return world.names
    .allDeclarations(library)
    .flatMap((declaration) => (declaration.node.name === '' ? [world.entityOf(declaration)] : []))
    .filter((entity) => entity.entity === 'class');
}

/** An unnamed extension goes by its position among its library's. */
export function classId(info: ClassInfo): MemberId {
  return `${info.library.path}#${info.name || unnamedExtensions(info.world, info.library).indexOf(info)}`;
}

export function memberId({ owner, name, library }: Member): MemberId {
  return owner ? `${classId(owner)}.${name || UNNAMED_CONSTRUCTOR}` : `${library.path}#.${name}`;
}

export function parseId(id: MemberId): ParsedId {
  const hash = id.lastIndexOf('#');
  const dot = id.indexOf('.', hash);
  const path = id.slice(0, hash);
  return dot < 0
    ? { path, owner: id.slice(hash + 1), name: '' }
    : { path, owner: id.slice(hash + 1, dot), name: id.slice(dot + 1) };
}

function entitiesNamed(world: World, library: Library, name: string): (ClassInfo | Member)[] {
  if (/^\d/.test(name)) return unnamedExtensions(world, library).slice(Number(name), Number(name) + 1);
  const word = wordHash(name);
  const entities: (ClassInfo | Member)[] = [];
  for (const file of library.files) {
    // The other parts of a library need not be read.
    if (!file.mayMention(word)) continue;
    for (const declaration of file.declarationsNamed(name)) {
      const entity = world.entityOf(declaration);
      if (entity.entity !== 'alias') entities.push(entity);
    }
  }
  return entities;
}

export function classOf(world: World, library: Library, id: MemberId): ClassInfo | undefined {
  return entitiesNamed(world, library, parseId(id).owner).find((entity) => entity.entity === 'class');
}

/** The declarations behind an id: none, one, or a getter and a setter. */
export function membersOf(world: World, library: Library, id: MemberId): Member[] {
  const { owner, name } = parseId(id);
  const entities = entitiesNamed(world, library, owner || name);
  if (!owner) return entities.filter((entity) => entity.entity === 'member');
  const info = entities.find((entity) => entity.entity === 'class');
  const created = info?.constructors.get(name === UNNAMED_CONSTRUCTOR ? '' : name);
  return [...new Set([info?.declared(name), info?.declared(name, true), created])].filter((one) => one !== undefined);
}

/** Flow never enters the SDK or Flutter. It knows their members by signature, and from a table. */
export function isOpaque(library: Library): boolean {
  return library.sdkName !== undefined || library.package?.origin === 'sdk';
}
