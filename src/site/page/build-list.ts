// What the page does to the list of builds from which the loader chooses.
import type { AnyNode, AssignmentExpression } from 'acorn';
import type { Constants, PropertyValue } from './constants.ts';
import type { LoadedCode } from './loaded-code.ts';
import { isFunction, keyOf, variableNameOf } from './page-code.ts';
import { ALWAYS, NEVER } from './running.ts';
import { isToken } from './scripts.ts';

const WASM_BUILD: ReadonlyMap<string | undefined, string> = new Map([
  ['compileTarget', 'dart2wasm'],
  ['renderer', 'skwasm'],
]);

/** What a test of a build says of the Wasm build. */
function verdictOn(test: AnyNode, constants: Constants): boolean | undefined {
  if (test.type === 'BlockStatement') {
    const [first] = test.body;
    return first?.type === 'ReturnStatement' && first.argument ? verdictOn(first.argument, constants) : undefined;
  }
  if (test.type !== 'BinaryExpression' || !/^[!=]==?$/.test(test.operator)) return undefined;
  for (const [field, other] of [
    [test.left, test.right],
    [test.right, test.left],
  ]) {
    const actual = WASM_BUILD.get(field.type === 'Identifier' ? field.name : keyOf(field));
    const value = constants.resolve(other);
    if (actual && value.type === 'Literal') return (value.value === actual) === test.operator.startsWith('=');
  }
  return undefined;
}

function selectsNoWasm(node: AnyNode, method: string, constants: Constants): boolean {
  const call = constants.resolve(node);
  if (call.type !== 'CallExpression' || keyOf(call.callee) !== method || !call.arguments[0]) return false;
  const test = constants.resolve(call.arguments[0]);
  return isFunction(test) && verdictOn(test.body, constants) === false;
}

function lacksWasm(builds: PropertyValue, constants: Constants): boolean {
  if (typeof builds !== 'object') return false;
  const list = constants.resolve(builds);
  if (list.type !== 'ArrayExpression') return selectsNoWasm(list, 'filter', constants);
  return (
    list.elements.length > 0 &&
    list.elements.every((build) => {
      if (!build || selectsNoWasm(build, 'find', constants)) return true;
      const target = constants.propertyOf(build, 'compileTarget');
      return target === 'absent' || (target !== undefined && /^dart(2js|devc)$/.test(constants.textOf(target)));
    })
  );
}

function buildsAssignedBy({ left, right }: AssignmentExpression, constants: Constants): PropertyValue {
  if (keyOf(left) === 'builds') return right;
  return constants.propertyOf(
    keyOf(left) === 'buildConfig' ? right : constants.propertyOf(right, 'buildConfig'),
    'builds',
  );
}

export interface BuildList {
  /** Without one, `load` throws. */
  isSet: boolean;
  /** The assignment after which it surely holds no Wasm build. */
  withoutWasm: AnyNode | undefined;
}

/** The list as a call of `load` finds it. */
export function buildListAt(
  call: AnyNode,
  candidates: readonly AnyNode[],
  { code, constants, running }: LoadedCode,
): BuildList {
  const list: BuildList = { isSet: false, withoutWasm: undefined };
  const isImmediate = !code.ancestorsOf(call).some(isFunction);
  for (const node of candidates) {
    const isLate = isImmediate && code.scriptOf(node) === code.scriptOf(call) && node.start > call.start;
    const runs = isLate ? NEVER : running.of(node);
    if (runs === NEVER) continue;
    list.isSet = true;
    list.withoutWasm = undefined;
    if (node.type !== 'AssignmentExpression' || node.operator !== '=' || runs !== ALWAYS) continue;
    if (lacksWasm(buildsAssignedBy(node, constants), constants)) list.withoutWasm = node.left;
  }
  return list;
}

/** The token, and the assignments and calls that change the list. */
export function changesToBuildList({ code, constants }: LoadedCode): AnyNode[] {
  const isList = (node: AnyNode): boolean => constants.isFlutterMember(node, 'buildConfig', 'builds');
  return code.nodes.filter((node) => {
    if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression')
      return /^(push|unshift|splice)$/.test(keyOf(node.callee) ?? '') && isList(node.callee.object);
    if (node.type !== 'AssignmentExpression') return isToken(node, 'flutter_build_config');
    if (variableNameOf(node.left) === '_flutter')
      return typeof constants.propertyOf(node.right, 'buildConfig') === 'object';
    const key = keyOf(node.left);
    return key === 'builds' ? isList(node.left) : key === 'buildConfig' && constants.isFlutterMember(node.left, key);
  });
}
