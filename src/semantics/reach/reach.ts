// Whether a place in the code is ever run, and whether its error ends the app. Both are asked backwards from the place.
import type { SourceFile } from '../../program/library.ts';
import type { Node, Span } from '../../syntax/ast.ts';
import type { Member } from '../../types/member.ts';
import type { World } from '../../types/world.ts';
import { type Code, typedCode } from '../code.ts';
import { membersHolding } from '../flow/library-answers.ts';
import { parseId } from '../flow/member-ids.ts';
import type { MemberId } from '../flow/summary.ts';
import { mayJudge, nodesOf, nodesStartingAt } from '../member-index.ts';
import type { Recall } from '../mentions.ts';
import { runsUnderWasm } from '../reachability.ts';
import { Dart2jsBranches } from '../wasm-only.ts';
import { Callers } from './callers.ts';
import { type Handlers, outcomeOf, type Thrown } from './handlers.ts';
import { Roots } from './roots.ts';
import { fieldKeeping, handlersOnPath, isOnWebPath } from './sites.ts';
import { UnusedCode } from './unused.ts';
import { type Way, Ways } from './ways.ts';

/** What the member's own code says of a place in it. */
interface Surroundings {
  runs: boolean;
  isOnWebPath: boolean;
  handlers: Handlers;
  keptIn?: MemberId;
}

const UNKNOWN_SURROUNDINGS: Surroundings = { runs: true, isOnWebPath: false, handlers: [] };

function innermostAt(code: Code, { start, end }: Span): Node | undefined {
  const holds = (node: Node): boolean => node.start <= start && end <= node.end;
  return nodesStartingAt(code, start).findLast(holds) ?? nodesOf(code).findLast(holds);
}

export class Reach {
  private readonly callers: Callers;
  private readonly unused: UnusedCode;
  private readonly ways: Ways;

  constructor(
    private readonly world: World,
    private readonly recall: Recall,
  ) {
    const callers = new Callers(world, recall);
    const roots = new Roots(world);
    this.callers = callers;
    this.unused = new UnusedCode(callers, roots);
    this.ways = new Ways(callers, roots, new Dart2jsBranches(world.names.program));
  }

  isUnused(file: SourceFile, span: Span): boolean {
    const member = this.memberAt(file, span);
    return member !== undefined && (!this.surroundingsOf(member, span).runs || this.unused.isUnused(member));
  }

  /** Whether any way to the member can be shown, whatever handlers lie on it. */
  isCalled(member: Member): boolean {
    return this.ways.find(member) !== undefined;
  }

  /** A member that uses one of a package's by this name, in code that is not unused. The package's own family does not count. */
  userOf(packageName: string, name: string): Member | undefined {
    const { callers } = this;
    const { program } = this.world.names;
    const outsiders = program.libraries.filter(
      (library) =>
        (library.package?.isOwn || !library.package?.name.startsWith(packageName)) && callers.mayHave(library, name),
    );
    const isWanted = (target: MemberId): boolean =>
      program.libraryAt(parseId(target).path)?.package?.name === packageName;
    return outsiders
      .values()
      .flatMap((library) => callers.spellersOf(library, name))
      .find((user) =>
        user.sites.some((site) => site.target && isWanted(site.target) && !this.isUnused(user.member.scope.file, site)),
      )?.member;
  }

  /** A way on which an error thrown here gets out. Failing that, one on which it is only logged. */
  wayOfError(file: SourceFile, span: Span, error: Thrown): Way | undefined {
    const member = this.memberAt(file, span);
    const around = member && this.surroundingsOf(member, span);
    if (!member || !around?.isOnWebPath) return undefined;
    const outcome = outcomeOf(around.handlers, error);
    const anyWay = outcome === 'recovers' ? undefined : this.ways.find(member, around.keptIn);
    if (!anyWay || outcome === 'recovers') return undefined;
    if (outcome === 'logs') return { ...anyWay, isLogged: true };
    return (
      this.ways.find(member, around.keptIn, { error: outcome, acceptsLog: false }) ??
      this.ways.find(member, around.keptIn, { error: outcome, acceptsLog: true })
    );
  }

  /** Undefined outside all members, as in a class's header. */
  private memberAt(file: SourceFile, { start }: Span): Member | undefined {
    return membersHolding(this.world, file, [start]).find(({ node }) => node.start <= start && start < node.end);
  }

  private surroundingsOf(member: Member, span: Span): Surroundings {
    const { library, file } = member.scope;
    if (!mayJudge(member, span.start)) return UNKNOWN_SURROUNDINGS;
    return this.recall(library, `around ${library.files.indexOf(file)} ${span.start} ${span.end}`, () => {
      const code = typedCode(member);
      const node = innermostAt(code, span);
      return node
        ? {
            runs: runsUnderWasm(code, node),
            isOnWebPath: isOnWebPath(code, node),
            handlers: handlersOnPath(code, node),
            keptIn: fieldKeeping(code, node),
          }
        : UNKNOWN_SURROUNDINGS;
    });
  }
}
