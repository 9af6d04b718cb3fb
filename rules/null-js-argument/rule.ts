import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import { definitionOf } from '../../src/semantics/usage.ts';
import type { Expression, Node } from '../../src/syntax/ast.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';
import { mentioning } from '../triggers.ts';

const NULL_JS_ARGUMENT: Diagnostic = {
  code: 134,
  name: 'null-js-argument',
  severity: 'warning',
  impact: 'runtime',
  help: 'Pass the arguments as a list, to callMethodVarArgs or callAsConstructorVarArgs.',
  docsUrl: 'https://api.dart.dev/dart-js_interop_unsafe/JSObjectUnsafeUtilExtension/callMethod.html',
};

/** Null by the look of it. A nullable type alone says little, as `jsify()` and every property have one. */
function mayBeNull(context: CodeContext, node: Expression): boolean {
  const value = definitionOf(context, node);
  if (!context.facts.typeOf(node).nullable) return false;
  if (value.kind === 'conditional') return mayBeNull(context, value.whenTrue) || mayBeNull(context, value.whenFalse);
  const access = value.kind === 'call' ? value.callee : value;
  return value.kind === 'null' || (access.kind === 'property' && access.nullAware);
}

export const nullJsArgument: Rule = {
  diagnostics: [NULL_JS_ARGUMENT],
  triggers: mentioning('callMethod', 'callAsConstructor'),
  checkNode(context: CodeContext, node: Node): void {
    const called = node.kind === 'call' ? context.facts.members.get(node.callee) : undefined;
    if (node.kind !== 'call' || called?.library.sdkName !== 'js_interop_unsafe') return;
    if (called.name !== 'callMethod' && called.name !== 'callAsConstructor') return;
    const values = node.arguments.map(({ value }) => value);
    const gap = values.find(
      (value, index) => mayBeNull(context, value) && values.slice(index + 1).some(({ kind }) => kind !== 'null'),
    );
    if (!gap || !runsUnderWasm(context, node)) return;
    context.report(NULL_JS_ARGUMENT, gap, {
      message: `where this is null, dart2js ends the arguments of ${called.name}, while Wasm moves the later ones up`,
    });
  },
};
