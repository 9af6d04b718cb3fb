// The sinks that ask where their value comes from: a cast to a JS type, and a list that JavaScript fills.
import { describeOrigin, type Origin } from './origin.ts';
import { isInCollection, WHOLE } from './paths.ts';
import type { MemberGraph, ProgramGraph } from './program-graph.ts';
import type { PublicApi } from './public-api.ts';
import { type Fact, type Observer, Search } from './search.ts';
import { Form, shapeAt } from './shape.ts';
import { type Port, RECEIVER, RESULT, type Sink, type Taint } from './summary.ts';
import type { TaintedSink } from './tainted-sink.ts';
import { condensed, isLocal, lastStep, type Step, startsAs, stepAt, stepsTo } from './trace.ts';

/** The source, if the place that the search has come to holds a Dart value for sure. */
function sourceAt({ member, place, path, taint }: Fact, { kind }: Sink): [Origin, Form] | undefined {
  const { shape, decodedBy, isNewList } = member.summary.places[place];
  if (kind === 'filled') return isNewList && path.length === 0 ? [{ kind: 'newList' }, Form.Bytes] : undefined;
  if (decodedBy) return taint.forms & Form.Json ? [decodedBy, taint.forms & Form.Json] : undefined;
  const inner = shapeAt(shape, path);
  return inner && !inner.isWide ? [{ kind: 'typed', type: inner.name }, taint.forms] : undefined;
}

/** What a converter returns depends on the type of what it is given, which the search does not know. */
function isInConverter({ member: { summary }, entry }: Fact): boolean {
  const sortsByType = summary.sinks.filter(({ kind }) => kind === 'is').length > 1;
  return (
    entry !== undefined &&
    sortsByType &&
    summary.ports.some(([port, place]) => port !== RESULT && summary.places[place].shape.isWide)
  );
}

export function searchBackward(graph: ProgramGraph, api: PublicApi, member: MemberGraph, sink: Sink): TaintedSink[] {
  const { file } = member;
  const takesObject = ((sink.to?.shape.js ?? 0) & Form.Other) !== 0;
  const found = new Map<string, TaintedSink>();
  const addSource = (fact: Fact, origin: Origin, forms: Form): void => {
    const key = describeOrigin(origin);
    if (!file || found.has(key)) return;
    const taint: Taint = { family: 'dart', forms };
    const start = stepAt(fact, startsAs(origin));
    const trace = (): Step[] =>
      condensed([...start, ...stepsTo(fact).reverse(), ...lastStep(member, sink, 'it is used here')]);
    found.set(key, { file, sink, subject: '', targetType: sink.to, taint, origin, isLocal: isLocal(fact), trace });
  };
  const arrived: Observer['arrived'] = (fact) => {
    if (takesObject && fact.member.adjacency[fact.place].ports.includes(RESULT)) api.noteHandle(fact);
    const source = isInConverter(fact) ? undefined : sourceAt(fact, sink);
    if (!source) return 'go on';
    addSource(fact, ...source);
    // One is enough if it is of the form that dart2js lets pass.
    return sink.kind === 'filled' || source[1] & (sink.to?.shape.js ?? 0) & ~Form.Other ? 'end search' : 'go on';
  };
  const leaves = (fact: Fact, port: Port): void => {
    // A collection is data, whereas a lone `Object` may well be a JS value that the caller was handed.
    const forms =
      sink.kind === 'filled' ? Form.Bytes : isInCollection(fact.path) ? fact.taint.forms & Form.Json : Form.None;
    if (fact.aliasDepth === 0 && forms && port !== RECEIVER && api.offers(fact.member, port))
      addSource(fact, { kind: 'unknownCaller' }, forms);
  };
  const search = new Search(graph, { arrived, leaves }, 'backward');
  const forms = member.summary.places[sink.place].shape.dart;
  search.start(member, sink.place, { path: WHOLE, taint: { family: 'dart', forms } });
  search.run();
  return [...found.values()];
}
