// Value flow: follows the values that differ under Wasm from where they arise to the checks that they meet.
import type { Exposure } from '../../program/exposure.ts';
import type { World } from '../../types/world.ts';
import { answerDemand } from './demands.ts';
import type { Recall } from './directory.ts';
import { Directory } from './directory.ts';
import type { Meeting, Met } from './meeting.ts';
import type { Joined } from './network.ts';
import { Network } from './network.ts';
import { isArgument, isInCollection, RETURNED } from './paths.ts';
import { PublicApi } from './public-api.ts';
import type { Fact } from './search.ts';
import { Search } from './search.ts';
import type { Port } from './summary.ts';
import { isDemand, RESULT } from './summary.ts';
import type { Step } from './trace.ts';
import { condensed, firstOf, isLocal, lastStep, startsAs, stepAt, stepsTo } from './trace.ts';
import { instancesOf } from './type-arguments.ts';
import { Unions } from './unions.ts';

export interface Flow {
  meetings: Meeting[];
  stats: { members: number; boundsHit: number };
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

function followSources(network: Network, api: PublicApi, starting: readonly Joined[]): Met[] {
  const met: [Fact, Meeting['check']][] = [];
  const arrived = (fact: Fact): boolean => {
    for (const check of fact.member.junctions[fact.place].checks) {
      const isMet = fact.path.length === 0 || (check.kind === 'encode' && isInCollection(fact.path));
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
  return met.flatMap(([fact, check]) => meetingsAt(network, fact, check).map((meeting): Met => [fact, meeting]));
}

export function followValues(world: World, exposure: Exposure | undefined, recall: Recall): Flow {
  const directory = new Directory(world, recall);
  const network = new Network(directory);
  const api = new PublicApi(world);
  const starting = directory.starting(exposure).flatMap(({ id }) => network.member(id) ?? []);
  const met = [
    ...followSources(network, api, starting),
    ...starting.flatMap((member) =>
      member.summary.checks.filter(isDemand).flatMap((check) => answerDemand(network, api, member, check)),
    ),
  ];
  const unions = new Unions();
  for (const [fact, { check }] of met) unions.note(fact, check);
  const meetings = met
    .filter(([fact, { check }]) => !(check.kind === 'escape' && api.isHandle(fact)) && !unions.areOnWay(fact))
    .map(([, meeting]) => meeting);
  return { meetings, stats: { members: network.size, boundsHit: directory.boundsHit.size } };
}
