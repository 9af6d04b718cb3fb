// A pattern may only name a JS type, and leave the real test to its guard.
import { ancestorsOf } from '../../src/semantics/code.ts';
import { isInteropMemberNamed } from '../../src/semantics/interop/js-types.ts';
import { type TypeCheck, valueKey } from '../../src/semantics/type-checks.ts';
import type { Expression, GuardedPattern, Node, Pattern } from '../../src/syntax/ast.ts';
import { withoutParentheses } from '../../src/syntax/walk.ts';
import type { CodeContext } from '../rule.ts';

function guardOf(context: CodeContext, node: Node): Expression | undefined {
  for (const [parent, child] of ancestorsOf(context, node)) {
    if (parent.kind.endsWith('Pattern')) continue;
    return casesOf(parent).find(({ pattern }) => pattern === child)?.guard;
  }
  return undefined;
}

function casesOf(node: Node): readonly GuardedPattern[] {
  if (node.kind === 'if' || node.kind === 'ifElement') return node.test ? [node.test] : [];
  if (node.kind === 'switchExpression') return node.arms.map((arm) => arm.test);
  return node.kind === 'switch' ? node.groups.flatMap((group) => group.tests) : [];
}

/** Whether a guard holds only if JavaScript has confirmed the type of the value that the pattern matches. */
function asksJavaScript(context: CodeContext, node: Node, check: TypeCheck, guard: Expression): boolean {
  const test = withoutParentheses(guard);
  if (test.kind === 'binary') {
    const asks = (side: Expression): boolean => asksJavaScript(context, node, check, side);
    return test.operator === '&&'
      ? [test.left, test.right].some(asks)
      : test.operator === '||' && [test.left, test.right].every(asks);
  }
  if (test.kind !== 'call') return false;
  const { members, locals } = context.facts;
  if (!isInteropMemberNamed(members.get(test.callee), 'isA', 'typeofEquals', 'instanceof', 'instanceOfString'))
    return false;
  if (test.callee.kind !== 'property') return check.value?.expression.kind === 'this' && check.value.depth === 0;
  const { target } = test.callee;
  const isBound = locals.has(target) && locals.get(target) === locals.get(node as Pattern);
  return (
    isBound || (!!check.value && valueKey(context, check.value) === valueKey(context, { expression: target, depth: 0 }))
  );
}

export function isConfirmedByGuard(context: CodeContext, node: Node, check: TypeCheck): boolean {
  const guard = guardOf(context, node);
  return guard !== undefined && asksJavaScript(context, node, check, guard);
}
