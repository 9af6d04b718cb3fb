// Tells from its syntax whether the inference of some code can change anything for the code after it.
import type { Expression, Node } from '../../syntax/ast.ts';
import { pushChildren } from '../../syntax/children.ts';
import { withoutParentheses } from '../../syntax/walk.ts';
import type { Body } from './body.ts';
import { targetWrittenBy } from './writes.ts';

/** A variable, or a private property, which may be a stable one. */
function mayBePromoted({ scope }: Body, operand: Expression): boolean {
  const node = withoutParentheses(operand);
  if (node.kind !== 'identifier' && node.kind !== 'property') return false;
  return node.name[0] === '_' || (node.kind === 'identifier' && scope.local(node.name) !== undefined);
}

function writesVariable({ scope }: Body, node: Node): boolean {
  const target = targetWrittenBy(node);
  return node.kind === 'patternAssignment' || (target?.kind === 'identifier' && scope.local(target.name) !== undefined);
}

/** Whether it jumps, or tests something that can be promoted. */
function steersFlow(body: Body, node: Node): boolean {
  switch (node.kind) {
    case 'identifier': {
      const variable = body.scope.local(node.name);
      if (variable?.entity !== 'local') return node.name === 'identical';
      return body.flow.versionOf(variable)?.outcomes !== undefined;
    }
    case 'property':
      return node.name === 'identical';
    case 'nonNull':
    case 'is':
    case 'as':
      return mayBePromoted(body, node.operand);
    case 'binary':
      if (node.operator === '??') return mayBePromoted(body, node.left);
      if (node.operator !== '==' && node.operator !== '!=') return false;
      return mayBePromoted(body, node.left) || mayBePromoted(body, node.right);
    case 'assignment':
      return node.operator === '??' && mayBePromoted(body, node.target);
    case 'if':
    case 'ifElement':
      return node.test !== undefined;
    case 'switch':
    case 'switchExpression':
    case 'patternDeclaration':
    case 'return':
    case 'yield':
    case 'break':
    case 'continue':
    case 'throw':
    case 'rethrow':
      return true;
    default:
      return false;
  }
}

/** Code that is larger is taken apart, so that deep nesting is not searched at each of its levels. */
const MAX_TOKENS = 4000;

/**
 * True if flow analysis knows the same after the code as before it. The one exception is code that never completes, as
 * a call of type `Never` does not, which only its types can tell.
 */
export function isIndependent(body: Body, root: Node): boolean {
  if (root.end <= root.start || root.end - root.start > MAX_TOKENS) return false;
  const nodes = [root];
  const inClosures: Node[] = [];
  for (let node = nodes.pop(); node; node = nodes.pop()) {
    if (steersFlow(body, node) || writesVariable(body, node)) return false;
    pushChildren(node, node.kind === 'function' ? inClosures : nodes);
  }
  for (let node = inClosures.pop(); node; node = inClosures.pop()) {
    if (writesVariable(body, node)) return false;
    pushChildren(node, inClosures);
  }
  return true;
}
