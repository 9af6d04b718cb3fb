// What an `Object` or `dynamic` really holds.

import { isInteropMemberNamed, isInteropType, isLegacyInterop, unwrap } from '../../src/semantics/interop/js-types.ts';
import { memberIndex, nodesBelow } from '../../src/semantics/member-index.ts';
import { originsOf, typeOfValue, type Value } from '../../src/semantics/origins.ts';
import type { Expression, Node } from '../../src/syntax/ast.ts';
import { withoutParentheses } from '../../src/syntax/walk.ts';
import { type DartType, futureOrValue, isCore } from '../../src/types/type.ts';
import type { CodeContext } from '../rule.ts';

export function isWide(type: DartType): boolean {
  return type.kind === 'dynamic' || isCore(type, 'Object');
}

/** Under Wasm no JS value has such a type. */
export function isDartType(type: DartType): boolean {
  const inner = unwrap(type);
  if (inner.kind !== 'interface') return inner.kind === 'function' || inner.kind === 'record';
  return !isWide(inner) && !futureOrValue(inner) && !isInteropType(inner) && !isLegacyInterop(inner);
}

/** The types that the value had before it was widened; none unless all are known. */
export function heldTypes(context: CodeContext, start: Value): DartType[] {
  const types = originsOf(context, start, (value) => {
    const type = typeOfValue(context, value);
    return isInteropType(type) || isDartType(type) ? type : undefined;
  });
  return types.every((type) => type !== undefined) ? types : [];
}

/** The function that built the value, and all that is in it, out of Dart values. */
export function decoderOf(context: CodeContext, start: Value): 'dartify' | 'jsonDecode' | undefined {
  const decoders = originsOf(context, start, ({ expression }) => {
    const member = expression.kind === 'call' ? context.facts.members.get(expression.callee) : undefined;
    if (member?.library.sdkName !== 'convert') return isInteropMemberNamed(member, 'dartify') ? 'dartify' : undefined;
    const decodesJson =
      member.name === 'jsonDecode' || (member.name === 'decode' && member.owner?.name === 'JsonCodec');
    return decodesJson ? 'jsonDecode' : undefined;
  });
  return decoders.length === 1 ? decoders[0] : undefined;
}

/** Whether this is the variable of a `catch` around an awaited JS promise, in a block that throws nothing itself. */
export function isRejection(context: CodeContext, expression: Expression): boolean {
  const { facts } = context;
  const variable = facts.locals.get(withoutParentheses(expression));
  if (variable?.sources.length !== 1) return false;
  const awaitsPromise = (node: Node): boolean =>
    node.kind === 'await' && isInteropMemberNamed(facts.members.get(withoutParentheses(node.operand)), 'toDart');
  const block = memberIndex(context).guardedBlocks.get(variable.token);
  const nodes = block ? nodesBelow(block) : [];
  return nodes.some(awaitsPromise) && !nodes.some(({ kind }) => kind === 'throw');
}
