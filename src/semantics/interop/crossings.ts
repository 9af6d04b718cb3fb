// Where a value enters Dart from JavaScript, and so gets a new wrapper under Wasm.

import type { Expression } from '../../syntax/ast.ts';
import { has, Modifier } from '../../syntax/declaration-ast.ts';
import type { Member } from '../../types/member.ts';
import { type DartType, resolveToBound } from '../../types/type.ts';
import type { Code } from '../code.ts';
import { typedCode } from '../library-uses.ts';
import { definitionOf } from '../usage.ts';
import { bindingOf } from './bindings.ts';
import { eraseToJsTypes, isInteropMemberNamed, isInteropType } from './js-types.ts';

/** Whether using this member runs JavaScript: it is an external binding, or one of `dart:js_interop_unsafe`. */
export function callsJavaScript(member: Member | undefined): boolean {
  if (!member) return false;
  const { sdkName } = member.library;
  if (sdkName !== undefined) return sdkName === 'js_interop_unsafe' || isInteropMemberNamed(member, 'callAsFunction');
  return has(member.node, Modifier.External) && bindingOf(member) !== undefined;
}

/** Whether a value is read from a Dart object or variable, which gives the same wrapper each time. */
export function isKeptInDart(context: Code, node: Expression): boolean {
  const value = definitionOf(context, node);
  if (value.kind === 'nonNull') return isKeptInDart(context, value.operand);
  const member = context.facts.members.get(value);
  if (!member || has(member.node, Modifier.External) || member.owner?.node.kind.startsWith('extension')) return false;
  if (member.node.kind !== 'getter') return member.node.kind === 'variable';
  const { facts } = typedCode(member);
  return ![...facts.members.values()].some(callsJavaScript);
}

/** The name of the `dart:js_interop` type that a type erases to. */
export function jsClassOf({ world }: Code, type: DartType): string | undefined {
  const erased = isInteropType(type) ? resolveToBound(eraseToJsTypes(world, type)) : undefined;
  return erased?.kind === 'interface' ? erased.info.name : undefined;
}
