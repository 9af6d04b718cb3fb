// Keeps the text that nodes and the browser's numbers had in strings and in what is printed.
import type { Expression, Node } from '../../../../syntax/ast.ts';
import { asInstanceOf } from '../../../../types/supertypes.ts';
import { NODE_TEXT } from '../../mapping/dom-helpers.ts';
import { classesOf, isDom, legacyNamesOf, nativeNamesOf } from '../../mapping/legacy.ts';
import { WRITTEN_AS_CONTENT } from '../../mapping/names.ts';
import { NOTES } from '../../mapping/notes.ts';
import { type Snippet, select, type Value } from '../../text/snippet.ts';
import { WEB } from '../../text/writer.ts';
import type { Rewriter } from '../rewriter.ts';
import { intIfWhole } from '../values/convert.ts';
import { KEEPS_WHOLE } from '../values/untyped-uses.ts';
import { type Use, userOf } from './uses.ts';

/** Whether it could ever show that the number is a `double`. */
function mayBecomeText(rewriter: Rewriter, node: Node): boolean {
  const [user] = userOf(rewriter, node);
  if (user?.kind === 'binary') return KEEPS_WHOLE.includes(user.operator) && mayBecomeText(rewriter, user);
  if (user?.kind === 'property') return ['toString', 'abs', 'clamp'].includes(user.name);
  const taker = user?.kind === 'call' ? user.callee : user?.kind === 'assignment' ? user.target : undefined;
  const member = taker && rewriter.facts.members.get(taker);
  return !rewriter.isUnused(node) && !(member && isDom(member.library));
}

/** For a `num` of dart:html that JavaScript gives now: Wasm would write 3 as `3.0`. */
export function keepingWhole(rewriter: Rewriter, { node, member }: Use, value: Value): Snippet | undefined {
  if (!member?.library.sdkName || !mayBecomeText(rewriter, node)) return undefined;
  return { ...intIfWhole(rewriter.writer, value), type: undefined };
}

function writtenOut({ code, facts }: Rewriter, node: Node): readonly Node[] {
  if (node.kind === 'string') return code.childrenOf(node);
  const member = node.kind === 'call' ? facts.members.get(node.callee) : undefined;
  const isWriter = member?.library.sdkName === 'core' && ['print', 'write', 'writeln'].includes(member.name);
  return node.kind === 'call' && isWriter ? node.arguments.map(({ value }) => value) : [];
}

/** Says so where an object's text was Dart's default, which is JavaScript's now. */
function markDefaultText(rewriter: Rewriter, node: Node): void {
  const type = rewriter.facts.typeOf(node as Expression);
  const classes = classesOf(type).filter(({ library }) => isDom(library));
  const isNative = classes.some((info) => nativeNamesOf(info).length > 0);
  const isCollection = classesOf(type).some(({ coreName }) => coreName === 'Iterable' || coreName === 'Map');
  if (
    !isNative ||
    isCollection ||
    classes.some(({ name }) => name === 'Node') ||
    classes.some((info) => info.declared('toString'))
  )
    return;
  const listed = classes.find(({ name }) => WRITTEN_AS_CONTENT.includes(name));
  if (listed) rewriter.todo(`dart:html wrote this as Instance of '${listed.name}'. It is written as its content now.`);
  else rewriter.writer.notes.add(NOTES.objectText);
}

/** dart:html wrote an element as its tag and other nodes as their value, where JavaScript writes `[object Text]`. */
export function prepareNodeTexts(rewriter: Rewriter, node: Node): void {
  const { facts, writer, types } = rewriter;
  if (node.kind === 'call' && node.callee.kind === 'property' && node.callee.name === 'toString')
    markDefaultText(rewriter, node.callee.target);
  for (const part of writtenOut(rewriter, node)) {
    if (!facts.types.has(part as Expression)) continue;
    markDefaultText(rewriter, part);
    const type = facts.typeOf(part as Expression);
    const list = classesOf(type).find(({ coreName }) => coreName === 'List');
    const item = list && type.kind === 'interface' ? asInstanceOf(type, list)?.arguments[0] : undefined;
    if (!legacyNamesOf(item ?? type).includes('Node')) continue;
    const value = { ...rewriter.settled(part), type: rewriter.typeOf(part) };
    const member = item ? `map((node) => node${item.nullable ? '?' : ''}.asText).toList()` : 'asText';
    rewriter.plan.usesLegacy = true;
    writer.help(`${WEB}Node`, writer.code(NODE_TEXT));
    rewriter.forced.set(part, { ...select(value, member, types.world.top), type: undefined });
  }
}
