// Follows every source forward, to the sinks that it reaches.
import type { Origin } from './origin.ts';
import { isArgument, isElement, isInCollection, RETURNED } from './paths.ts';
import type { MemberGraph, ProgramGraph } from './program-graph.ts';
import type { PublicApi } from './public-api.ts';
import { type Fact, type Observer, Search } from './search.ts';
import { type Port, RESULT, searchesBackward } from './summary.ts';
import type { TaintedSink } from './tainted-sink.ts';
import { condensed, firstOf, isLocal, lastStep, type Step, startsAs, stepAt, stepsTo } from './trace.ts';
import { instancesOf } from './type-arguments.ts';

/** A sink, and the last fact of the way to it. */
export type Hit = [fact: Fact, sink: TaintedSink['sink']];

function originOf({ member, place, taint }: Fact): Origin | undefined {
  return member.summary.sources.find((source) => source.place === place && source.taint === taint)?.origin;
}

function isOnWay(last: Fact, test: (fact: Fact) => boolean | undefined): boolean {
  for (let fact: Fact | undefined = last; fact; fact = fact.previous) if (test(fact)) return true;
  return false;
}

function isInDartObject({ member, place, path }: Fact): boolean {
  const { isKept, isShared } = member.summary.places[place];
  return isKept || isShared || path.length > 0;
}

function isTakenOut({ move }: Fact): boolean {
  return move !== undefined && 'edge' in move && move.edge.fromPath.some(isElement);
}

/** One for each type that the sink tests or casts for. */
export function taintedSinksAt(graph: ProgramGraph, [fact, sink]: Hit): TaintedSink[] {
  const { member, taint, entry } = fact;
  const { file } = member;
  const first = firstOf(fact);
  const origin = originOf(first);
  if (!file || !origin) return [];
  const instances = sink.to ? instancesOf(graph, sink.to, entry) : [{ targetType: undefined, givenBy: undefined }];
  return instances.map(({ targetType, givenBy }) => ({
    file,
    sink,
    subject:
      sink.kind === 'escape' ? `${first.member.summary.id} ${first.place}` : `${member.summary.id} ${sink.subject}`,
    targetType,
    taint,
    origin,
    isLocal: isLocal(fact),
    isInSourcePackage: first.member.file?.library.package === file.library.package,
    isPartOfSource: taint.family === 'converted' && isOnWay(fact, isTakenOut),
    isKept: sink.kind === 'identity' && isOnWay(fact, isInDartObject),
    trace: (): Step[] =>
      condensed([
        ...stepAt(first, startsAs(origin)),
        ...stepsTo(fact),
        ...(givenBy
          ? lastStep(givenBy.from, givenBy.site, `'${sink.to?.spelled}' is '${targetType?.spelled}' here`)
          : []),
        ...lastStep(member, sink, sink.kind === 'escape' ? 'it leaves the package' : 'it is used here'),
      ]),
  }));
}

/** The sink that stands for unknown code, where a JS value leaves through the package's API. */
function escapeAt(fact: Fact, port: Port): TaintedSink['sink'] {
  const { previous, member } = fact;
  const isOwnCode = port === RESULT && previous?.member === member && !member.summary.places[fact.place].isShared;
  const { start, end } = member.summary.places[isOwnCode ? previous.place : fact.place];
  const name = member.summary.id.slice(member.summary.id.lastIndexOf('#') + 1).replace(/^\.|\.new$/, '');
  return { kind: 'escape', place: fact.place, start, end, from: '', subject: '', member: name };
}

export function searchForward(graph: ProgramGraph, api: PublicApi, starting: readonly MemberGraph[]): Hit[] {
  const hits: Hit[] = [];
  const arrived: Observer['arrived'] = (fact) => {
    for (const sink of fact.member.adjacency[fact.place].sinks) {
      const isReached = fact.path.length === 0 || (sink.kind === 'encode' && isInCollection(fact.path));
      if (isReached && !searchesBackward(sink)) hits.push([fact, sink]);
    }
    return 'go on';
  };
  const leaves = (fact: Fact, port: Port): void => {
    const isHandedOut =
      fact.taint.family === 'js' && (port === RESULT ? fact.aliasDepth === 0 : isArgument(fact.path[0]));
    if (isHandedOut && !fact.path.includes(RETURNED) && api.offers(fact.member, port))
      hits.push([fact, escapeAt(fact, port)]);
  };
  const search = new Search(graph, { arrived, leaves }, 'forward');
  for (const member of starting)
    for (const { place, path, taint } of member.summary.sources) search.start(member, place, { path, taint });
  search.run();
  return hits;
}
