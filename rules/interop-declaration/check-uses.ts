// Picks the expressions to check: conversions of functions, tear-offs, and implicit constructors.

import type { SourceFile } from '../../src/program/library.ts';
import { isCalled } from '../../src/semantics/code.ts';
import { GraphQuery } from '../../src/semantics/graph-query.ts';
import type { Expression } from '../../src/syntax/ast.ts';
import { externalFunctionWords } from '../../src/syntax/external-functions.ts';
import { wordHash } from '../../wasm-runtime/word-filter.ts';
import type { CodeContext, SyntaxContext } from '../rule.ts';
import { checkImplicitConstructor } from './check-classes.ts';
import { checkConversion } from './check-conversions.ts';
import { checkTearOff, isWrappedByTypedef } from './check-tear-offs.ts';
import { placeOf } from './places.ts';

const PLAIN_VALUES: readonly Expression['kind'][] = ['string', 'int', 'double', 'bool', 'list'];
const CALL = wordHash('call');

const EXTERNAL = wordHash('external');

/** The libraries that declare an external `call`, and all that can get a value from one. */
const MEETS_EXTERNAL_CALL: GraphQuery<true> = new GraphQuery('meets-external-call', ({ libraries }) => {
  const declaresOne = (file: SourceFile): boolean =>
    file.mayMention(CALL) && file.mayMention(EXTERNAL) && externalFunctionWords(file.unit.tokens).includes(CALL);
  const meeting = new Set(libraries.filter(({ files }) => files.some(declaresOne)));
  for (const { incoming } of meeting) for (const { from } of incoming) meeting.add(from);
  return new Map(meeting.values().map((library) => [library, true]));
});

/** `call` is torn off without being named, so once one is external, any value may be at fault. */
export function mayTearOffCall(_node: Expression, { exposure, scope }: SyntaxContext): boolean {
  if (!exposure) return true;
  return exposure.facts.externalWords.has(CALL) && MEETS_EXTERNAL_CALL.about(scope.library, scope.world.names) === true;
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
