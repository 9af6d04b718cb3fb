// Where a value of the rewritten code comes from.
import type { Expression, Node } from '../../../syntax/ast.ts';
import { withoutParentheses } from '../../../syntax/walk.ts';
import { isSameType } from '../../../types/subtype.ts';
import { isWeb } from '../mapping/legacy.ts';
import type { Rewriter } from '../rewrite/rewriter.ts';
import { linkBefore } from '../text/snippet.ts';

/** Whether a member of the new libraries gives the value, or gave it to the variable. */
export function comesFromJs(rewriter: Rewriter, written: Node, depth = 0): boolean {
  const { facts, types } = rewriter;
  const node = withoutParentheses(written as Expression);
  const member = facts.members.get(node.kind === 'call' ? node.callee : node);
  if (
    member &&
    (isWeb(member.library) ||
      member.library.sdkName === 'js_interop' ||
      (member.owner?.node.kind === 'extension' && types.isJs(member.owner.underlying.get())))
  )
    return true;
  if (types.isJs(facts.typeOf(node))) return true;
  // The cast in `(value as Object?).jsify()` promotes a `dynamic` variable.
  if (facts.locals.get(node)?.declaredType.kind === 'dynamic' && isSameType(facts.typeOf(node), types.world.top))
    return true;
  const link = linkBefore(node);
  if (link) return comesFromJs(rewriter, link, depth);
  const sources = node.kind === 'binary' ? [node.left, node.right] : (facts.locals.get(node)?.sources ?? []);
  return depth < 4 && sources.some((source) => source && comesFromJs(rewriter, source, depth + 1));
}
