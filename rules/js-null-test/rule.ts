import { isInteropMemberNamed } from '../../src/semantics/interop/js-types.ts';
import { UNIMPLEMENTED_ERROR } from '../../src/semantics/reach/handlers.ts';
import { type Named, onName } from '../match.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';

const JS_NULL_TEST: Diagnostic = {
  code: 101,
  name: 'js-null-test',
  severity: 'error',
  impact: 'runtime',
  help: 'Use isUndefinedOrNull, or compare with null.',
  docsUrl: 'https://api.dart.dev/dart-js_interop/NullableUndefineableJSAnyExtension.html',
};

function checkName(context: CodeContext, node: Named): void {
  const member = context.facts.members.get(node);
  // NullRejectionException has a harmless field named isUndefined.
  if (!isInteropMemberNamed(member, node.name) || member.owner?.node.kind !== 'extension') return;
  context.report(JS_NULL_TEST, node, {
    message: `${member.name} always throws under Wasm, where JavaScript's null and undefined are both Dart's null`,
    throws: UNIMPLEMENTED_ERROR,
  });
}

export const jsNullTest: Rule = {
  diagnostics: [JS_NULL_TEST],
  matchers: [onName(['isNull', 'isUndefined'], checkName)],
};
