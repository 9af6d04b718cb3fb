// Picks the expressions to check: conversions of functions, tear-offs, and implicit constructors.

import { isCalled } from '../../src/semantics/code.ts';
import type { Expression } from '../../src/syntax/ast.ts';
import { wordHash } from '../../wasm-runtime/word-filter.ts';
import type { CodeContext, SyntaxContext } from '../rule.ts';
import { checkImplicitConstructor } from './check-classes.ts';
import { checkConversion } from './check-conversions.ts';
import { checkTearOff, isWrappedByTypedef } from './check-tear-offs.ts';
import { placeOf } from './places.ts';

const PLAIN_VALUES: readonly Expression['kind'][] = ['string', 'int', 'double', 'bool', 'list'];
const CALL = wordHash('call');

/** `call` is torn off without being named, so once one is external, any value may be at fault. */
export function mayTearOffCall(_node: Expression, { exposure }: SyntaxContext): boolean {
  return exposure?.facts.externalWords.has(CALL) ?? true;
}

/** Whether `checkUse` can find anything at this name, as told without types. */
export function mayBeMisused(node: Expression, context: SyntaxContext): boolean {
  if (node.kind === 'instantiation') return mayBeMisused(node.target, context);
  if (!('name' in node)) return false;
  const { name } = node;
  if (!context.exposure || name === 'new' || mayTearOffCall(node, context)) return true;
  if (name.startsWith('toJS') && !(node.kind === 'property' && PLAIN_VALUES.includes(node.target.kind))) return true;
  const { constructorWords, externalWords } = context.exposure.facts;
  const word = context.scope.file.unit.tokens.values[node.end - 1];
  return constructorWords.has(word) || (externalWords.has(word) && !isCalled(context, node));
}

export function checkUse(context: CodeContext, node: Expression): void {
  const member = context.facts.members.get(node);
  const constructed = context.facts.constructed.get(node);
  if (member?.library.sdkName === 'js_interop' && member.owner?.name === 'FunctionToJSExportedDartFunction')
    checkConversion(context, node);
  else if (member) checkTearOff(context, node, member);
  else if (constructed && !isWrappedByTypedef(context, node))
    checkImplicitConstructor(context, placeOf(context, node), constructed);
}
