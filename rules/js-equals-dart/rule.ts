import { describeOrigin } from '../../src/semantics/flow/origin.ts';
import type { TaintedSink } from '../../src/semantics/flow/tainted-sink.ts';
import { coincideInJavaScript } from '../../src/semantics/interop/counterparts.ts';
import { isInteropType } from '../../src/semantics/interop/js-types.ts';
import type { Node } from '../../src/syntax/ast.ts';
import { spell } from '../../src/types/spell.ts';
import { type DartType, isCore, UNKNOWN } from '../../src/types/type.ts';
import { isEquality, on } from '../match.ts';
import type { CodeContext, Diagnostic, Rule, SinkFinding } from '../rule.ts';

const JS_EQUALS_DART: Diagnostic = {
  code: 117,
  name: 'js-equals-dart',
  severity: 'warning',
  impact: 'runtime',
  help: 'Convert one side first: the Dart value with toJS, or the JS value with toDart or dartify().',
  docsUrl: 'https://dart.dev/interop/js-interop/js-types#conversions',
};

const PRIMITIVES = ['String', 'bool', 'num', 'int', 'double'];

function checkTypes(context: CodeContext, node: Node, types: readonly DartType[]): void {
  const dart = types.find((type) => PRIMITIVES.some((name) => isCore(type, name)));
  const js = dart && types.find(isInteropType);
  if (!dart || !js || !coincideInJavaScript(context.world, js, dart)) return;
  context.report(JS_EQUALS_DART, node, {
    message: `under Wasm a '${spell(js)}' never equals a '${spell(dart)}', as one is a JS value and the other a Dart one`,
  });
}

export const jsEqualsDart: Rule = {
  diagnostics: [JS_EQUALS_DART],
  matchers: [
    on(
      ['binary'],
      (context, node) =>
        checkTypes(
          context,
          node,
          [node.left, node.right].map((side) => context.facts.typeOf(side)),
        ),
      (node) => isEquality(node) && node.left.kind !== 'null' && node.right.kind !== 'null',
    ),
    on(
      ['constantPattern', 'relationalPattern'],
      (context, node) =>
        checkTypes(context, node, [context.facts.matchedTypes.get(node) ?? UNKNOWN, context.facts.typeOf(node.value)]),
      (node) => node.kind === 'constantPattern' || isEquality(node),
    ),
  ],
  checkSink({ sink, targetType, taint, origin }: TaintedSink): SinkFinding | undefined {
    if (sink.kind !== 'equals' || taint.family !== 'js' || !targetType || !(taint.forms & targetType.shape.dart))
      return undefined;
    const message = `this ${sink.role ?? `'${sink.from}'`} holds ${describeOrigin(origin)}, which under Wasm never equals a '${targetType.spelled}'`;
    return { diagnostic: JS_EQUALS_DART, message, quietedBy: sink.ifJs };
  },
};
