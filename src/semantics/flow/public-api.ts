// When a package is checked alone, its callers are unknown, and its public API stands in for them.
import type { Library } from '../../program/library.ts';
import type { Member } from '../../types/member.ts';
import { allSupertypes } from '../../types/supertypes.ts';
import { containsType } from '../../types/type.ts';
import type { World } from '../../types/world.ts';
import { membersOf } from './member-ids.ts';
import type { MemberGraph } from './program-graph.ts';
import type { Fact } from './search.ts';
import { signatureOf } from './summarize/signature-flows.ts';
import type { Port } from './summary.ts';
import { RESULT } from './summary.ts';

const HIDING_ANNOTATIONS: readonly string[] = ['internal', 'visibleForTesting', 'protected'];

function isHidden({ node }: Pick<Member, 'node'> | NonNullable<Member['owner']>): boolean {
  return node.name[0] === '_' || node.metadata.some(({ names }) => HIDING_ANNOTATIONS.includes(names[0]));
}

function isMainFile({ uri, package: owner }: Library): boolean {
  return uri === `package:${owner?.name}/main.dart`;
}

/** `Future` without a type argument is mostly meant as `Future<void>`. */
function returnsBareFuture({ node }: Member): boolean {
  const written = 'returnType' in node ? node.returnType : undefined;
  return written?.kind === 'namedType' && written.name === 'Future' && !written.typeArguments;
}

function positionKey({ member, place, path }: Fact): string {
  return `${member.number} ${place} ${path}`;
}

export class PublicApi {
  private readonly handles: Set<string> = new Set();
  private entries: Library[] | undefined;

  constructor(private readonly world: World) {}

  /** Whether code that we do not see can use this port, with a type that the package chose. */
  offers({ summary, file }: MemberGraph, port: Port): boolean {
    const library = file?.library;
    if (library?.package?.origin !== 'app' || this.libraries().length === 0) return false;
    return membersOf(this.world, library, summary.id).some((member) => {
      const { parameters, returns } = signatureOf(member, port !== RESULT && /setter|variable/.test(member.node.kind));
      const type = port === RESULT ? returns : parameters.find(([name]) => name === port)?.[1];
      return (
        type &&
        !containsType(type, ({ kind }) => kind === 'variable') &&
        !isHidden(member) &&
        !(port === RESULT && returnsBareFuture(member)) &&
        this.isReachable(member)
      );
    });
  }

  /** Code that we see casts this result of a member to a JS object, and so shows how the others are meant to use it. */
  noteHandle(fact: Fact): void {
    this.handles.add(positionKey(fact));
  }

  isHandle(fact: Fact): boolean {
    return this.handles.has(positionKey(fact));
  }

  /** The entry points that have no `main`. An app has none, as its plugins are no API of its own. */
  private libraries(): Library[] {
    if (!this.entries) {
      const { names } = this.world;
      const own = names.program.project.entryPoints.flatMap(({ path, plugin }) => {
        const library = names.program.libraryAt(path);
        return library?.package?.origin === 'app'
          ? [{ library, plugin, hasMain: isMainFile(library) || names.exported(library, 'main').length > 0 }]
          : [];
      });
      const isApp = own.some(({ hasMain }) => hasMain);
      this.entries = own.filter(({ hasMain, plugin }) => !hasMain && !(isApp && plugin)).map(({ library }) => library);
    }
    return this.entries;
  }

  get hasLibraries(): boolean {
    return this.libraries().length > 0;
  }

  isExported({ node, library }: Member | NonNullable<Member['owner']>): boolean {
    const exports = (entry: Library): boolean =>
      this.world.names.exported(entry, node.name).some((one) => one.node === node);
    return library.package?.origin === 'app' && this.libraries().some(exports);
  }

  isReachable(member: Member): boolean {
    const { owner, name, library } = member;
    if (!this.hasLibraries) return false;
    if (!owner) return this.isExported(member);
    if (!isHidden(owner) && this.isExported(owner)) return true;
    return [...allSupertypes(owner.thisType).keys()].some((above) => {
      const isOffered = above.library.package === library.package ? this.isExported(above) : !above.library.sdkName;
      return member.isInstanceMember && isOffered && above.declared(name) !== undefined;
    });
  }
}
