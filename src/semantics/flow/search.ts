// Follows values through the program's graph, breadth first, so that the way found to each place is a shortest one.
//
// A forward search takes a value along the edges. Once the value is written into an object, or passed to a function
// value, it must also reach the object's aliases. So the search goes against the edges to find them, and sets out
// forward again from each. A backward search, which asks where a value comes from, is the mirror image: it goes against
// the edges, and with them only to find the writes into an object.
//
// A call is matched with its return: what entered a member through one call leaves through that call alone.
import type { Position } from './crossing.ts';
import { admit, cross } from './crossing.ts';
import { FLOW_LIMITS } from './limits.ts';
import { ELEMENT, isArgument, isElement, type Path, RETURNED } from './paths.ts';
import type { Caller, MemberGraph, ProgramGraph } from './program-graph.ts';
import type { CallSite, Edge, Port } from './summary.ts';
import { RESULT } from './summary.ts';

/** How a fact came from the one before it. */
export type Move = { edge: Edge } | (Caller & { isEntering: boolean; port: Port });

/** A followed value at one place. */
export interface Fact extends Position {
  member: MemberGraph;
  place: number;
  isForward: boolean;
  /** While aliases are sought, how many selectors of the path lead to the entry that was written. Otherwise zero. */
  aliasDepth: number;
  /** Undefined if it did not come in through a call, or has since passed through a field. */
  entry: Entry | undefined;
  /** It has lain in a field that much of the program uses. */
  wasInCommonField?: true;
  previous: Fact | undefined;
  move: Move | undefined;
}

/** One way of coming into a member, shared by all the calls that bring the same in. */
export interface Entry {
  number: number;
  callers: (Caller & { fact: Fact })[];
  exits: [Fact, Port][];
}

export interface Observer {
  /** The value has come to a place. The answer can end this one way, or the whole search. */
  arrived(fact: Fact): 'go on' | 'end way' | 'end search';
  /** No way leads on from here. */
  ended?(fact: Fact): void;
  /** It leaves a member that it did not enter, and so goes to any caller, known or not. */
  leaves?(fact: Fact, port: Port): void;
}

function keyOf({ member, place, path, taint, isForward, aliasDepth, wasInCommonField }: Fact): string {
  return `${member.number} ${place} ${path} ${taint.family}${taint.forms}${taint.hasLostKey ? '~' : ''} ${isForward ? '+' : '-'}${aliasDepth}${wasInCommonField ? '*' : ''}`;
}

const DEEPER_PATHS_WITH_KEYS = 32;

export class Search {
  private readonly queue: Fact[] = [];
  private readonly seen: Set<string> = new Set();
  private readonly entries: Map<string, Entry> = new Map();
  /** For each place of a member, how long the first path there was, and how many have been longer. */
  private readonly nestings: Map<MemberGraph, { firstDepth: number; deeperPaths: number }[]> = new Map();
  private waysFound = 0;

  constructor(
    private readonly graph: ProgramGraph,
    private readonly observer: Observer,
    private readonly direction: 'forward' | 'backward',
  ) {}

  start(member: MemberGraph, place: number, position: Position): void {
    const isForward = this.direction === 'forward';
    this.add(
      { ...position, member, place, isForward, aliasDepth: 0, entry: undefined, previous: undefined, move: undefined },
      true,
    );
  }

  run(): void {
    for (const fact of this.queue) {
      if (!this.graph.takeStep(fact.member)) return;
      const next = fact.aliasDepth === 0 ? this.observer.arrived(fact) : 'go on';
      if (next === 'end search') return;
      if (next === 'end way') continue;
      const before = this.waysFound;
      if (fact.aliasDepth === 0) this.travel(fact);
      else if (this.direction === 'backward') this.seekWrites(fact);
      else this.seekAliases(fact);
      this.passPorts(fact);
      if (fact.aliasDepth === 0 && this.waysFound === before) this.observer.ended?.(fact);
    }
  }

  /** A source is where a JS value still has its type, so `isSource` spares it the place's filter. */
  private add(fact: Fact, isSource = false): void {
    const { shape, isShared, decodedBy } = fact.member.summary.places[fact.place];
    const taint = isSource || (this.direction === 'backward' && decodedBy) ? fact.taint : admit(fact, shape);
    if (!taint) return;
    if (fact.aliasDepth === 0) this.waysFound++;
    const path = this.withinRecursion(fact);
    if (!path) return;
    if (path.length > FLOW_LIMITS.pathLength) return this.graph.noteBound('pathLength', fact.member);
    const admitted = { ...fact, path, taint, entry: isShared ? undefined : fact.entry };
    const key = `${keyOf(admitted)} ${admitted.entry?.number}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.queue.push(admitted);
  }

  /**
   * A recursion brings a value back to a place ever more deeply nested, and under each key that it has. Past a few such
   * paths the outer keys are forgotten, and past a few levels the way ends: undefined.
   */
  private withinRecursion({ member, place, path }: Fact): Path | undefined {
    const nestings = this.nestings.getOrInsertComputed(member, () => []);
    nestings[place] ??= { firstDepth: path.length, deeperPaths: 0 };
    const nesting = nestings[place];
    if (path.length <= nesting.firstDepth) return path;
    if (path.length > FLOW_LIMITS.recursivePathLength) return undefined;
    if (++nesting.deeperPaths <= DEEPER_PATHS_WITH_KEYS) return path;
    return path.map((selector, index) => (isElement(selector) && index < path.length - 1 ? ELEMENT : selector));
  }

  /** `aliasDepth` is that of the fact on the other side, given how much longer its path is. */
  private follow(
    fact: Fact,
    edge: Edge,
    isForward: boolean,
    aliasDepth: (growth: number) => number | undefined,
    goesOn = isForward,
  ): void {
    const position = cross(fact, edge, isForward);
    const depth = position && aliasDepth(position.path.length - fact.path.length);
    if (!position || depth === undefined) return;
    const place = isForward ? edge.to : edge.from;
    this.add({ ...fact, ...position, place, isForward: goesOn, aliasDepth: depth, previous: fact, move: { edge } });
  }

  /** An object is shared across an edge only if the written slot lies below what the edge copies. */
  private followObject(fact: Fact, edge: Edge, isForward: boolean, least = 1): void {
    const copied = (isForward ? edge.fromPath : edge.toPath).length;
    if (fact.aliasDepth < (edge.kind === 'view' ? copied : copied + 1)) return;
    this.follow(fact, edge, isForward, (growth) =>
      fact.aliasDepth + growth >= least ? fact.aliasDepth + growth : undefined,
    );
  }

  private travel(fact: Fact): void {
    const { outgoing, incoming } = fact.member.adjacency[fact.place];
    if (this.direction === 'forward') {
      for (const edge of outgoing) {
        if (edge.kind === 'write') this.follow(fact, edge, true, () => edge.toPath.length, false);
        else this.follow(fact, edge, true, () => 0);
      }
      return;
    }
    for (const edge of incoming) this.follow(fact, edge, false, () => 0);
    if (fact.path.length > 0 && fact.path[0] !== RETURNED)
      this.add({ ...fact, isForward: true, aliasDepth: fact.path.length });
  }

  private seekWrites(fact: Fact): void {
    const { outgoing, incoming } = fact.member.adjacency[fact.place];
    for (const edge of outgoing) {
      if (edge.kind !== 'write') this.followObject(fact, edge, true);
      // A callback is added to a collection, so the search goes on to all who hold that.
      else if (isArgument(fact.path[0])) this.follow(fact, edge, true, () => 0, false);
    }
    for (const edge of incoming) if (edge.kind === 'write') this.follow(fact, edge, false, () => 0);
  }

  private seekAliases(fact: Fact): void {
    const { outgoing, incoming } = fact.member.adjacency[fact.place];
    const { path, aliasDepth, isForward } = fact;
    // An argument for a callback that lies in a collection: it goes on to wherever callbacks are added to that.
    if (isForward) {
      for (const edge of outgoing) if (edge.kind !== 'write') this.followObject(fact, edge, true, 2);
      for (const edge of incoming) if (edge.kind === 'write') this.followObject(fact, edge, false);
      return;
    }
    for (const edge of incoming) this.followObject(fact, edge, false);
    if (!isArgument(path[aliasDepth - 1]) && !isArgument(path[0]))
      this.add({ ...fact, isForward: true, aliasDepth: 0 });
    else if (!isArgument(path[0])) this.add({ ...fact, isForward: true });
    else
      for (const edge of outgoing)
        if (isArgument(edge.fromPath[0]) && edge.kind === 'copy') this.follow(fact, edge, true, () => 0);
  }

  private passPorts(fact: Fact): void {
    const { ports, calls } = fact.member.adjacency[fact.place];
    for (const [site, port] of calls) if ((port !== RESULT) === fact.isForward) this.enter(fact, site, port);
    for (const port of ports) if ((port === RESULT) === fact.isForward) this.exit(fact, port);
  }

  private enter(fact: Fact, site: CallSite, port: Port): void {
    if (site.bypassed.includes(port)) return;
    const caller = { from: fact.member, site, fact };
    for (const callee of this.graph.callees(site)) {
      for (const [name, place] of callee.summary.ports) {
        if (name !== port) continue;
        const inside: Fact = {
          ...fact,
          member: callee,
          place,
          previous: fact,
          move: { ...caller, isEntering: true, port },
        };
        const key = keyOf(inside);
        const entry = this.entries.get(key) ?? { number: this.entries.size, callers: [], exits: [] };
        this.entries.set(key, entry);
        entry.callers.push(caller);
        this.add({ ...inside, entry });
        // The way through the callee is known from another call, so this one's trace skips it.
        for (const [exit, at] of entry.exits) this.returnTo(caller, exit, at, fact.entry, fact);
      }
    }
  }

  private exit(fact: Fact, port: Port): void {
    const { entry } = fact;
    if (!entry) {
      this.observer.leaves?.(fact, port);
      const isCommon = fact.member.summary.places[fact.place].isShared && this.graph.isCommonField(fact.member);
      if (isCommon && fact.wasInCommonField) return void this.graph.mixedFields.add(fact.member);
      const leaving: Fact = isCommon ? { ...fact, wasInCommonField: true } : fact;
      for (const caller of this.graph.callers(fact.member)) this.returnTo(caller, leaving, port, undefined, fact);
      return;
    }
    entry.exits.push([fact, port]);
    for (const [index, caller] of entry.callers.entries())
      this.returnTo(caller, fact, port, caller.fact.entry, index === 0 ? fact : caller.fact);
  }

  private returnTo({ from, site }: Caller, exit: Fact, port: Port, entry: Entry | undefined, previous: Fact): void {
    for (const [name, place] of site.ports)
      if (name === port)
        this.add({ ...exit, member: from, place, entry, previous, move: { from, site, isEntering: false, port } });
  }
}
