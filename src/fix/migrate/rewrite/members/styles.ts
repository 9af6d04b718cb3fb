// CSS properties. dart:html tried the browser's prefix for one that the browser does not know without it.
import type { Member } from '../../../../types/member.ts';
import { PREFIXED_STYLE } from '../../mapping/dom-helpers.ts';
import { sourceOf } from '../../mapping/legacy.ts';
import { PREFIXED_PROPERTIES } from '../../mapping/names.ts';
import { primary, type Snippet } from '../../text/snippet.ts';
import type { Rewriter } from '../rewriter.ts';
import { pass } from '../values/pass.ts';
import { after, headOf, isRead, type Use } from './uses.ts';

function mayNeedPrefix({ types }: Rewriter, name: string): boolean {
  const style = types.webClass('CSSStyleDeclaration')?.thisType;
  const member = name.replace(/-(\w)/g, (_: string, first: string) => first.toUpperCase());
  const isStandard = style !== undefined && types.memberOn(style, member) !== undefined;
  return !name.startsWith('-') && (!isStandard || PREFIXED_PROPERTIES.includes(name));
}

function prefixed({ writer }: Rewriter, name: string): string {
  writer.help('', writer.code(PREFIXED_STYLE));
  return `_prefixed(${name})`;
}

/** Undefined if the use moves as any other does. */
export function styleUse(rewriter: Rewriter, use: Use, member: Member): Snippet | undefined {
  const { writer, types } = rewriter;
  if (!member.owner?.name.startsWith('CssStyleDeclaration')) return undefined;
  if (member.name === 'setProperty' || member.name === 'getPropertyValue') {
    const key = use.arguments[0]?.value;
    const literal = key && rewriter.stringIn(key);
    if (key && (literal === undefined || mayNeedPrefix(rewriter, literal)))
      rewriter.forced.set(key, primary(prefixed(rewriter, pass(rewriter, key, types.world.core('String')).text)));
    return undefined;
  }
  const name = /(?:getPropertyValue|setProperty)\(\s*['"]([\w-]+)/.exec(sourceOf(member))?.[1];
  if (!name || !mayNeedPrefix(rewriter, name)) return undefined;
  const isUpdate = use.node.kind === 'assignment' && Boolean(use.node.operator);
  if (use.assigned && (isUpdate || isRead(rewriter, use.node)))
    rewriter.todo('setProperty neither reads the old value nor gives the new one back.');
  const key = prefixed(rewriter, writer.string(name));
  return after(
    headOf(rewriter, use),
    use.assigned ? `setProperty(${key}, ${rewriter.settled(use.assigned).text})` : `getPropertyValue(${key})`,
  );
}
