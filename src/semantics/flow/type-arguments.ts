// What a check for a type variable asks for: the types that the program gives that variable.
import type { Caller, Network } from './network.ts';
import type { Entry } from './search.ts';
import type { Wanted } from './summary.ts';

export interface Instance {
  wanted: Wanted;
  /** The call that gives the variable this type; undefined for a type that the check names itself. */
  givenBy: Caller | undefined;
}

/** A type argument is followed through this many generic callers. */
const MAX_DEPTH = 4;

/** If the value came in through a call, only that call's type arguments count. */
export function instancesOf(network: Network, wanted: Wanted, entry: Entry | undefined, depth = 0): Instance[] {
  if (!wanted.variable) return [{ wanted, givenBy: undefined }];
  if (depth > MAX_DEPTH) return [];
  const { owner, index } = wanted.variable;
  const isOfMember = owner.includes('.', owner.lastIndexOf('#'));
  const member = isOfMember ? network.member(owner) : undefined;
  const callers: (Caller & { fact?: { entry: Entry | undefined } })[] = member
    ? (entry?.callers ?? network.callers(member))
    : network.creations(owner);
  return callers.flatMap((caller) => {
    const given = caller.site.typeArguments?.[index];
    if (!given || given.variable?.owner === owner) return [];
    return instancesOf(network, given, caller.fact?.entry, depth + 1).map((one) => ({
      ...one,
      givenBy: one.givenBy ?? caller,
    }));
  });
}
