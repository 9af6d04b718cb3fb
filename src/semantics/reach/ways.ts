// Looks for a way that can be shown from an entry point to a member, on which nothing catches the member's error.
import type { Library, SourceFile } from '../../program/library.ts';
import type { Span } from '../../syntax/ast.ts';
import { has, isAssignable, Modifier } from '../../syntax/declaration-ast.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import type { Member } from '../../types/member.ts';
import { lookupImplementation } from '../../types/member-lookup.ts';
import { displayName } from '../../types/spell.ts';
import { allSupertypes } from '../../types/supertypes.ts';
import { classId, isOpaque, memberId } from '../flow/member-ids.ts';
import type { MemberId } from '../flow/summary.ts';
import type { Dart2jsBranches } from '../wasm-only.ts';
import type { Callers } from './callers.ts';
import { outcomeOf, type Thrown } from './handlers.ts';
import type { Root, Roots } from './roots.ts';
import type { Site } from './sites.ts';

export interface Call {
  file: SourceFile;
  span: Span;
  message: string;
}

export interface Way {
  /** The entry point first. */
  calls: readonly Call[];
  /** A handler on the way catches the error, and only logs it. */
  isLogged: boolean;
}

/** What must get out along a way. With no error, any handler may lie on it. */
export interface Failure {
  error: Thrown;
  acceptsLog: boolean;
}

const NO_ERROR: Failure = { error: [], acceptsLog: false };

/** How much one search may look at, in libraries and in small members. Past that, no way is shown. */
const SEARCH_BUDGET = 500;
const TOKENS_PER_UNIT = 40;
const LIBRARIES_OF_RARE_NAME = 20;

const ROOT_MESSAGES: Readonly<Record<Root, string>> = {
  main: 'is where the program starts',
  plugin: 'is called by Flutter, to register the plugin',
  api: "is a part of the package's API",
};

function nameStep(entity: Member | ClassInfo, message: string): Call {
  const { nameToken } = entity.node;
  const name = entity.entity === 'class' ? entity.name : displayName(entity);
  return { file: entity.scope.file, span: { start: nameToken, end: nameToken + 1 }, message: `'${name}' ${message}` };
}

function extended(way: Way | undefined, call: Call, isLogged = false): Way | undefined {
  return way && { calls: [...way.calls, call], isLogged: way.isLogged || isLogged };
}

function isConcrete({ node }: ClassInfo): boolean {
  return node.kind === 'enum' || (node.kind === 'class' && !has(node, Modifier.Abstract | Modifier.Sealed));
}

function isGenerative({ node }: Member): boolean {
  return !has(node, Modifier.Factory);
}

export class Ways {
  /** Undefined while it is sought, and where none was found. */
  private readonly known: Map<Member | ClassInfo, Map<string, Way | undefined>> = new Map();
  private budget = 0;

  constructor(
    private readonly callers: Callers,
    private readonly roots: Roots,
    private readonly dart2js: Dart2jsBranches,
  ) {}

  find(member: Member, keptIn?: MemberId, failure: Failure = NO_ERROR): Way | undefined {
    this.budget = SEARCH_BUDGET;
    return this.toCode(member, keptIn, failure);
  }

  /** Code in a function that a field keeps runs where that field is called. */
  private toCode(member: Member, keptIn: MemberId | undefined, failure: Failure): Way | undefined {
    const field = keptIn && this.callers.memberWith(keptIn);
    return field ? this.to(member, NO_ERROR) && this.toCallOf(field, failure) : this.to(member, failure);
  }

  private to(goal: Member | ClassInfo, failure: Failure): Way | undefined {
    return this.remembered(goal, `${failure.acceptsLog} ${failure.error}`, () =>
      goal.entity === 'class' ? this.toCreation(goal, failure) : this.toMember(goal, failure),
    );
  }

  private remembered(goal: Member | ClassInfo, key: string, search: () => Way | undefined): Way | undefined {
    const known = this.known.getOrInsertComputed(goal, () => new Map());
    if (known.has(key)) return known.get(key);
    known.set(key, undefined);
    const way = search();
    // A search that ran out says nothing, so the next one tries again.
    if (way || this.budget >= 0) known.set(key, way);
    else known.delete(key);
    return way;
  }

  private toMember(member: Member, failure: Failure): Way | undefined {
    const { owner, node, name, library } = member;
    if (isOpaque(library) || this.dart2js.failsToo(member)) return undefined;
    if (owner && member.isInstanceMember && !owner.node.kind.startsWith('extension'))
      return this.toInstanceMember(member, owner, failure) ?? this.toDirectCall(member, owner, failure);
    // What is assigned before its first read never runs its initializer, as a plugin's default instance does not.
    if (node.kind === 'variable' && isAssignable(node)) return undefined;
    const root = this.roots.rootOf(member);
    const isUsable =
      node.kind !== 'constructor' || !isGenerative(member) || (owner && !has(owner.node, Modifier.Abstract));
    if (root && isUsable) return { calls: [nameStep(member, ROOT_MESSAGES[root])], isLogged: false };
    const id = memberId(member);
    const matches = ({ target, isWrite }: Site): boolean => target === id && !!isWrite === (node.kind === 'setter');
    if (!owner || node.kind !== 'constructor')
      return this.toUse(
        member,
        library,
        name,
        owner && member.isInstanceMember ? 'dependents' : 'importers',
        matches,
        failure,
      );
    return (
      this.toUse(member, library, name || owner.name, 'importers', matches, failure) ??
      this.throughSubclasses(member, owner, failure)
    );
  }

  /** A class's only generative constructor runs for each subclass that is made. */
  private throughSubclasses(member: Member, owner: ClassInfo, failure: Failure): Way | undefined {
    if (!isGenerative(member) || [...owner.constructors.values()].filter(isGenerative).length > 1) return undefined;
    const extenders = this.callers.withSubclasses(owner).filter((info) => info !== owner && inheritsCode(info, owner));
    return this.first(extenders, (info) => this.to(info, failure));
  }

  /** A way to a call of one of the class's own generative constructors. */
  private toCreation(info: ClassInfo, failure: Failure): Way | undefined {
    if (!isConcrete(info)) return undefined;
    const generative = [...info.constructors.values()].filter(isGenerative);
    if (info.constructors.size > 0) return this.first(generative, (member) => this.toOwnUse(member, info, failure));
    if (this.roots.offers(info)) return { calls: [nameStep(info, ROOT_MESSAGES.api)], isLogged: false };
    const id = classId(info);
    return this.toUse(info, info.library, info.name, 'importers', ({ creates }) => creates === id, failure);
  }

  private toOwnUse(member: Member, owner: ClassInfo, failure: Failure): Way | undefined {
    if (this.dart2js.failsToo(member)) return undefined;
    if (member.name[0] !== '_' && this.roots.offers(owner))
      return { calls: [nameStep(member, ROOT_MESSAGES.api)], isLogged: false };
    const id = memberId(member);
    const matches = ({ target, creates }: Site): boolean => target === id && creates !== undefined;
    return this.toUse(member, member.library, member.name || owner.name, 'importers', matches, failure);
  }

  private toInstanceMember(member: Member, owner: ClassInfo, failure: Failure): Way | undefined {
    const { node, name, library } = member;
    const classes = this.callers.withSubclasses(owner).filter(isConcrete);
    if (node.kind === 'variable' && !has(node, Modifier.Late))
      return this.first(
        classes.filter((info) => inheritsCode(info, owner)),
        (info) => this.to(info, failure),
      );
    // A late field that is assigned first never runs its initializer.
    if (node.kind === 'variable' && isAssignable(node)) return undefined;
    const query = { name, isSetter: node.kind === 'setter', library };
    const runners = classes.filter((info) => lookupImplementation(info, query)?.member === member);
    return this.first(runners, (info) => {
      const made = this.to(info, NO_ERROR);
      if (!made) return undefined;
      const above = [info, ...allSupertypes(info.thisType).keys()];
      const declaring = above.filter((one) => one.declared(name, query.isSetter));
      if (
        declaring.some((one) => one.library.package?.origin === 'sdk') &&
        !declaring.some((one) => one.coreName === 'Object')
      )
        return extended(made, nameStep(member, 'is called by Flutter'));
      if (this.roots.rootOf(member)) return extended(made, nameStep(member, ROOT_MESSAGES.api));
      const receivers = new Set(above.filter((one) => !isOpaque(one.library)).map(classId));
      const matches = ({ receiver, isWrite }: Site): boolean =>
        receiver !== undefined && receivers.has(receiver) && !!isWrite === query.isSetter;
      // The callers of the topmost declaration include those of all below it.
      const homes = new Set(declaring.filter((one) => !isOpaque(one.library)).map((one) => one.library));
      return this.first([...homes].reverse(), (home) =>
        this.toUse(member, home, name, this.likelyCallers(home, name, declaring), matches, failure),
      );
    });
  }

  /** A way to a call that no override can take: one through `super`, or on an enum's value. */
  private toDirectCall(member: Member, owner: ClassInfo, failure: Failure): Way | undefined {
    const { node, name, library } = member;
    if (node.kind === 'variable') return undefined;
    const id = memberId(member);
    const isEnum = owner.node.kind === 'enum';
    const matches = ({ target, receiver, isWrite }: Site): boolean =>
      target === id && (isEnum || receiver === 'super') && !!isWrite === (node.kind === 'setter');
    const overriders = this.callers
      .withSubclasses(owner)
      .filter((info) => info !== owner && info.declared(name, node.kind === 'setter'));
    const scope = isEnum ? 'dependents' : [...new Set(overriders.map((info) => info.library))];
    return this.toUse(member, library, name, scope, matches, failure);
  }

  /** Of the many libraries that have a common name, those that also name one of the classes, or are their package's. */
  private likelyCallers(home: Library, name: string, classes: readonly ClassInfo[]): readonly Library[] {
    const libraries = this.callers.librariesFor(home, name, 'dependents');
    if (libraries.length <= LIBRARIES_OF_RARE_NAME) return libraries;
    return libraries.filter(
      (library) => library.package === home.package || classes.some((info) => this.callers.mayHave(library, info.name)),
    );
  }

  /** A way to a call of the function that a field holds. */
  private toCallOf(field: Member, failure: Failure): Way | undefined {
    const id = memberId(field);
    const matches = ({ target, callsValue }: Site): boolean => target === id && !!callsValue;
    return this.remembered(field, `called ${failure.acceptsLog} ${failure.error}`, () =>
      this.toUse(field, field.library, field.name, 'dependents', matches, failure),
    );
  }

  private toUse(
    callee: Member | ClassInfo,
    home: Library,
    word: string,
    scope: 'importers' | 'dependents' | readonly Library[],
    matches: (site: Site) => boolean,
    failure: Failure,
  ): Way | undefined {
    const { callers } = this;
    for (const library of typeof scope === 'string' ? callers.librariesFor(home, word, scope) : scope) {
      if (--this.budget < 0) return undefined;
      for (const speller of callers.spellersOf(library, word)) {
        this.budget -= Math.ceil(speller.size / TOKENS_PER_UNIT);
        if (this.budget < 0) return undefined;
        for (const site of speller.sites) {
          if (!site.isInvoked || !matches(site)) continue;
          const outcome = outcomeOf(site.handlers, failure.error);
          if (outcome === 'recovers' || (outcome === 'logs' && !failure.acceptsLog)) continue;
          const isLogged = outcome === 'logs';
          const caller = speller.member;
          const way = this.toCode(caller, site.keptIn, isLogged ? NO_ERROR : { ...failure, error: outcome });
          if (!way) continue;
          const name = callee.entity === 'class' ? callee.name : displayName(callee);
          const message = `'${displayName(caller)}' calls '${name}'${isLogged ? ', and only logs its error' : ''}`;
          return extended(way, { file: caller.scope.file, span: site, message }, isLogged);
        }
      }
    }
    return undefined;
  }

  private first<Item>(items: readonly Item[], find: (item: Item) => Way | undefined): Way | undefined {
    return items
      .values()
      .map(find)
      .find((way) => way !== undefined);
  }
}

/** Whether a class extends the other or mixes it in, and does not only implement it. */
function inheritsCode(info: ClassInfo, owner: ClassInfo): boolean {
  const classes = new Set([info]);
  for (const { supertypes } of classes) {
    const { superclass, mixins } = supertypes.get();
    for (const above of [...(superclass ? [superclass] : []), ...mixins]) classes.add(above.info);
  }
  return classes.has(owner);
}
