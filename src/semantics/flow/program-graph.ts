// The summaries that values have reached, indexed for the search and joined at their calls.
import type { Library, SourceFile } from '../../program/library.ts';
import { type BoundHit, FLOW_LIMITS } from './limits.ts';
import { parseId } from './member-ids.ts';
import type { CallSite, Edge, MemberId, Port, Sink, Summary } from './summary.ts';

/** Where the graph gets its summaries. */
export interface Summaries {
  summary(id: MemberId): Summary | undefined;
  libraryOf(id: MemberId): Library | undefined;
  /** The members that may use this one. A list that is met again is the same array. */
  users(id: MemberId): (readonly MemberId[])[];
  /** Whether the member is one of an instance, and has a name that many libraries use. */
  isCommon(id: MemberId): boolean;
  overridden(id: MemberId): MemberId[];
  overriders(id: MemberId): MemberId[];
  noteBound(hit: BoundHit): void;
}

/** All that touches one place. */
export interface Adjacency {
  outgoing: Edge[];
  incoming: Edge[];
  sinks: Sink[];
  /** The member's own ports that this place is. */
  ports: Port[];
  /** The ports of calls that it is bound to. */
  calls: [CallSite, Port][];
}

export interface Caller {
  from: MemberGraph;
  site: CallSite;
}

/** A summary within the program's graph. */
export class MemberGraph {
  readonly adjacency: Adjacency[];
  callers: Caller[] | undefined;
  isCommon: boolean | undefined;

  constructor(
    readonly summary: Summary,
    readonly number: number,
    /** Undefined for a slot of a platform channel. */
    readonly file: SourceFile | undefined,
  ) {
    const adjacency = summary.places.map(
      (): Adjacency => ({ outgoing: [], incoming: [], sinks: [], ports: [], calls: [] }),
    );
    for (const edge of summary.edges) {
      adjacency[edge.from].outgoing.push(edge);
      adjacency[edge.to].incoming.push(edge);
    }
    for (const sink of summary.sinks) adjacency[sink.place].sinks.push(sink);
    for (const [port, place] of summary.ports) adjacency[place].ports.push(port);
    for (const site of summary.calls) for (const [port, place] of site.ports) adjacency[place].calls.push([site, port]);
    this.adjacency = adjacency;
  }
}

export class ProgramGraph {
  /** Where the guess `mixed-in-fields` has ended a way. */
  readonly mixedFields: Set<MemberGraph> = new Set();
  private stepsLeft: number = FLOW_LIMITS.steps;
  private readonly members: Map<MemberId, MemberGraph | undefined> = new Map();
  /** The calls of all members so far, by their target; those of constructors by their class too. */
  private readonly calls: Map<MemberId, Caller[]> = new Map();
  private readonly loaded: Set<readonly MemberId[]> = new Set();
  private readonly inherited: Map<MemberId, readonly Caller[]> = new Map();
  private readonly dispatch: Map<MemberId, MemberGraph[]> = new Map();

  constructor(private readonly index: Summaries) {}

  /** Those of the members that values have reached. */
  get summaries(): Summary[] {
    return [...this.members.values()].flatMap((member) => (member?.file ? [member.summary] : []));
  }

  /** False once the work that flow may do is used up. */
  takeStep(at: MemberGraph): boolean {
    if (this.stepsLeft-- === 0) this.noteBound('steps', at);
    return this.stepsLeft >= 0;
  }

  noteBound(bound: BoundHit['bound'], { summary }: MemberGraph): void {
    this.index.noteBound({ bound, member: summary.id });
  }

  member(id: MemberId): MemberGraph | undefined {
    if (!this.members.has(id)) {
      const summary = this.index.summary(id);
      const file = summary && summary.file >= 0 ? this.index.libraryOf(id)?.files[summary.file] : undefined;
      const member = summary && new MemberGraph(summary, this.members.size, file);
      this.members.set(id, member);
      if (member) this.addCalls(member);
    }
    return this.members.get(id);
  }

  /** The members that a call may run. */
  callees({ target, isVirtual }: CallSite): MemberGraph[] {
    const load = (ids: readonly MemberId[]): MemberGraph[] => ids.flatMap((id) => this.member(id) ?? []);
    if (!isVirtual) return load([target]);
    const callees = this.dispatch.get(target) ?? load([target, ...this.index.overriders(target)]);
    this.dispatch.set(target, callees);
    return callees;
  }

  callers(callee: MemberGraph): Caller[] {
    const { id } = callee.summary;
    callee.callers ??= [...this.callsOf(id), ...this.callsAbove(id)];
    return callee.callers;
  }

  isCommonField(field: MemberGraph): boolean {
    field.isCommon ??= this.index.isCommon(field.summary.id);
    return field.isCommon;
  }

  /** The calls of a class's constructors. */
  creations(classId: MemberId): Caller[] {
    return this.callsOf(classId);
  }

  /** The virtual calls of all that a member overrides. Each answer builds on those above it, with no recursion. */
  private callsAbove(start: MemberId): readonly Caller[] {
    const { inherited, index } = this;
    const open = new Set<MemberId>();
    for (const stack = [start]; stack.length > 0;) {
      const id = stack[stack.length - 1];
      const above = inherited.has(id) ? [] : index.overridden(id);
      const missing = above.filter((one) => !inherited.has(one) && !open.has(one));
      open.add(id);
      if (missing.length > 0) stack.push(...missing);
      else if (!inherited.has(stack.pop() ?? id)) {
        const direct = above.flatMap((one) => this.callsOf(one).filter(({ site }) => site.isVirtual));
        const further = above.map((one) => inherited.get(one) ?? []);
        inherited.set(
          id,
          direct.length === 0 && further.length === 1 ? further[0] : [...new Set([...direct, ...further.flat()])],
        );
      }
    }
    return inherited.get(start) ?? [];
  }

  private callsOf(id: MemberId): Caller[] {
    for (const users of this.index.users(id)) {
      if (this.loaded.has(users)) continue;
      this.loaded.add(users);
      for (const user of users) this.member(user);
    }
    return this.calls.get(id) ?? [];
  }

  private addCalls(from: MemberGraph): void {
    for (const site of from.summary.calls) {
      const { path, owner } = parseId(site.target);
      const isCreation = site.name.split('.')[0] === owner;
      for (const id of isCreation ? [site.target, `${path}#${owner}`] : [site.target]) {
        const callers = this.calls.get(id) ?? [];
        this.calls.set(id, callers);
        callers.push({ from, site });
      }
    }
  }
}
