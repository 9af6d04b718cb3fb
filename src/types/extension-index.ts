// Narrows the extensions that have a member to those whose target a receiver can be a subtype of.
import { Lazy } from '../program/lazy.ts';
import type { Declaration } from '../program/library.ts';
import type { ClassDeclaration } from '../syntax/declaration-ast.ts';
import type { ClassInfo } from './class-info.ts';
import type { MemberQuery } from './member-lookup.ts';
import { type DartType, futureOrValue, resolveToBound } from './type.ts';
import type { World } from './world.ts';

/** Up to this many, trying each is as quick as walking the receiver's supertypes. */
const MAX_UNINDEXED = 8;

type Extensions = readonly Declaration<ClassDeclaration>[];

/** Positions in a list of extensions, by the class of their target. Those without one are under `undefined`. */
type Index = Map<ClassInfo | undefined, number[]>;

const indexes: WeakMap<Extensions, Lazy<Index | undefined>> = new WeakMap();

/** Undefined where subtyping does not follow the class hierarchy. */
function nominalClassOf(type: DartType | undefined): ClassInfo | undefined {
  return type?.kind === 'interface' && !futureOrValue(type) ? type.info : undefined;
}

function indexOf(world: World, extensions: Extensions): Index {
  return Map.groupBy(extensions.keys(), (position) => {
    const target = nominalClassOf(world.classOf(extensions[position]).underlying.get());
    // An extension type fits `Object?` without having `Object` among its supertypes.
    return target?.coreName === 'Object' ? undefined : target;
  });
}

/** The extensions in scope that have the member and may apply to the receiver, in the order of their declarations. */
export function candidateExtensions(world: World, receiver: DartType, { library, name }: MemberQuery): Extensions {
  const extensions = world.names.extensionsWith(library, name);
  const start = extensions.length > MAX_UNINDEXED && nominalClassOf(resolveToBound(receiver));
  if (!start) return extensions;
  const index = indexes
    .getOrInsertComputed(extensions, () => new Lazy(() => indexOf(world, extensions), undefined))
    .get();
  if (!index) return extensions;
  const classes = new Set([start]);
  for (const info of classes) for (const supertype of info.supertypes.get().all) classes.add(supertype.info);
  return [undefined, ...classes]
    .flatMap((target) => index.get(target) ?? [])
    .sort((a, b) => a - b)
    .map((position) => extensions[position]);
}
