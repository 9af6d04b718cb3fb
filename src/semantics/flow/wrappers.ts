// Under Wasm a JS value gets a new wrapper each time that it enters Dart. Which expressions share one?
import type { Expression } from '../../syntax/ast.ts';
import { has, Modifier } from '../../syntax/declaration-ast.ts';
import { type Code, typedCode } from '../code.ts';
import { hasJavaScriptCall } from '../interop/crossings.ts';
import { definitionOf, originsOf } from './track.ts';

/** Whether a value is read from a Dart object or variable, which gives the same wrapper each time. */
export function isKeptInDart(code: Code, node: Expression): boolean {
  const member = code.facts.members.get(definitionOf(code, node));
  if (!member || has(member.node, Modifier.External) || member.owner?.node.kind.startsWith('extension')) return false;
  if (member.node.kind !== 'getter') return member.node.kind === 'variable';
  return !hasJavaScriptCall(typedCode(member));
}

/** Whether the two can be one wrapper, as both come from one expression of the member. */
export function shareOrigin(code: Code, one: Expression, other: Expression): boolean {
  const variable = code.facts.locals.get(one);
  if (variable && variable === code.facts.locals.get(other)) return true;
  const [ofOne, ofOther] = [one, other].map((node) => originsOf(code, node, { within: 'member' }));
  return ofOne.some((origin) => origin?.path.length === 0 && ofOther.some((same) => same?.node === origin.node));
}
