// What goes wrong in a class's header, between members that are declared elsewhere.
import type { Library } from '../../program/library.ts';
import { has, Modifier } from '../../syntax/declaration-ast.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import { inherits, isIncomplete } from '../../types/hierarchy.ts';
import type { MemberQuery } from '../../types/member-lookup.ts';
import { lookupImplementation, lookupMember } from '../../types/member-lookup.ts';
import { allSupertypes } from '../../types/supertypes.ts';
import type { CompileError } from './compile-error.ts';
import { tokenAt } from './compile-error.ts';
import { overrideFault, queriesFor } from './overrides.ts';
import { isOutline, mayHideMember } from './unread-code.ts';

const NAMED_AT_MOST = 3;

function isConcrete({ node }: ClassInfo): boolean {
  return node.kind === 'enum' || (node.kind === 'class' && !has(node, Modifier.Abstract | Modifier.Sealed));
}

/** The instance members of a class that `library` can see. An outline does not say which of its own are abstract. */
function instanceQueries(declaring: ClassInfo, library: Library, onlyAbstract = false): MemberQuery[] {
  if (isOutline(declaring.library)) return [];
  return declaring.members
    .filter(({ isAbstract }) => isAbstract || !onlyAbstract)
    .filter(({ isInstanceMember, name }) => isInstanceMember && (name[0] !== '_' || declaring.library === library))
    .flatMap((member) => queriesFor(member, library));
}

/** A mixin's members override those of the superclass and of the mixins before it. */
function mixinFaults(info: ClassInfo): string[] {
  const { superclass, mixins } = info.supertypes.get();
  return mixins.flatMap((mixin, index) => {
    const below = [...mixins.slice(0, index), ...(superclass ? [superclass] : [])];
    return instanceQueries(mixin.info, info.library).flatMap((query) => {
      const own = lookupMember(mixin, query);
      return (own && overrideFault(info, own, below, query)) ?? [];
    });
  });
}

/**
 * The members that a class must implement, but for those that it inherits with a body and those that a concrete
 * superclass must implement already. Leaving these out reports a fault once, and keeps a deep hierarchy from being
 * walked for each of its classes.
 */
function owedMembers(info: ClassInfo): MemberQuery[] {
  let base = info.supertypes.get().superclass?.info;
  while (base && !isConcrete(base)) base = base.supertypes.get().superclass?.info;
  const classes = new Set([info]);
  const implementers = new Set([info]);
  for (const declaring of classes) {
    const { all, superclass, mixins } = declaring.supertypes.get();
    for (const type of all) {
      if (base && inherits(base, type.info)) continue;
      classes.add(type.info);
      if (implementers.has(declaring) && (type === superclass || mixins.includes(type))) implementers.add(type.info);
    }
  }
  return [...classes].flatMap((declaring) => instanceQueries(declaring, info.library, implementers.has(declaring)));
}

/** With a `noSuchMethod` of its own, the compiler forwards what is missing to it. */
function forwardsMissing(info: ClassInfo): boolean {
  const forwarder = lookupImplementation(info, { name: 'noSuchMethod', isSetter: false, library: info.library });
  return forwarder?.member.owner?.coreName !== 'Object';
}

function describeLack({ name }: ClassInfo, lacked: ReadonlySet<string>): string {
  const listed = [...lacked].sort().slice(0, NAMED_AT_MOST);
  const more = lacked.size > NAMED_AT_MOST ? ` and ${lacked.size - NAMED_AT_MOST} more` : '';
  return `'${name}' does not implement ${listed.map((member) => `'${member}'`).join(', ')}${more}`;
}

/** Each member of a concrete class's interface needs an implementation, and an inherited one must fit it. */
function implementationFaults(info: ClassInfo): string[] {
  const promised = [info.thisType, ...info.supertypes.get().interfaces];
  const faults: string[] = [];
  const lacked = new Set<string>();
  for (const query of owedMembers(info)) {
    const { name, isSetter } = query;
    const found = lookupImplementation(info, query);
    if (found) {
      const fault = found.member.owner !== info && overrideFault(info, found, promised, query);
      if (fault) faults.push(fault);
    } else if (info.node.kind !== 'enum' || name !== 'index') lacked.add(isSetter ? `${name}=` : name);
  }
  return lacked.size === 0 || forwardsMissing(info) ? faults : [describeLack(info, lacked), ...faults];
}

/** Where the supertypes of an abstract class have one member with several signatures, one of them must fit all. */
function disagreements(info: ClassInfo): string[] {
  const { all, interfaces } = info.supertypes.get();
  if (info.node.kind === 'extensionType' || all.length < 2) return [];
  const classes = new Set(interfaces.flatMap((type) => [...allSupertypes(type).keys()]));
  return [...classes]
    .flatMap((declaring) => instanceQueries(declaring, info.library))
    .filter(({ name, isSetter }) => !info.declared(name, isSetter))
    .filter((query) => {
      const inherited = all.flatMap((type) => lookupMember(type, query) ?? []);
      return inherited.length > 1 && inherited.every((one) => overrideFault(info, one, all, query));
    })
    .map(({ name }) => `the supertypes of '${info.name}' disagree about '${name}'`);
}

export function inheritanceErrors(info: ClassInfo): CompileError[] {
  if (isIncomplete(info)) return [];
  const faults = [...mixinFaults(info), ...(isConcrete(info) ? implementationFaults(info) : disagreements(info))];
  if (faults.length === 0 || mayHideMember(info)) return [];
  return faults.map((message) => ({ kind: 'override', place: tokenAt(info.node.nameToken), message }));
}
