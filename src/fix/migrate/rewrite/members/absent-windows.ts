// dart2js compiles the null test out of dart:html's window getters, so they gave a wrapper even where there is no window.
import type { Expression, Node } from '../../../../syntax/ast.ts';
import { isDom } from '../../mapping/legacy.ts';
import { OPTIONAL_WINDOWS } from '../../mapping/names.ts';
import { NOTES } from '../../mapping/notes.ts';
import { localKey, type Rewriter } from '../rewriter.ts';
import { keyOf, userOf } from './uses.ts';

/** Whether the code branches on the value being null, at once or by way of a local variable. */
function isTestedForNull(rewriter: Rewriter, node: Node): boolean {
  const { code } = rewriter;
  const [user, child] = userOf(rewriter, node);
  if (user?.kind === 'binary') {
    if (user.operator === '??') return user.left === child;
    return [user.left, user.right].some((side) => rewriter.textOf(side) === 'null');
  }
  if (user?.kind !== 'localVariable') return false;
  const key = localKey(code.file, user.start, user.name);
  return code.nodes.some(
    (one) =>
      one.kind === 'identifier' &&
      one.start >= user.end &&
      keyOf(rewriter, one) === key &&
      isTestedForNull(rewriter, one),
  );
}

export function markAbsentWindow(rewriter: Rewriter, node: Expression): void {
  const member = rewriter.facts.members.get(node);
  if (!member || !isDom(member.library) || !OPTIONAL_WINDOWS.includes(member.name)) return;
  if (isTestedForNull(rewriter, node))
    rewriter.todo(`Under dart2js, ${member.name} was never null. It can be now: check the code that runs then.`);
  else rewriter.writer.notes.add(NOTES.absentWindow);
}
