import type { Meeting } from '../../src/semantics/flow/meeting.ts';
import { coincideInJavaScript } from '../../src/semantics/interop/counterparts.ts';
import { isInteropType } from '../../src/semantics/interop/js-types.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import type { Node } from '../../src/syntax/ast.ts';
import { spell } from '../../src/types/spell.ts';
import { type DartType, isCore, UNKNOWN } from '../../src/types/type.ts';
import type { CodeContext, Diagnostic, Fault, Rule } from '../rule.ts';

const JS_EQUALS_DART: Diagnostic = {
  code: 117,
  name: 'js-equals-dart',
  severity: 'warning',
  impact: 'runtime',
  help: 'Convert one side first: the Dart value with toJS, or the JS value with toDart or dartify().',
  docsUrl: 'https://dart.dev/interop/js-interop/js-types#conversions',
};

const PRIMITIVES = ['String', 'bool', 'num', 'int', 'double'];

/** The types of the two values that a node compares with `==`. */
function comparedTypes({ facts }: CodeContext, node: Node): DartType[] | undefined {
  if (node.kind !== 'binary' && node.kind !== 'constantPattern' && node.kind !== 'relationalPattern') return undefined;
  if (node.kind !== 'constantPattern' && node.operator !== '==' && node.operator !== '!=') return undefined;
  return node.kind === 'binary'
    ? [facts.typeOf(node.left), facts.typeOf(node.right)]
    : [facts.matchedTypes.get(node) ?? UNKNOWN, facts.typeOf(node.value)];
}

export const jsEqualsDart: Rule = {
  diagnostics: [JS_EQUALS_DART],
  triggers: {
    binary: ({ operator, left, right }) =>
      (operator === '==' || operator === '!=') && left.kind !== 'null' && right.kind !== 'null',
    constantPattern: true,
    relationalPattern: true,
  },
  judgeFlow({ check, wanted, cargo, source }: Meeting): Fault | undefined {
    if (
      check.kind !== 'equals' ||
      cargo.family !== 'js' ||
      check.allowsJs ||
      !wanted ||
      !(cargo.forms & wanted.shape.dart)
    )
      return undefined;
    const message = `this ${check.action ?? `'${check.from}'`} holds ${source}, which under Wasm never equals a '${wanted.spelled}'`;
    return { diagnostic: JS_EQUALS_DART, message };
  },
  checkNode(context: CodeContext, node: Node): void {
    const types = comparedTypes(context, node);
    const dart = types?.find((type) => PRIMITIVES.some((name) => isCore(type, name)));
    const js = dart && types?.find(isInteropType);
    if (!dart || !js || !coincideInJavaScript(context.world, js, dart) || !runsUnderWasm(context, node)) return;
    context.report(JS_EQUALS_DART, node, {
      message: `under Wasm a '${spell(js)}' never equals a '${spell(dart)}', as one is a JS value and the other a Dart one`,
    });
  },
};
