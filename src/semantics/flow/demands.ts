// A demand is a check that asks where its value comes from: a cast to a JS type, or a list that JavaScript fills.
import type { Met } from './meeting.ts';
import type { Joined, Network } from './network.ts';
import { isInCollection, WHOLE } from './paths.ts';
import type { PublicApi } from './public-api.ts';
import type { Fact } from './search.ts';
import { Search } from './search.ts';
import { Form, shapeAt, valueOfType } from './shape.ts';
import type { Cargo, Check, Port } from './summary.ts';
import { RECEIVER, RESULT } from './summary.ts';
import type { Step } from './trace.ts';
import { condensed, isLocal, lastStep, startsAs, stepAt, stepsTo } from './trace.ts';

/** What a demand has found, if the place that it has come to holds a Dart value for sure. */
function originAt({ member, place, path, cargo }: Fact, { kind }: Check): [source: string, forms: Form] | undefined {
  const { shape, decodedBy, isNewList } = member.summary.places[place];
  if (kind === 'filled') return isNewList && path.length === 0 ? ['a list made in Dart', Form.Bytes] : undefined;
  if (decodedBy) return cargo.forms & Form.Json ? [decodedBy, cargo.forms & Form.Json] : undefined;
  const inner = shapeAt(shape, path);
  return inner && !inner.isWide ? [valueOfType(inner), cargo.forms] : undefined;
}

/** What a converter returns depends on the type of what it is given, which the search does not know. */
function isInConverter({ member: { summary }, entry }: Fact): boolean {
  const sortsByType = summary.checks.filter(({ kind }) => kind === 'is').length > 1;
  return (
    entry !== undefined &&
    sortsByType &&
    summary.ports.some(([port, place]) => port !== RESULT && summary.places[place].shape.isWide)
  );
}

export function answerDemand(network: Network, api: PublicApi, member: Joined, check: Check): Met[] {
  const { file } = member;
  const takesObject = ((check.to?.shape.js ?? 0) & Form.Other) !== 0;
  const meetings = new Map<string, Met>();
  const meet = (fact: Fact, source: string, forms: Form): void => {
    if (!file || meetings.has(source)) return;
    const cargo: Cargo = { family: 'dart', forms };
    const start = stepAt(fact, startsAs(source));
    const trace = (): Step[] =>
      condensed([...start, ...stepsTo(fact).reverse(), ...lastStep(member, check, 'it is used here')]);
    const meeting = { file, check, subject: '', wanted: check.to, cargo, source, isLocal: isLocal(fact), trace };
    meetings.set(source, [fact, meeting]);
  };
  const arrived = (fact: Fact): boolean => {
    if (takesObject && fact.member.junctions[fact.place].ports.includes(RESULT)) api.noteHandle(fact);
    const origin = isInConverter(fact) ? undefined : originAt(fact, check);
    if (origin) meet(fact, ...origin);
    // One is enough if it is of the form that dart2js lets pass.
    return (
      origin !== undefined && (check.kind === 'filled' || (origin[1] & (check.to?.shape.js ?? 0) & ~Form.Other) !== 0)
    );
  };
  const leaves = (fact: Fact, port: Port): void => {
    // A collection is data, whereas a lone `Object` may well be a JS value that the caller was handed.
    const forms =
      check.kind === 'filled' ? Form.Bytes : isInCollection(fact.path) ? fact.cargo.forms & Form.Json : Form.None;
    if (fact.pinned === 0 && forms && port !== RECEIVER && api.offers(fact.member, port))
      meet(fact, "a caller's value", forms);
  };
  const search = new Search(network, { arrived, leaves }, true);
  search.start(member, check.place, {
    path: WHOLE,
    cargo: { family: 'dart', forms: member.summary.places[check.place].shape.dart },
  });
  search.run();
  return [...meetings.values()];
}
