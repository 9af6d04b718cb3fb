import { isInteropMemberNamed } from '../../src/semantics/interop/js-types.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import type { Node } from '../../src/syntax/ast.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';
import { mentioning } from '../triggers.ts';

const JS_NULL_TEST: Diagnostic = {
  code: 101,
  name: 'js-null-test',
  severity: 'error',
  impact: 'runtime',
  help: 'Use isUndefinedOrNull, or compare with null.',
  docsUrl: 'https://api.dart.dev/dart-js_interop/NullableUndefineableJSAnyExtension.html',
};

export const jsNullTest: Rule = {
  diagnostics: [JS_NULL_TEST],
  triggers: mentioning('isNull', 'isUndefined'),
  checkNode(context: CodeContext, node: Node): void {
    if (node.kind !== 'property' && node.kind !== 'identifier') return;
    const member = context.facts.members.get(node);
    // NullRejectionException has a harmless field named isUndefined.
    if (!isInteropMemberNamed(member, 'isNull', 'isUndefined') || member.owner?.node.kind !== 'extension') return;
    if (!runsUnderWasm(context, node)) return;
    context.report(JS_NULL_TEST, node, {
      message: `${member.name} always throws under Wasm, where JavaScript's null and undefined are both Dart's null`,
    });
  },
};
