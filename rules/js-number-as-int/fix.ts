import { isCaught } from '../../src/semantics/caught.ts';
import { isInteropMemberNamed, jsType } from '../../src/semantics/interop/js-types.ts';
import type { Node, TypeTest } from '../../src/syntax/ast.ts';
import { isSubtype } from '../../src/types/subtype.ts';
import { nullable } from '../../src/types/type.ts';
import type { CodeFix, FixContext, Refusal, Rewrite } from '../fix.ts';
import { rewrap, withCast } from '../rewrite.ts';

/** `value.dartify() as int` needs no `dartify`, and `toDartInt` goes on rejecting fractions. */
function convertDirectly(context: FixContext, node: TypeTest, isNullable: boolean): Rewrite[] {
  const { world, facts, sourceOf } = context;
  const callee = node.operand.kind === 'call' ? node.operand.callee : undefined;
  if (callee?.kind !== 'property' || !isInteropMemberNamed(facts.members.get(callee), 'dartify')) return [];
  const jsNumber = { ...jsType(world, 'JSNumber'), nullable: isNullable };
  const cast = sourceOf(jsNumber);
  if (!cast || isSubtype(facts.typeOf(callee.target), nullable(jsNumber))) return [];
  return [rewrap(context, node, callee.target, withCast(cast, isNullable ? '?.toDartInt' : '.toDartInt'))];
}

export const jsNumberAsIntFix: CodeFix = {
  codes: [110],
  propose(context: FixContext, node: Node): Rewrite[] | Refusal {
    if (node.kind !== 'as') return [];
    if (isCaught(context, node))
      return {
        reason: 'A catch waits for this cast to fail, and toInt() would pass a fraction. Test for a whole number.',
      };
    const { world, facts, sourceOf } = context;
    const isNullable = facts.typeOf(node).nullable;
    const num = sourceOf({ ...world.core('num'), nullable: isNullable });
    const throughNum = num
      ? [rewrap(context, node, node.operand, withCast(num, isNullable ? '?.toInt()' : '.toInt()'))]
      : [];
    return [...convertDirectly(context, node, isNullable), ...throughNum];
  },
};
