// When `isA` can stand in for `is`.

import { annotationsOf } from '../../src/semantics/interop/annotations.ts';
import { isJsClass, jsType, unwrap } from '../../src/semantics/interop/js-types.ts';
import { Since } from '../../src/syntax/dart-versions.ts';
import { has, Modifier } from '../../src/syntax/declaration-ast.ts';
import type { ClassInfo } from '../../src/types/class-info.ts';
import { spell } from '../../src/types/spell.ts';
import { isObject, isSubtype, isTop } from '../../src/types/subtype.ts';
import { type DartType, nullable, withoutQuestion } from '../../src/types/type.ts';
import type { World } from '../../src/types/world.ts';
import type { FixContext, Refusal } from '../fix.ts';

/** The types of `dart:js_interop` that every version of `isA` tells apart. */
const TESTABLE = /^JS(Any|Object|String|Number|Boolean|Symbol|BigInt|Function|Promise|ArrayBuffer|DataView|\w*Array)$/;

export function isJsValue(world: World, type: DartType): boolean {
  return isSubtype(type, nullable(jsType(world, 'JSAny')));
}

/** `isA` runs `instanceof` on the type's name, and is always false if JavaScript has no such class. */
function namesJsClass(info: ClassInfo): boolean {
  const { jsName } = annotationsOf(info);
  // WebGL's extensions, as in `OES_texture_float`, are interfaces without a class.
  if (info.library.package?.name === 'web') return !info.name.includes('_');
  if (jsName) return /(^|\.)[A-Z][\w$]*$/.test(jsName);
  return [...info.constructors.values()].some(({ node }) => has(node, Modifier.External));
}

function isObjectLiteral(info: ClassInfo): boolean {
  return [...info.constructors.values()].some(
    ({ node }) =>
      node.kind === 'constructor' && has(node, Modifier.External) && node.parameters.some(({ isNamed }) => isNamed),
  );
}

export function refuseTestedType(world: World, tested: DartType): Refusal | undefined {
  const name = spell(withoutQuestion(tested));
  const cannotTest = { reason: `isA cannot test for '${name}'. Test for a JS type, or for a property of the value.` };
  if (tested.kind !== 'interface' || tested.info.node.kind !== 'extensionType' || !isJsValue(world, tested))
    return cannotTest;
  const { info } = tested;
  if (isJsClass(info) && info.name === 'JSTypedArray')
    return {
      reason:
        'A DataView passes this test, and would fail isA<JSTypedArray>(). If it should pass, test for JSDataView too.',
    };
  if (isJsClass(info)) return TESTABLE.test(info.name) ? undefined : cannotTest;
  if (isObjectLiteral(info) || !isSubtype(unwrap(tested), nullable(jsType(world, 'JSObject')))) return cannotTest;
  if (namesJsClass(info)) return undefined;
  return {
    reason: `isA would look for a JavaScript class '${name}', and nothing says that there is one. If so, name it with @JS on the type.`,
  };
}

export function refuseOperand({ world, file }: FixContext, operand: DartType): Refusal | undefined {
  const { dartVersion } = world.environment;
  if (isJsValue(world, operand))
    return dartVersion >= Since.isA ? undefined : { reason: 'isA needs Dart 3.4. Upgrade the SDK.' };
  if (!isTop(operand) && !isObject(withoutQuestion(operand)))
    return { reason: `'${spell(operand)}' is no JSAny, so isA cannot tell what it holds.` };
  // The language version is the oldest SDK that the package promises to work with.
  if (Math.min(dartVersion, file.version) >= Since.isAOnObjects) return undefined;
  return {
    reason: `Before Dart 3.12, isA takes only a JSAny?, and this is '${spell(operand)}'. Type the value as JSAny?, or require sdk: ^3.12.0 and run fix again.`,
  };
}
