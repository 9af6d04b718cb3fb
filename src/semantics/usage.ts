// What one member does with the value of an expression.

import type { Call, CatchClause, Expression, Node } from '../syntax/ast.ts';
import { withoutParentheses } from '../syntax/walk.ts';
import type { LocalVariable } from '../types/infer/local-variable.ts';
import { isCore } from '../types/type.ts';
import { ancestorsOf, type Code } from './code.ts';
import { evaluate } from './constants.ts';
import { memberIndex, nodesBelow, perMember } from './member-index.ts';

const readsByVariable: (context: Code) => Map<LocalVariable | undefined, Expression[]> = perMember((context) => {
  const reads = new Map<LocalVariable | undefined, Expression[]>();
  for (const node of memberIndex(context).nodes) {
    const variable = node.kind === 'identifier' && context.facts.locals.get(node);
    if (!variable) continue;
    if (!reads.has(variable)) reads.set(variable, []);
    reads.get(variable)?.push(node);
  }
  return reads;
});

/** By what it is initialised with, each local variable that gets no other value. */
const variablesByValue: (context: Code) => Map<Node | undefined, LocalVariable | undefined> = perMember(
  (context) =>
    new Map(
      [...readsByVariable(context).keys()].flatMap((variable) =>
        variable?.sources.length === 1 ? [[variable.sources[0], variable]] : [],
      ),
    ),
);

/** Each mention of the local variable that an expression names. */
export function mentionsOf(context: Code, node: Expression): readonly Expression[] {
  return readsByVariable(context).get(context.facts.locals.get(node)) ?? [];
}

/** The expressions that have this one's value: itself, parentheses around it, and a local variable that keeps it. */
export function readsOfValue(context: Code, node: Expression): Expression[] {
  const reads = new Set([node]);
  for (const read of reads) {
    const parent = context.parentOf(read);
    if (parent?.kind === 'parenthesized' || parent?.kind === 'nonNull') reads.add(parent);
    for (const later of readsByVariable(context).get(variablesByValue(context).get(read)) ?? []) reads.add(later);
  }
  return [...reads];
}

/** The reverse: looks through parentheses, and local variables that get one value only. */
export function definitionOf(context: Code, node: Expression): Expression {
  const inner = withoutParentheses(node);
  const [source, ...others] = context.facts.locals.get(inner)?.sources ?? [];
  return source && others.length === 0 && source.end <= inner.start ? definitionOf(context, source) : inner;
}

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

/** The whole condition that a test is a part of. */
export function conditionAround(context: Code, node: Node): Node {
  let whole = node;
  for (const [parent, child] of ancestorsOf(context, node)) {
    const isLogic =
      parent.kind === 'parenthesized' ||
      parent.kind === 'not' ||
      (parent.kind === 'binary' && ['&&', '||', '==', '!=', '??'].includes(parent.operator)) ||
      (parent.kind === 'conditional' && (child !== parent.condition || isCore(context.facts.typeOf(parent), 'bool')));
    if (!isLogic) break;
    whole = parent;
  }
  return whole;
}
