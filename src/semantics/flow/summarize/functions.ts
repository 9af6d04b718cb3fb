// Function bodies and closures.
import type { Expression, FunctionBody, FunctionExpression, Parameter } from '../../../syntax/ast.ts';
import type { DartType } from '../../../types/type.ts';
import { argument, RETURNED } from '../paths.ts';
import { shapeAt } from '../shape.ts';
import type { Port } from '../summary.ts';
import { answerCall, takesMethodCall } from './channel-messages.ts';
import { walkExpression } from './expressions.ts';
import type { Value } from './graph.ts';
import { walkStatement } from './statements.ts';
import type { Walk } from './walk.ts';

export function portOf({ isNamed, name }: Parameter, index: number): Port {
  return isNamed ? name : String(index);
}

export function giveResult(walk: Walk, node: Expression): void {
  const value = walkExpression(walk, node);
  walk.graph.connect(value, walk.frame.result);
  if (walk.frame.handlesCalls) answerCall(walk, value);
}

export function walkBody(walk: Walk, { content }: FunctionBody): void {
  if (content?.kind === 'block') walkStatement(walk, content);
  else if (content) giveResult(walk, content);
}

export function closure(walk: Walk, node: FunctionExpression, type: DartType): Value {
  const { graph, variables, frame, hasFallback } = walk;
  const result = walk.fresh(type, node);
  if (type.kind !== 'function') return result;
  walk.frame = { result: walk.fresh(type.returns, node.body), handlesCalls: takesMethodCall(type) };
  // It runs later, outside the `try` that it is written in.
  walk.hasFallback = false;
  walk.withGuards(walk.guards, () =>
    variables.repeatedly(node, () => {
      for (const [index, parameter] of node.parameters.entries()) {
        const fromPath = [argument(portOf(parameter, index))];
        const shape = shapeAt(result.place.shape, fromPath);
        if (shape)
          variables.write(variables.declaredAt(parameter.start), graph.derive(result, shape, parameter, { fromPath }));
        // A parameter hides what is known of an outer value of the same name.
        if (walk.guards.has(parameter.name))
          walk.guards = new Map([...walk.guards].filter(([key]) => key !== parameter.name));
      }
      walkBody(walk, node.body);
    }),
  );
  graph.connect(walk.frame.result, result, { toPath: [RETURNED] });
  walk.frame = frame;
  walk.hasFallback = hasFallback;
  return result;
}
