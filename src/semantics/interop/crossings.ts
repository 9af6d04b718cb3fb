// Where code calls JavaScript.

import { has, Modifier } from '../../syntax/declaration-ast.ts';
import type { Member } from '../../types/member.ts';
import { type DartType, resolveToBound } from '../../types/type.ts';
import type { Code } from '../code.ts';
import { perMember } from '../member-index.ts';
import { bindingOf } from './bindings.ts';
import { eraseToJsTypes, isInteropMemberNamed, isInteropType } from './js-types.ts';

/** Whether using this member runs JavaScript: it is an external binding, or one of `dart:js_interop_unsafe`. */
export function callsJavaScript(member: Member | undefined): boolean {
  if (!member) return false;
  const { sdkName } = member.library;
  if (sdkName !== undefined) return sdkName === 'js_interop_unsafe' || isInteropMemberNamed(member, 'callAsFunction');
  return has(member.node, Modifier.External) && bindingOf(member) !== undefined;
}

/** Whether any of a member's code does. */
export const hasJavaScriptCall: (code: Code) => boolean = perMember(({ facts }) =>
  facts.members.values().some(callsJavaScript),
);

/** The name of the `dart:js_interop` type that a type erases to. */
export function jsClassOf({ world }: Code, type: DartType): string | undefined {
  const erased = isInteropType(type) ? resolveToBound(eraseToJsTypes(world, type)) : undefined;
  return erased?.kind === 'interface' ? erased.info.name : undefined;
}
