// What a test or cast for a type variable asks for: the types that the program gives that variable.
import type { Caller, ProgramGraph } from './program-graph.ts';
import type { Entry } from './search.ts';
import type { TargetType } from './summary.ts';

export interface Instance {
  targetType: TargetType;
  /** The call that gives the variable this type; undefined for a type that the sink names itself. */
  givenBy: Caller | undefined;
}

/** A type argument is followed through this many generic callers. */
const MAX_DEPTH = 4;

/** If the value came in through a call, only that call's type arguments count. */
export function instancesOf(
  graph: ProgramGraph,
  targetType: TargetType,
  entry: Entry | undefined,
  depth = 0,
): Instance[] {
  if (!targetType.variable) return [{ targetType, givenBy: undefined }];
  if (depth > MAX_DEPTH) return [];
  const { owner, index } = targetType.variable;
  const isOfMember = owner.includes('.', owner.lastIndexOf('#'));
  const member = isOfMember ? graph.member(owner) : undefined;
  const callers: (Caller & { fact?: { entry: Entry | undefined } })[] = member
    ? (entry?.callers ?? graph.callers(member))
    : graph.creations(owner);
  return callers.flatMap((caller) => {
    const given = caller.site.typeArguments?.[index];
    if (!given || given.variable?.owner === owner) return [];
    return instancesOf(graph, given, caller.fact?.entry, depth + 1).map((one) => ({
      ...one,
      givenBy: one.givenBy ?? caller,
    }));
  });
}
