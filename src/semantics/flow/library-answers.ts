// What flow asks of one library. Each answer is plain data, which the cache keeps with the library.
import { wordHash } from '../../../wasm-runtime/word-filter.ts';
import type { Exposure } from '../../program/exposure.ts';
import type { Declaration, Library, SourceFile } from '../../program/library.ts';
import type { Span } from '../../syntax/ast.ts';
import { firstAtLeast } from '../../syntax/binary-search.ts';
import { isClassLike } from '../../syntax/declaration-ast.ts';
import { plainBodyOf } from '../../syntax/plain-externals.ts';
import type { Member } from '../../types/member.ts';

import { lookupMember } from '../../types/member-lookup.ts';
import { TypeTooLargeError } from '../../types/type-size.ts';
import type { World } from '../../types/world.ts';
import { factsOf, hasCode, MAX_MEMBER_TOKENS } from '../code.ts';
import { usesOfName } from '../member-index.ts';
import { classId, isOpaque, memberId, membersOf } from './member-ids.ts';
import type { NodeRecorder } from './summarize/graph.ts';
import { summarize } from './summarize/summarize.ts';
import type { MemberId, Summary } from './summary.ts';
import { startsFlow } from './summary.ts';

/** A member that is too large or too deeply nested to summarize. */
export const PAST_LIMIT = 'past limit';

export type Summarized = Summary | typeof PAST_LIMIT | null;

function withinLimits<Answer>(members: readonly Member[], compute: () => Answer): Answer | typeof PAST_LIMIT {
  if (members.some(({ node }) => node.end - node.start > MAX_MEMBER_TOKENS)) return PAST_LIMIT;
  try {
    return compute();
  } catch (error) {
    const isTooDeep = error instanceof RangeError && error.message.includes('call stack');
    if (isTooDeep || error instanceof TypeTooLargeError) return PAST_LIMIT;
    throw error;
  }
}

export function summaryOf(world: World, library: Library, id: MemberId, recorder?: NodeRecorder): Summarized {
  const members = membersOf(world, library, id);
  if (members.length === 0) return null;
  return withinLimits(members, () => summarize(members, recorder));
}

function idsOf(members: readonly Member[]): MemberId[] {
  return [...new Set(members.map(memberId))];
}

/** The members that can meet a JS type; without an exposure, all. */
function exposedMembers(world: World, library: Library, exposure: Exposure | undefined): Member[] {
  return library.files.flatMap((file) =>
    file.declarations.flatMap((declaration) => {
      const { node } = declaration;
      if (node.kind === 'typedef' || (exposure && !exposure.concernsDeclaration(declaration))) return [];
      if (isClassLike(node) && plainBodyOf(file.unit, node)) return [];
      const entity = world.entityOf(declaration);
      const takesAll = exposure?.concernsAllMembers(declaration) ?? true;
      const isExposed = (span: Span): boolean => takesAll || exposure?.concernsCode(file, span) === true;
      const members =
        entity.entity === 'class' ? entity.membersWhere(isExposed) : entity.entity === 'member' ? [entity] : [];
      return members.filter((member) => {
        const span = member.node.kind === 'constructor' && member.node.isPrimary ? node : member.node;
        const forwards = member.node.kind === 'constructor' && member.node.parameters.length > 0;
        return (forwards || hasCode(member)) && isExposed(span);
      });
    }),
  );
}

/** The summaries in which a value starts to be followed, or a sink asks where its value comes from. */
export function startingSummaries(
  world: World,
  library: Library,
  exposure: Exposure | undefined,
): [MemberId, Summarized][] {
  // In one step, so that the other summaries, which are most, are never all in memory.
  return idsOf(exposedMembers(world, library, exposure)).flatMap((id): [MemberId, Summarized][] => {
    const summary = summaryOf(world, library, id);
    return summary === PAST_LIMIT || (summary && startsFlow(summary)) ? [[id, summary]] : [];
  });
}

function holdsAny(sorted: readonly number[], { start, end }: Span): boolean {
  return sorted[firstAtLeast(sorted, start)] < end;
}

function declarationsHolding(file: SourceFile, tokens: readonly number[]): Declaration[] {
  const found = new Set<Declaration>();
  for (const token of tokens) {
    const { declarations } = file;
    let at = firstAtLeast(declarations, token + 1, ({ node }) => node.end);
    // The variables of one statement overlap.
    for (; at < declarations.length && declarations[at].node.start <= token; at++) found.add(declarations[at]);
  }
  return [...found];
}

/** The members that hold any of some tokens, which are in order. A class's header counts for its constructors. */
export function membersHolding(world: World, file: SourceFile, tokens: readonly number[]): Member[] {
  return declarationsHolding(file, tokens).flatMap((declaration) => {
    const entity = world.entityOf(declaration);
    if (entity.entity !== 'class') return entity.entity === 'member' ? [entity] : [];
    const isInHeader = holdsAny(tokens, { start: entity.node.start, end: entity.node.opening });
    const members = entity.membersWhere((span) => holdsAny(tokens, span));
    const holding = members.filter(({ node }) => holdsAny(tokens, node) || (isInHeader && node.kind === 'constructor'));
    if (!isInHeader || entity.node.primary) return holding;
    return [...new Set([...holding, ...entity.constructors.values()])].sort((a, b) => a.node.start - b.node.start);
  });
}

/** A file whose filter lacks the word is not read. */
function tokensOf(file: SourceFile, word: string): number[] {
  return file.mayMention(wordHash(word)) ? file.unit.tokens.findWord(word) : [];
}

export function membersMentioning(world: World, library: Library, word: string): MemberId[] {
  return idsOf(library.files.flatMap((file) => membersHolding(world, file, tokensOf(file, word))));
}

/** A member that spells a name, and the members that it means by it; null if that may be any. */
export type Meanings = [user: MemberId, meant: MemberId[] | null];

function meantBy(member: Member, name: string): MemberId[] {
  const uses = usesOfName(member, name);
  const facts = uses.length > 0 ? factsOf(member) : undefined;
  return idsOf(uses.flatMap((use) => facts?.members.get(use) ?? []));
}

/** It types only the uses of the name, where a summary types all of a member. */
export function meaningsOf(world: World, library: Library, name: string): Meanings[] {
  return membersMentioning(world, library, name).map((id) => {
    const members = membersOf(world, library, id);
    // A constructor's parameter can stand for a field.
    if (members.some(({ node }) => node.kind === 'constructor')) return [id, null];
    const meant = withinLimits(members, () => members.flatMap((member) => meantBy(member, name)));
    return [id, meant === PAST_LIMIT ? null : meant];
  });
}

/** The classes that name this one among their supertypes. */
export function directSubclasses(world: World, library: Library, id: MemberId, name: string): MemberId[] {
  return library.files.flatMap((file) => {
    const mentions = tokensOf(file, name);
    return (mentions.length === 0 ? [] : file.declarations).flatMap((declaration) => {
      const { node } = declaration;
      if (!isClassLike(node) || !holdsAny(mentions, { start: node.nameToken + 1, end: node.opening })) return [];
      const info = world.classOf({ node, file });
      const isBelow =
        node.kind !== 'extensionType' && info.supertypes.get().all.some((type) => classId(type.info) === id);
      return isBelow ? [classId(info)] : [];
    });
  });
}

/** How a member is named where it is used. */
export function usageOf(world: World, library: Library, id: MemberId): 'by class' | 'static' | 'instance' | 'plain' {
  const [member] = membersOf(world, library, id);
  if (!member?.owner) return 'plain';
  if (member.node.kind === 'operator' || member.name === '' || member.name === 'call') return 'by class';
  if (!member.isInstanceMember) return 'static';
  return member.owner.node.kind === 'extension' ? 'plain' : 'instance';
}

/** The nearest members above this one, which a call may name and yet run it. */
export function overriddenBy(world: World, library: Library, id: MemberId): MemberId[] {
  const [member] = membersOf(world, library, id);
  if (!member?.owner || !member.isInstanceMember || member.owner.node.kind.startsWith('extension')) return [];
  const sides = member.node.kind === 'method' ? [false] : [false, true];
  const above = member.owner.supertypes
    .get()
    .all.flatMap((type) =>
      sides.flatMap((isSetter) => lookupMember(type, { name: member.name, isSetter, library })?.member ?? []),
    );
  return idsOf(above.filter((one) => !isOpaque(one.library)));
}
