import { has, Modifier } from '../syntax/declaration-ast.ts';
import type { ClassInfo } from './class-info.ts';
import type { Member } from './member.ts';
import { substituteFrom } from './substitute.ts';
import type { FunctionType, InterfaceType } from './type.ts';

export interface Constructor {
  /** Undefined for an implicit one. */
  member: Member | undefined;
  /** Takes no type arguments, and returns the instance that was asked about. */
  type: FunctionType;
}

/** The unnamed constructor has the empty name. */
export function lookupConstructor(instance: InterfaceType, name: string): Constructor | undefined {
  const passed = new Set<ClassInfo>();
  let holder: InterfaceType | undefined = instance;
  // `class A = B with M` forwards the constructors of `B`.
  while (holder?.info.node.isAlias && !passed.has(holder.info)) {
    passed.add(holder.info);
    const superclass: InterfaceType | undefined = knownSuperclass(holder.info);
    holder = superclass && (substituteFrom(holder, superclass) as InterfaceType);
  }
  if (!holder) return undefined;
  const { constructors, node } = holder.info;
  // An enum keeps its implicit constructor beside named factories.
  const isImplicit =
    constructors.size === 0 ||
    (node.kind === 'enum' && [...constructors.values()].every((one) => one.name && has(one.node, Modifier.Factory)));
  if (isImplicit && name === '') {
    return {
      member: undefined,
      type: { kind: 'function', nullable: false, typeParameters: [], returns: instance, positional: [], named: [] },
    };
  }
  const member = constructors.get(name);
  const type = member && substituteFrom(holder, member.type);
  return type?.kind === 'function' ? { member, type: { ...type, returns: instance } } : undefined;
}

/** Undefined where `Object` only stands in for a superclass that does not resolve. */
export function knownSuperclass(info: ClassInfo): InterfaceType | undefined {
  const { superclass, hasUnknown } = info.supertypes.get();
  return hasUnknown && info.node.superclass && superclass?.info.coreName === 'Object' ? undefined : superclass;
}

/** The constructor that `super(...)` or `super.name(...)` calls. */
export function lookupSuperConstructor(info: ClassInfo, name: string): Constructor | undefined {
  const superclass = knownSuperclass(info);
  return superclass && lookupConstructor(superclass, name);
}
