import { type Occurrence, sourcesOf } from '../../src/semantics/flow/track.ts';
import type { Call, Expression } from '../../src/syntax/ast.ts';
import { onCall } from '../match.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';

const NULL_JS_ARGUMENT: Diagnostic = {
  code: 134,
  name: 'null-js-argument',
  severity: 'warning',
  impact: 'runtime',
  help: 'Pass the arguments as a list, to callMethodVarArgs or callAsConstructorVarArgs.',
  docsUrl: 'https://api.dart.dev/dart-js_interop_unsafe/JSObjectUnsafeUtilExtension/callMethod.html',
};

function isNullByItsLook({ node, path }: Occurrence): boolean {
  const access = node.kind === 'call' ? node.callee : node;
  return path.length === 0 && (node.kind === 'null' || (access.kind === 'property' && access.nullAware));
}

/** A nullable type alone says little, as `jsify()` and every property have one. */
function mayBeNull(context: CodeContext, node: Expression): boolean {
  return context.facts.typeOf(node).nullable && sourcesOf(context, node).some(isNullByItsLook);
}

function checkCall(context: CodeContext, node: Call): void {
  const called = context.facts.members.get(node.callee);
  if (called?.library.sdkName !== 'js_interop_unsafe') return;
  const values = node.arguments.map(({ value }) => value);
  const gap = values.find(
    (value, index) => values.slice(index + 1).some(({ kind }) => kind !== 'null') && mayBeNull(context, value),
  );
  if (gap)
    context.report(NULL_JS_ARGUMENT, gap, {
      message: `where this is null, dart2js ends the arguments of ${called.name}, while Wasm moves the later ones up`,
    });
}

export const nullJsArgument: Rule = {
  diagnostics: [NULL_JS_ARGUMENT],
  matchers: [onCall(['callMethod', 'callAsConstructor'], checkCall)],
};
