// The summaries that values have reached, indexed for the search and joined at their calls.
import type { SourceFile } from '../../program/library.ts';
import type { Directory } from './directory.ts';
import { FLOW_LIMITS } from './limits.ts';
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
      this.members.set(id, summary && new Joined(summary, this.members.size, file));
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
    const { id, overrides } = callee.summary;
    callee.callers ??= [
      ...this.callsAmongUsers(id, ({ target }) => target === id),
      ...overrides.flatMap((above) =>
        this.callsAmongUsers(above, ({ target, isVirtual }) => target === above && isVirtual),
      ),
    ];
    return callee.callers;
  }

  /** The calls of a class's constructors. */
  creations(classId: MemberId): Caller[] {
    const name = classId.slice(classId.lastIndexOf('#') + 1);
    return this.callsAmongUsers(
      classId,
      (site) => site.target.startsWith(`${classId}.`) && site.name.split('.')[0] === name,
    );
  }

  private callsAmongUsers(id: MemberId, matches: (site: CallSite) => boolean): Caller[] {
    return [...new Set(this.directory.users(id))].flatMap((user) => {
      const from = this.member(user);
      return from ? from.summary.calls.filter(matches).map((site) => ({ from, site })) : [];
    });
  }
}
