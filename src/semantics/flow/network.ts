// The summaries that values have reached, indexed for the search and joined at their calls.
import type { SourceFile } from '../../program/library.ts';
import type { Directory } from './directory.ts';
import { FLOW_LIMITS } from './limits.ts';
import { parseId } from './member-ids.ts';
import type { CallSite, Check, Edge, MemberId, Port, Summary } from './summary.ts';

/** All that touches one place. */
export interface Junction {
  outgoing: Edge[];
  incoming: Edge[];
  checks: Check[];
  /** The member's own ports that this place is. */
  ports: Port[];
  /** The ports of calls that it is bound to. */
  calls: [CallSite, Port][];
}

export interface Caller {
  from: Joined;
  site: CallSite;
}

/** A summary within the network. */
export class Joined {
  readonly junctions: Junction[];
  callers: Caller[] | undefined;

  constructor(
    readonly summary: Summary,
    readonly number: number,
    /** Undefined for a channel's mailbox. */
    readonly file: SourceFile | undefined,
  ) {
    const junctions = summary.places.map(
      (): Junction => ({ outgoing: [], incoming: [], checks: [], ports: [], calls: [] }),
    );
    for (const edge of summary.edges) {
      junctions[edge.from].outgoing.push(edge);
      junctions[edge.to].incoming.push(edge);
    }
    for (const check of summary.checks) junctions[check.place].checks.push(check);
    for (const [port, place] of summary.ports) junctions[place].ports.push(port);
    for (const site of summary.calls) for (const [port, place] of site.ports) junctions[place].calls.push([site, port]);
    this.junctions = junctions;
  }
}

export class Network {
  private stepsLeft: number = FLOW_LIMITS.steps;
  private readonly members: Map<MemberId, Joined | undefined> = new Map();
  /** The calls of all members so far, by their target; those of constructors by their class too. */
  private readonly calls: Map<MemberId, Caller[]> = new Map();
  private readonly loaded: Set<readonly MemberId[]> = new Set();
  private readonly dispatch: Map<MemberId, Joined[]> = new Map();

  constructor(private readonly directory: Directory) {}

  get size(): number {
    return [...this.members.values()].filter((member) => member?.file).length;
  }

  /** False once the work that flow may do is used up. */
  takeStep(): boolean {
    if (this.stepsLeft-- === 0) this.noteBound('steps');
    return this.stepsLeft >= 0;
  }

  noteBound(what: string): void {
    this.directory.boundsHit.add(what);
  }

  member(id: MemberId): Joined | undefined {
    if (!this.members.has(id)) {
      const summary = this.directory.summary(id);
      const file = summary && summary.file >= 0 ? this.directory.libraryOf(id)?.files[summary.file] : undefined;
      const member = summary && new Joined(summary, this.members.size, file);
      this.members.set(id, member);
      if (member) this.addCalls(member);
    }
    return this.members.get(id);
  }

  /** The members that a call may run. */
  callees({ target, isVirtual }: CallSite): Joined[] {
    const load = (ids: readonly MemberId[]): Joined[] => ids.flatMap((id) => this.member(id) ?? []);
    if (!isVirtual) return load([target]);
    const callees = this.dispatch.get(target) ?? load([target, ...this.directory.overriders(target)]);
    this.dispatch.set(target, callees);
    return callees;
  }

  callers(callee: Joined): Caller[] {
    const { id } = callee.summary;
    callee.callers ??= [
      ...this.callsOf(id),
      ...this.directory.overridden(id).flatMap((above) => this.callsOf(above).filter(({ site }) => site.isVirtual)),
    ];
    return callee.callers;
  }

  /** The calls of a class's constructors. */
  creations(classId: MemberId): Caller[] {
    return this.callsOf(classId);
  }

  private callsOf(id: MemberId): Caller[] {
    for (const users of this.directory.users(id)) {
      if (this.loaded.has(users)) continue;
      this.loaded.add(users);
      for (const user of users) this.member(user);
    }
    return this.calls.get(id) ?? [];
  }

  private addCalls(from: Joined): void {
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
