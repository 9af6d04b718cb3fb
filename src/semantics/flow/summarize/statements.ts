// Statements.
import type { Node, Statement, TryStatement } from '../../../syntax/ast.ts';
import { withoutParentheses } from '../../../syntax/walk.ts';
import { isInteropMemberNamed } from '../../interop/js-types.ts';
import { nodesBelow } from '../../member-index.ts';
import { ELEMENT, WHOLE } from '../paths.ts';
import { Form, WIDE } from '../shape.ts';
import type { Case, Ending } from './branches.ts';
import { branch, loop, switchOver } from './branches.ts';
import { subjectAt, walkExpression } from './expressions.ts';
import { closure, giveResult } from './functions.ts';
import { checkFilledList } from './interop-uses.ts';
import { match } from './patterns.ts';
import { hasFallback } from './sanitizers.ts';
import type { Walk } from './walk.ts';

function walkStatements(walk: Walk, statements: readonly Statement[]): Ending {
  for (const statement of statements) {
    const ending = walkStatement(walk, statement);
    if (ending !== 'on') return ending;
  }
  return 'on';
}

/** Whether the block awaits a JS promise, and throws nothing itself. */
function mayOnlyReject({ facts }: Walk, block: Node): boolean {
  const nodes = nodesBelow(block);
  const awaitsPromise = (node: Node): boolean =>
    node.kind === 'await' && isInteropMemberNamed(facts.members.get(withoutParentheses(node.operand)), 'toDart');
  return nodes.some(awaitsPromise) && !nodes.some(({ kind }) => kind === 'throw');
}

function walkTry(walk: Walk, node: TryStatement): void {
  const { variables, graph, guards } = walk;
  const before = variables.versions;
  const hadFallback = walk.hasFallback;
  walk.hasFallback ||= hasFallback(walk.code, node);
  const ending = walk.withGuards(guards, () => walkStatement(walk, node.body));
  walk.hasFallback = hadFallback;
  const after = variables.versions;
  const ends = ending === 'leave' ? [] : [after];
  for (const { type, names, body } of node.catches) {
    variables.join([before, after], node);
    const caught = names[0] && variables.declaredAt(names[0].start);
    if (caught && !type && mayOnlyReject(walk, node.body)) {
      const error = graph.value(WIDE, names[0]);
      graph.addSource(error, WHOLE, { family: 'rejection', forms: Form.All }, { kind: 'rejection' });
      variables.write(caught, error);
    }
    if (walk.withGuards(guards, () => walkStatement(walk, body)) !== 'leave') ends.push(variables.versions);
  }
  variables.join(ends, node);
  if (node.finalizer) walkStatement(walk, node.finalizer);
}

export function walkStatement(walk: Walk, node: Statement): Ending {
  const { variables, graph } = walk;
  switch (node.kind) {
    case 'block':
      return walkStatements(walk, node.statements);
    case 'expressionStatement': {
      const { expression } = node;
      walkExpression(walk, expression);
      if (expression.kind === 'call') checkFilledList(walk, expression);
      return expression.kind === 'throw' || expression.kind === 'rethrow' ? 'leave' : 'on';
    }
    case 'localVariables':
      for (const { start, initializer } of node.variables)
        if (initializer) variables.write(variables.declaredAt(start), walkExpression(walk, initializer));
      break;
    case 'patternDeclaration':
      if (node.value) match(walk, node.pattern, subjectAt(walk, node.value), 'as');
      break;
    case 'localFunction': {
      const variable = variables.declaredAt(node.start);
      if (variable) variables.write(variable, closure(walk, node.function, variable.declaredType));
      break;
    }
    case 'if':
      return branch(walk, node, (inner) => walkStatement(walk, inner));
    case 'switch': {
      const cases = node.groups.map(
        ({ tests, statements }): Case => ({ tests, run: () => walkStatements(walk, statements) }),
      );
      const hasDefault = node.groups.some((group) => group.hasDefault);
      return switchOver(walk, node, hasDefault ? cases : [...cases, { tests: [], run: () => 'on' }]);
    }
    case 'for':
      loop(walk, node, () => walkStatement(walk, node.body));
      break;
    case 'while':
    case 'do':
      walk.withGuards(walk.guards, () =>
        variables.repeatedly(node, () => {
          walkExpression(walk, node.condition);
          walkStatement(walk, node.body);
        }),
      );
      break;
    case 'try':
      walkTry(walk, node);
      break;
    case 'labeled':
      walk.withGuards(walk.guards, () => walkStatement(walk, node.body));
      break;
    case 'return':
      if (node.value) giveResult(walk, node.value);
      return 'leave';
    case 'yield':
      graph.connect(walkExpression(walk, node.value), walk.frame.result, { toPath: node.isStar ? WHOLE : [ELEMENT] });
      break;
    case 'break':
    case 'continue':
      return 'jump';
  }
  return 'on';
}
