// What the syntax right around an expression does with it.
import type { Call, CatchClause, Expression, Node } from '../syntax/ast.ts';
import { ancestorsOf, type Code } from './code.ts';
import { evaluate } from './constants.ts';
import { nodesBelow } from './member-index.ts';

/** The value of a string that is known at compile time. */
export function textOf(context: Code, node: Node): string | undefined {
  const value = evaluate(context, node, 'dart2wasm');
  return typeof value === 'string' ? value : undefined;
}

/** The call, if the expression is the receiver of one. */
export function methodCalledOn({ parentOf }: Code, node: Node): { name: string; call: Call } | undefined {
  const callee = parentOf(node);
  const call = callee && parentOf(callee);
  return callee?.kind === 'property' && call?.kind === 'call' && call.callee === callee
    ? { name: callee.name, call }
    : undefined;
}

/** What `==`, `!=` or the cases of a `switch` compare an expression with. */
export function comparedWith({ parentOf }: Code, node: Node): Expression[] {
  const parent = parentOf(node);
  if (parent?.kind === 'binary' && (parent.operator === '==' || parent.operator === '!='))
    return [parent.left === node ? parent.right : parent.left];
  if ((parent?.kind !== 'switch' && parent?.kind !== 'switchExpression') || parent.subject !== node) return [];
  const cases =
    parent.kind === 'switch' ? parent.groups.flatMap(({ tests }) => tests) : parent.arms.map(({ test }) => test);
  return nodesBelow(...cases.map(({ pattern }) => pattern)).flatMap((part) =>
    part.kind === 'constantPattern' || part.kind === 'relationalPattern' ? [part.value] : [],
  );
}

const CATCHES_ERRORS = ['Error', 'Object', 'dynamic'];

/** Whether a `try` of the same function catches an error of this class that the node throws. */
export function isInTry(context: Code, node: Node, errorClass: string): boolean {
  const catches = ({ type }: CatchClause): boolean =>
    !type || (type.kind === 'namedType' && (type.name === errorClass || CATCHES_ERRORS.includes(type.name)));
  for (const [parent, child] of ancestorsOf(context, node)) {
    if (parent.kind === 'function') break;
    if (parent.kind === 'try' && child === parent.body && parent.catches.some(catches)) return true;
  }
  return false;
}
