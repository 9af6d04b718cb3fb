// Value flow: follows the values that differ under Wasm from where they arise to the checks that they meet.
import type { Exposure } from '../../program/exposure.ts';
import type { World } from '../../types/world.ts';
import type { Recall } from './directory.ts';
import { Directory } from './directory.ts';
import type { Meeting } from './meeting.ts';
import type { Joined } from './network.ts';
import { Network } from './network.ts';
import { isArgument, isElement, KEY, RETURNED, WHOLE } from './paths.ts';
import { PublicApi } from './public-api.ts';
import type { Fact } from './search.ts';
import { Search } from './search.ts';
import { Form, shapeAt, valueOfType } from './shape.ts';
import type { Cargo, Check, Port } from './summary.ts';
import { isDemand, RECEIVER, RESULT } from './summary.ts';
import type { Step } from './trace.ts';
import { condensed, firstOf, isLocal, stepAt, stepsTo } from './trace.ts';
import { instancesOf } from './type-arguments.ts';

export interface Flow {
  meetings: Meeting[];
  stats: { members: number; boundsHit: number };
}

function lastStep({ file }: Joined, { start, end }: Meeting['check'], message: string): Step[] {
  return file ? [{ file, span: { start, end }, message }] : [];
}

function startsAs(source: string): string {
  return `the value starts as ${/^an? /.test(source) ? source : `the result of ${source}`}`;
}

function sourceOf({ member, place, cargo }: Fact): string {
  return member.summary.sources.find((source) => source.place === place && source.cargo === cargo)?.description ?? '';
}

function isKept(last: Fact): boolean {
  for (let fact: Fact | undefined = last; fact; fact = fact.previous) {
    const place = fact.member.summary.places[fact.place];
    if (place.isKept || place.isShared || fact.path.length > 0) return true;
  }
  return false;
}

function meetingsAt(network: Network, fact: Fact, check: Meeting['check']): Meeting[] {
  const { member, cargo, entry } = fact;
  const { file } = member;
  if (!file) return [];
  const first = firstOf(fact);
  const source = sourceOf(first);
  const instances = check.to ? instancesOf(network, check.to, entry) : [{ wanted: undefined, givenBy: undefined }];
  return instances.map(({ wanted, givenBy }) => ({
    file,
    check,
    subject:
      check.kind === 'escape' ? `${first.member.summary.id} ${first.place}` : `${member.summary.id} ${check.subject}`,
    wanted,
    cargo,
    source,
    isLocal: isLocal(fact),
    isKept: check.kind === 'identity' && isKept(fact),
    trace: (): Step[] =>
      condensed([
        ...stepAt(first, startsAs(source)),
        ...stepsTo(fact),
        ...(givenBy
          ? lastStep(givenBy.from, { ...check, ...givenBy.site }, `'${check.to?.spelled}' is '${wanted?.spelled}' here`)
          : []),
        ...lastStep(member, check, check.kind === 'escape' ? 'it leaves the package' : 'it is used here'),
      ]),
  }));
}

/** The check that stands for unknown code, where a JS value leaves through the package's API. */
function escapeAt(fact: Fact, port: Port): Meeting['check'] {
  const { previous, member } = fact;
  const isOwnCode = port === RESULT && previous?.member === member && !member.summary.places[fact.place].isShared;
  const { start, end } = member.summary.places[isOwnCode ? previous.place : fact.place];
  const action = member.summary.id.slice(member.summary.id.lastIndexOf('#') + 1).replace(/^\.|\.new$/, '');
  return { kind: 'escape', place: fact.place, start, end, from: '', subject: '', action };
}

function followSources(network: Network, api: PublicApi, starting: readonly Joined[]): Meeting[] {
  const met: [Fact, Meeting['check']][] = [];
  const arrived = (fact: Fact): boolean => {
    for (const check of fact.member.junctions[fact.place].checks) {
      const isMet = fact.path.length === 0 || (check.kind === 'encode' && isInCollection(fact));
      if (isMet && !isDemand(check)) met.push([fact, check]);
    }
    return false;
  };
  const leaves = (fact: Fact, port: Port): void => {
    const isHandedOut = fact.cargo.family === 'js' && (port === RESULT ? fact.pinned === 0 : isArgument(fact.path[0]));
    if (isHandedOut && !fact.path.includes(RETURNED) && api.offers(fact.member, port))
      met.push([fact, escapeAt(fact, port)]);
  };
  const search = new Search(network, { arrived, leaves }, false);
  for (const member of starting)
    for (const { place, path, cargo } of member.summary.sources) search.start(member, place, { path, cargo });
  search.run();
  return met.flatMap(([fact, check]) => meetingsAt(network, fact, check));
}

/** What a demand has found, if the place that it has come to holds a Dart value for sure. */
function originAt({ member, place, path, cargo }: Fact, { kind }: Check): [source: string, forms: Form] | undefined {
  const { shape, decodedBy, isNewList } = member.summary.places[place];
  if (kind === 'filled') return isNewList && path.length === 0 ? ['a list made in Dart', Form.Bytes] : undefined;
  if (decodedBy) return cargo.forms & Form.Json ? [decodedBy, cargo.forms & Form.Json] : undefined;
  const inner = shapeAt(shape, path);
  return inner && !inner.isWide ? [valueOfType(inner), cargo.forms] : undefined;
}

function isInCollection({ path }: Fact): boolean {
  return path.length > 0 && path.every((selector) => isElement(selector) || selector === KEY);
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

function answerDemand(network: Network, api: PublicApi, member: Joined, check: Check): Meeting[] {
  const { file } = member;
  const meetings = new Map<string, Meeting>();
  const meet = (fact: Fact, source: string, forms: Form): void => {
    if (!file || meetings.has(source)) return;
    const cargo: Cargo = { family: 'dart', forms };
    const start = stepAt(fact, startsAs(source));
    const trace = (): Step[] =>
      condensed([...start, ...stepsTo(fact).reverse(), ...lastStep(member, check, 'it is used here')]);
    meetings.set(source, { file, check, subject: '', wanted: check.to, cargo, source, isLocal: isLocal(fact), trace });
  };
  const arrived = (fact: Fact): boolean => {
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
      check.kind === 'filled' ? Form.Bytes : isInCollection(fact) ? fact.cargo.forms & Form.Json : Form.None;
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

export function followValues(world: World, exposure: Exposure | undefined, recall: Recall): Flow {
  const directory = new Directory(world, recall);
  const network = new Network(directory);
  const api = new PublicApi(world);
  const starting = directory.starting(exposure).flatMap(({ id }) => network.member(id) ?? []);
  const meetings = [
    ...followSources(network, api, starting),
    ...starting.flatMap((member) =>
      member.summary.checks.filter(isDemand).flatMap((check) => answerDemand(network, api, member, check)),
    ),
  ];
  return { meetings, stats: { members: network.size, boundsHit: directory.boundsHit.size } };
}
