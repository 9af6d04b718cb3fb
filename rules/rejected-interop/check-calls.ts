// The two generic functions that the compiler expands from their type argument.

import { isCalled } from '../../src/semantics/code.ts';
import { annotationsOf } from '../../src/semantics/interop/annotations.ts';
import { isInvalid, isStaticInteropType } from '../../src/semantics/interop/boundary-types.ts';
import { isInteropMemberNamed, isInteropType, isJsClass, unwrap } from '../../src/semantics/interop/js-types.ts';
import type { Call, Expression } from '../../src/syntax/ast.ts';
import { has, Modifier } from '../../src/syntax/declaration-ast.ts';
import type { Member } from '../../src/types/member.ts';
import { spell } from '../../src/types/spell.ts';
import type { DartType } from '../../src/types/type.ts';
import type { CodeContext, Details } from '../rule.ts';
import { REJECTED_INTEROP } from './diagnostic.ts';

const PRIMITIVES = ['JSNumber', 'JSString', 'JSBoolean', 'JSBigInt', 'JSSymbol'];

const UNTYPED_TEST: Details = {
  message: 'isA has no type to test for',
  help: 'Name a JS type, as in isA<JSString>().',
};

function makesObjectLiteral({ node }: Member): boolean {
  return node.kind === 'constructor' && has(node, Modifier.External) && node.parameters.some(({ isNamed }) => isNamed);
}

function faultOfIsA(type: DartType): Details | undefined {
  const refusal = `isA cannot test for '${spell(type)}'`;
  if (type.kind === 'variable')
    return {
      message: `${refusal}, a type variable`,
      help: 'Name a concrete JS type, or let the caller pass the test as a function.',
    };
  if (isInvalid(type)) return undefined;
  const inner = unwrap(type);
  if (type.kind !== 'interface' || inner.kind !== 'interface' || !isStaticInteropType(type) || !isJsClass(inner.info))
    return {
      message: `${refusal}, which is ${isInteropType(type) ? 'not declared on a JS type' : 'no JS type'}`,
      help: 'Name a JS type, such as JSString; use is for Dart types.',
    };
  if (isJsClass(type.info)) return undefined;
  if (PRIMITIVES.includes(inner.info.name))
    return { message: `${refusal}, which wraps a JS primitive`, help: `Use isA<${inner.info.name}>() instead.` };
  if (!type.info.members.some(makesObjectLiteral)) return undefined;
  return {
    message: `${refusal}: it has an object literal constructor, so no JS class stands for it`,
    help: 'Use isA<JSObject>(), and look for the properties that you need.',
  };
}

function faultOfWrapper(type: DartType): Details | undefined {
  if (type.kind === 'unknown') return undefined;
  const refusal = `createJSInteropWrapper cannot wrap '${spell(type)}'`;
  const help = 'Give it a Dart class that has @JSExport, on itself or on a member that it declares.';
  if (type.kind !== 'interface' || type.info.node.kind === 'extensionType')
    return { message: `${refusal}, which is no class`, help };
  const { js, isStaticInterop, isAnonymous, isExported } = annotationsOf(type.info);
  if (js || isStaticInterop || isAnonymous) return { message: `${refusal}, which is an interop class`, help };
  if (isExported || type.info.members.some((member) => annotationsOf(member).isExported)) return undefined;
  return { message: `${refusal}, which has no @JSExport of its own`, help };
}

export function checkCall({ facts, report }: CodeContext, node: Call): void {
  const member = facts.members.get(node.callee);
  if (!isInteropMemberNamed(member, 'isA', 'createJSInteropWrapper')) return;
  const type = facts.typeArguments.get(node)?.[0];
  const isTest = member.name === 'isA';
  const fault =
    isTest && !node.typeArguments ? UNTYPED_TEST : type && (isTest ? faultOfIsA(type) : faultOfWrapper(type));
  if (fault) report(REJECTED_INTEROP, { start: node.callee.end - 1, end: node.end }, fault);
}

export function checkTearOff(context: CodeContext, node: Expression): void {
  if (!isInteropMemberNamed(context.facts.members.get(node), 'isA') || isCalled(context, node)) return;
  context.report(REJECTED_INTEROP, node, {
    message: 'isA cannot be torn off',
    help: 'Wrap it in a closure that calls it.',
  });
}
