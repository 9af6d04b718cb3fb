// The tracker, for rules and fixes: where the value of an expression goes, and where it comes from.
//
// It is the search that follows JS values through the program, on complete summaries, which are made when asked for.

import type { Library } from '../../program/library.ts';
import { FileText, noteRead } from '../../program/reads.ts';
import type { Expression } from '../../syntax/ast.ts';
import { withoutParentheses } from '../../syntax/walk.ts';
import { MEMBER_PARAMETER } from '../../types/infer/body.ts';
import { ancestorsOf, type Code, typedCode } from '../code.ts';
import { perMember } from '../member-index.ts';
import { runsUnderWasm } from '../reachability.ts';
import { nodesNamed } from '../references.ts';
import { summaryOf } from './library-answers.ts';
import type { BoundHit } from './limits.ts';
import { memberId } from './member-ids.ts';
import { type Path, PRINTED, WHOLE } from './paths.ts';
import { ProgramGraph, type Summaries } from './program-graph.ts';
import { type Fact, type Observer, Search } from './search.ts';
import { Form, shapeAt } from './shape.ts';
import type { MemberId } from './summary.ts';
import { SummaryIndex } from './summary-index.ts';

/** An expression that holds the tracked value. */
export interface Occurrence {
  code: Code;
  node: Expression;
  /** Where in the expression's value the tracked one lies. */
  path: Path;
  /** What the tests on the way leave the value to be. */
  forms: Form;
}

export interface TrackOptions {
  /** By default the value is followed through calls, results and fields, in all of the package. */
  within?: 'member' | 'package';
  /** Asks about a part of the expression's value, such as its elements. */
  path?: Path;
  /** The value is followed no further from such an expression. */
  until?(occurrence: Occurrence): boolean;
  /** Asked at each step, to end the whole search. */
  givesUp?(): boolean;
}

/** The search is past a bound, so its answer would be incomplete. */
export class TrackingLimitError extends Error {
  constructor(readonly hit: BoundHit) {
    super(`a value in it cannot be followed to its end`);
  }
}

type Direction = 'forward' | 'backward';

/** The summaries for the questions about one member. They are not shared, so that the cache sees all that is read. */
class Tracker {
  private readonly places: Map<Expression, number> = new Map();
  private readonly nodes: Map<MemberId, Map<number, Pick<Occurrence, 'code' | 'node'>[]>> = new Map();
  private readonly index: SummaryIndex;
  private readonly graphs: Partial<Record<'member' | 'package', ProgramGraph>> = {};

  constructor(
    private readonly home: Code,
    spansPackages = false,
  ) {
    const included = new Set<Library>();
    this.index = new SummaryIndex(home.world, {
      recall: (_library, _question, compute) => compute(),
      summarize: (library, id) => summaryOf(home.world, library, id, this.recorderFor(id)),
      includes: (library) => {
        if (!spansPackages && library.package !== home.file.library.package) return false;
        // An edit to any of its files can add a use.
        if (!included.has(library)) for (const { path } of library.files) noteRead(new FileText(path));
        included.add(library);
        return true;
      },
      onlyPackage: spansPackages ? undefined : home.file.library.package,
      noteBound: (hit) => {
        throw new TrackingLimitError(hit);
      },
    });
  }

  /** `ends` gets where each way ends: an expression, or undefined where none is known, as at a parameter. */
  search(
    code: Code,
    node: Expression,
    direction: Direction,
    options: TrackOptions,
    ends: (Occurrence | undefined)[] = [],
  ): Occurrence[] {
    const { within = 'package', path = WHOLE, until, givesUp } = options;
    const id = memberId(code.member);
    const graph = within === 'member' && code !== this.home ? this.graphOf(id) : this.sharedGraph(within);
    const member = graph.member(id);
    const place = this.places.get(node);
    const start: Occurrence = { code, node, path, forms: Form.All };
    if (!member || place === undefined) {
      ends.push(start);
      return [start];
    }
    const found = new Map<Expression, Map<string, Occurrence>>();
    const occurrencesAt = ({ member: { summary }, place: at, path: inner, taint }: Fact): Occurrence[] =>
      (this.nodes.get(summary.id)?.get(at) ?? []).map((one) => ({ ...one, path: inner, forms: taint.forms }));
    const arrived: Observer['arrived'] = (fact) => {
      if (givesUp?.()) return 'end search';
      const here = occurrencesAt(fact);
      for (const one of here) found.getOrInsertComputed(one.node, () => new Map()).getOrInsert(String(one.path), one);
      const last = until && here.find(until);
      if (last) ends.push(last);
      return last ? 'end way' : 'go on';
    };
    const ended = (fact: Fact): void => {
      // In `{...old, 'key': value}` the entry does not come from the spread at all.
      const isReplaced = fact.member.adjacency[fact.place].incoming.some(({ without }) => without !== undefined);
      if (!isReplaced) ends.push(occurrencesAt(fact)[0]);
    };
    const search = new Search(graph, { arrived, ended }, direction);
    const forms = shapeAt(member.summary.places[place].shape, path)?.dart ?? Form.All;
    search.start(member, place, { path, taint: { family: 'tracked', forms } });
    search.run();
    return [...found.values()].flatMap((byPath) => [...byPath.values()]);
  }

  private sharedGraph(within: 'member' | 'package'): ProgramGraph {
    this.graphs[within] ??=
      within === 'member' ? this.graphOf(memberId(this.home.member)) : new ProgramGraph(this.index);
    return this.graphs[within];
  }

  private graphOf(only: MemberId): ProgramGraph {
    const { index } = this;
    const alone: Summaries = {
      summary: (id) => (id === only ? index.summary(id) : undefined),
      libraryOf: (id) => index.libraryOf(id),
      users: () => [],
      isCommon: () => false,
      overridden: () => [],
      overriders: () => [],
      noteBound: (hit) => index.noteBound(hit),
    };
    return new ProgramGraph(alone);
  }

  private recorderFor(id: MemberId): Parameters<typeof summaryOf>[3] {
    const byPlace = this.nodes.getOrInsertComputed(id, () => new Map());
    return {
      codeOf: (member) => {
        const code = member === this.home.member ? this.home : typedCode(member);
        trackers.set(code, this);
        return code;
      },
      record: (code, node, place) => {
        this.places.set(node, place);
        byPlace.getOrInsert(place, []).push({ code, node });
      },
    };
  }
}

const trackers: WeakMap<Code, Tracker> = new WeakMap();

function trackerOf(code: Code): Tracker {
  return trackers.getOrInsertComputed(code, () => new Tracker(code));
}

function isWhole({ path }: Occurrence): boolean {
  return path.length === 0;
}

/** A literal that lacks the entry, into which the value was written later. */
function isContainer({ node, path }: Occurrence): boolean {
  return path.length > 0 && (node.kind === 'list' || node.kind === 'setOrMap');
}

/** Each expression that gets the value of this one, or a collection that holds it. The first is the expression itself. */
export function holdersOf(code: Code, node: Expression, options: TrackOptions = {}): Occurrence[] {
  return trackerOf(code).search(code, node, 'forward', options);
}

/** Each expression that gets the value of this one. */
export function usesOf(code: Code, node: Expression, options: TrackOptions = {}): Occurrence[] {
  return holdersOf(code, node, options).filter(isWhole);
}

/** Each expression that gets the text of this one's value, from `toString()` or `'$value'`. */
export function textsOf(code: Code, node: Expression, options: TrackOptions = {}): Occurrence[] {
  return holdersOf(code, node, options).filter(({ path }) => path.length === 1 && path[0] === PRINTED);
}

/** Each expression that this one's value has passed, or been taken out of. */
export function sourcesOf(code: Code, node: Expression, options: TrackOptions = {}): Occurrence[] {
  return trackerOf(code).search(code, node, 'backward', options);
}

/** Where the value starts, on each way to the expression. Undefined stands for a start that is not known. */
export function originsOf(code: Code, node: Expression, options: TrackOptions = {}): (Occurrence | undefined)[] {
  const ends: (Occurrence | undefined)[] = [];
  trackerOf(code).search(code, node, 'backward', options, ends);
  return ends.filter((end) => !end || !isContainer(end));
}

/** How many places a proof that a value has only certain origins may visit. */
const PROOF_STEPS = 300;

/** One for all of a member's sinks. Proofs are never cached, so their reads need no record. */
const proofTrackerOf: (code: Code) => Tracker = perMember((code) => new Tracker(code, true));

/** Whether the test holds somewhere on every way that a value can come by, from any package. In doubt it does not. */
export function allOriginsAre(code: Code, node: Expression, test: (source: Occurrence) => boolean): boolean {
  const ends: (Occurrence | undefined)[] = [];
  let steps = 0;
  const givesUp = (): boolean => ++steps > PROOF_STEPS || ends.some((end) => !end || !(test(end) || isContainer(end)));
  try {
    proofTrackerOf(code).search(code, node, 'backward', { until: test, givesUp }, ends);
  } catch (error) {
    if (error instanceof TrackingLimitError) return false;
    throw error;
  }
  return !givesUp() && ends.some((end) => end && test(end));
}

function onlyHandsOn({ facts }: Code, node: Expression): boolean {
  return node.kind === 'parenthesized' || node.kind === 'nonNull' || node.kind === 'as' || facts.locals.has(node);
}

const MAKES_VALUE: readonly Expression['kind'][] = ['call', 'property', 'index', 'await'];

function mayCallItself(code: Code): boolean {
  const { node, name } = code.member;
  return node.kind !== 'method' || name === 'call' || nodesNamed(code, name).length > 0;
}

/** What `definitionOf` gives for a variable that is never assigned again, where it is plain without a summary. */
function plainDefinitionOf(code: Code, node: Expression): Expression | undefined {
  const variable = code.facts.locals.get(node);
  if (variable?.sources.length !== 1 || code.parentOf(node)?.kind === 'cascade') return undefined;
  const [source] = variable.sources;
  if (variable.token === MEMBER_PARAMETER) return mayCallItself(code) ? undefined : node;
  const isInitializer = source && MAKES_VALUE.includes(source.kind) && code.parentOf(source)?.kind === 'localVariable';
  // A summary leaves out the code that does not run.
  const runs = (): boolean =>
    runsUnderWasm(code, node) && !ancestorsOf(code, node).some(([{ kind }]) => kind === 'assert');
  return isInitializer && runs() ? source : undefined;
}

/** The one expression of the member that gives a local variable its value here. Failing that, the expression itself. */
export function definitionOf(code: Code, node: Expression): Expression {
  if (!onlyHandsOn(code, node)) return node;
  const plain = plainDefinitionOf(code, node);
  if (plain) return plain;
  const until = (one: Occurrence): boolean => !onlyHandsOn(code, one.node);
  const [origin, ...others] = originsOf(code, node, { within: 'member', until });
  return origin && others.length === 0 && isWhole(origin) ? origin.node : withoutParentheses(node);
}
