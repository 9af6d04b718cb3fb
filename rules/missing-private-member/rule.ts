import type { Library } from '../../src/program/library.ts';
import { has, Modifier } from '../../src/syntax/declaration-ast.ts';
import type { Ancestry } from '../../src/types/ancestry.ts';
import type { ClassInfo } from '../../src/types/class-info.ts';
import { inherits, isIncomplete, unimplementedNames } from '../../src/types/hierarchy.ts';
import { displayName } from '../../src/types/spell.ts';
import type { World } from '../../src/types/world.ts';
import { type Diagnostic, type ProgramContext, type Rule, tokenSpan } from '../rule.ts';
import { privateUsesIn } from './private-uses.ts';

const MISSING_PRIVATE_MEMBER: Diagnostic = {
  code: 116,
  name: 'missing-private-member',
  severity: 'off',
  impact: 'runtime',
  help: 'Extend the class or mix it in, instead of implementing it.',
  docsUrl: 'https://dart.dev/language/class-modifiers-for-apis#the-base-modifier',
};

function concreteClasses(world: World): ClassInfo[] {
  return world.names.program.libraries
    .flatMap((library) => world.names.allDeclarations(library))
    .filter(
      ({ node }) => node.kind === 'enum' || (node.kind === 'class' && !has(node, Modifier.Abstract | Modifier.Sealed)),
    )
    .map((declaration) => world.entityOf(declaration))
    .filter((entity) => entity.entity === 'class')
    .filter((info) => !isIncomplete(info));
}

/** A dependency that implements its own classes knows where their instances go. */
function isStranger({ library: home }: ClassInfo, library: Library): boolean {
  const isOneDependency = home.package === library.package && (home.package?.origin ?? 'app') !== 'app';
  return home !== library && library.sdkName === undefined && !isOneDependency;
}

/** The libraries of a class's supertypes. */
interface Homes {
  all: ReadonlySet<Library>;
  /** Of those that it has through an `implements`. */
  implemented: ReadonlySet<Library>;
}

/** A class builds on the answers for its parents, so a deep hierarchy is walked once. */
function homesOf(start: Ancestry, known: Map<Ancestry, Homes>): Homes | undefined {
  const unknown = new Set(known.has(start) ? [] : [start]);
  for (const { parents } of unknown)
    for (const { ancestry } of parents) if (!known.has(ancestry)) unknown.add(ancestry);
  for (const child of [...unknown].sort((a, b) => a.number - b.number)) {
    const { interfaces } = child.info.supertypes.get();
    const all = new Set([child.info.library]);
    const implemented = new Set<Library>();
    for (const { ancestry } of child.parents) {
      const above = known.get(ancestry);
      const isImplemented = interfaces.some(({ info }) => info === ancestry.info);
      for (const library of above?.all ?? []) all.add(library);
      for (const library of (isImplemented ? above?.all : above?.implemented) ?? []) implemented.add(library);
    }
    known.set(child, { all, implemented });
  }
  return known.get(start);
}

/** For each library, the classes elsewhere that have one of its classes as a supertype through an `implements`. */
function implementersByLibrary(classes: readonly ClassInfo[]): Map<Library, Set<ClassInfo>> {
  const known = new Map<Ancestry, Homes>();
  const implementers = new Map<Library, Set<ClassInfo>>();
  for (const info of classes) {
    const ancestry = info.ancestry.get();
    for (const library of (ancestry && homesOf(ancestry, known))?.implemented ?? []) {
      if (isStranger(info, library))
        implementers.set(library, (implementers.get(library) ?? new Set<ClassInfo>()).add(info));
    }
  }
  return implementers;
}

export const missingPrivateMember: Rule = {
  diagnostics: [MISSING_PRIVATE_MEMBER],
  checkProgram({ world, contextOf }: ProgramContext): void {
    for (const [library, classes] of implementersByLibrary(concreteClasses(world))) {
      const missing = unimplementedNames(
        [...classes],
        (member) => member.library === library && member.name[0] === '_',
      );
      const names = new Set([...missing.values()].flat());
      const uses = names.size > 0 ? privateUsesIn(world, library, names) : [];
      for (const [info, lacked] of missing) {
        const use = uses.find(({ name, receiver }) => lacked.includes(name) && inherits(info, receiver));
        if (!use) continue;
        contextOf(info.scope.file).report(MISSING_PRIVATE_MEMBER, tokenSpan(info.node.nameToken), {
          message: `'${info.name}' implements '${use.receiver.name}' without its private '${use.name}', so '${displayName(use.user)}' throws when it gets one`,
        });
      }
    }
  },
};
