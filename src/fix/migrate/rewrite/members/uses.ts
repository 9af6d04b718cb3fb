// One use of a member, however it is written, and the text before its name.
import type { Argument, Call, Expression, Index, Node, Property } from '../../../../syntax/ast.ts';
import type { ClassInfo } from '../../../../types/class-info.ts';
import type { Member } from '../../../../types/member.ts';
import type { DartType } from '../../../../types/type.ts';
import { isVague } from '../../mapping/counterparts.ts';
import { atLeast, Binding, type Snippet, shapedLike } from '../../text/snippet.ts';
import { localKey, type Rewriter } from '../rewriter.ts';

export interface Use {
  /** The whole call, assignment or read. */
  node: Expression;
  /** The name, property or index in it. */
  access: Expression;
  /** `[]` or `[]=` for an index. */
  name: string;
  member: Member | undefined;
  /** Undefined for a static or top-level member, and for an implicit `this`. */
  receiver: Expression | undefined;
  /** The old type of the receiver, or the class of a static member or constructor. */
  receiverType: DartType | undefined;
  constructed: ClassInfo | undefined;
  call: Call | undefined;
  /** Those of a call; for an index, the index. */
  arguments: readonly Argument[];
  assigned: Expression | undefined;
}

export function useAt({ facts }: Pick<Rewriter, 'facts'>, node: Node): Use | undefined {
  const isWrite = node.kind === 'assignment';
  const access = node.kind === 'call' ? node.callee : isWrite ? node.target : node;
  if (access.kind !== 'identifier' && access.kind !== 'property' && access.kind !== 'index') return undefined;
  if (access.kind === 'index' && node.kind === 'call') return undefined;
  const member = facts.members.get(access);
  const constructed = facts.constructed.get(access);
  const isStatic = constructed !== undefined || (member !== undefined && !member.isInstanceMember);
  const receiver = access.kind === 'identifier' || isStatic ? undefined : access.target;
  const self = access.kind === 'identifier' ? facts.implicitReceivers.get(access) : receiver;
  return {
    node: node as Expression,
    access,
    name: access.kind === 'index' ? (isWrite ? '[]=' : '[]') : constructed ? (member?.name ?? '') : access.name,
    member,
    receiver,
    receiverType: isStatic ? (constructed ?? member?.owner)?.thisType : self && facts.typeOf(self),
    constructed,
    call: node.kind === 'call' ? node : undefined,
    arguments:
      node.kind === 'call' ? node.arguments : access.kind === 'index' ? [{ name: undefined, value: access.index }] : [],
    assigned: isWrite ? node.value : undefined,
  };
}

/** The receiver and the dot, to which a member's name is added. */
export function headOf(
  rewriter: Rewriter,
  { access, receiver }: Pick<Use, 'access' | 'receiver'>,
  given?: Snippet,
): Snippet {
  if (!receiver) return { text: '', binding: Binding.Selector };
  if (receiver.kind === 'cascadeReceiver')
    return {
      text: rewriter.textOf({ start: access.start, end: access.start + 1 }),
      binding: Binding.Selector,
      isSection: true,
    };
  const snippet = given ?? rewriter.settled(receiver);
  const { nullAware } = access as Property | Index;
  const isCut = !snippet.isShorted || snippet.binding < Binding.Selector;
  const mayBeNull = nullAware || (isCut && shapedLike(receiver, '').isShorted === true);
  const dot = !snippet.type ? (nullAware ? '?.' : '.') : !snippet.type.nullable ? '.' : mayBeNull ? '?.' : '!.';
  const gap = access.kind === 'property' ? rewriter.between(receiver.end - 1, receiver.end) : '';
  return {
    text: atLeast(Binding.Selector, snippet) + (dot === '!.' ? `!${gap}.` : gap + dot),
    binding: Binding.Selector,
    isShorted: !isCut || dot === '?.',
    isSection: snippet.isSection,
  };
}

export function after(head: Snippet, text: string): Snippet {
  return { ...head, text: head.text + text };
}

/** The head with `[index]` in place of its dot. */
export function indexed(head: Snippet, index: string): Snippet {
  return {
    ...head,
    text: `${head.text.endsWith('..') ? head.text : head.text.replace(/\s*(\??)\.$/, '$1')}[${index}]`,
  };
}

/** An argument list, laid out as the old one if it has as many arguments. */
export function argumentList(rewriter: Rewriter, call: Call | undefined, texts: readonly string[]): string {
  const old = call?.arguments ?? [];
  if (!call || old.length !== texts.length || old.length === 0) return `(${texts.join(', ')})`;
  const startOf = ({ name, value }: Argument): number => value.start - (name ? 2 : 0);
  const opening = startOf(old[0]) - 1;
  const pieces = old.map(
    (one, index) => rewriter.between(index === 0 ? opening : old[index - 1].value.end - 1, startOf(one)) + texts[index],
  );
  return `(${pieces.join('')}${rewriter.between(old[old.length - 1].value.end - 1, call.end - 1)})`;
}

/** The text between the target of an assignment and its value. */
export function assigning(rewriter: Rewriter, { access, assigned }: Use): string {
  return assigned ? rewriter.between(access.end - 1, assigned.start) : '';
}

/** The node above, past `!` and parentheses, with the child that leads to it. */
export function userOf({ code }: Pick<Rewriter, 'code'>, node: Node): [user: Node | undefined, child: Node] {
  let child = node;
  let user = code.parentOf(child);
  while (user?.kind === 'nonNull' || user?.kind === 'parenthesized') [child, user] = [user, code.parentOf(user)];
  return [user, child];
}

/** Whether code counts on the value. That of an arrow function which may give anything is not counted. */
export function isRead(rewriter: Rewriter, node: Node): boolean {
  const [user, child] = userOf(rewriter, node);
  const wanted = rewriter.expectedOf(child);
  if (rewriter.isUnused(node)) return false;
  if (user?.kind === 'conditional' && user.condition !== child) return isRead(rewriter, user);
  if (user && user.kind !== 'body') return user.kind !== 'for';
  return wanted?.kind === 'interface' && !isVague(wanted) && wanted.info.name !== 'FutureOr';
}

/** The variable or function that an expression names. */
export function keyOf({ facts, code }: Pick<Rewriter, 'facts' | 'code'>, written: Node): Member | string | undefined {
  const node = (written.kind === 'nonNull' ? written.operand : written) as Expression;
  const local = facts.locals.get(node);
  if (!local) return facts.members.get(node);
  return localKey(code.file, local.token < 0 ? code.member.node.nameToken : local.token, local.name);
}
