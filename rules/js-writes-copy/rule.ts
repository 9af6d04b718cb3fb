import { isInteropMemberNamed } from '../../src/semantics/interop/js-types.ts';
import { originsOf } from '../../src/semantics/origins.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import type { Call, Expression, Node } from '../../src/syntax/ast.ts';
import { has, Modifier } from '../../src/syntax/declaration-ast.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';
import { mentioning } from '../triggers.ts';

const JS_WRITES_COPY: Diagnostic = {
  code: 118,
  name: 'js-writes-copy',
  severity: 'warning',
  impact: 'runtime',
  help: 'Keep the result of toJS in a variable, pass that, and read it back with toDart.',
  docsUrl: 'https://dart.dev/interop/js-interop/js-types#conversions',
};

/** The browser's methods that fill a typed array, with its position among their arguments. */
const FILLED_ARGUMENTS: ReadonlyMap<string, number> = new Map([
  ['getRandomValues', 0],
  ['getByteFrequencyData', 0],
  ['getByteTimeDomainData', 0],
  ['getFloatFrequencyData', 0],
  ['getFloatTimeDomainData', 0],
  ['copyFromChannel', 0],
  ['encodeInto', 1],
  ['getBufferSubData', 2],
  ['readPixels', 6],
]);

function filledArgument({ facts }: CodeContext, node: Call): Expression | undefined {
  const member = facts.members.get(node.callee);
  const position = member && has(member.node, Modifier.External) ? FILLED_ARGUMENTS.get(member.name) : undefined;
  return position === undefined ? undefined : node.arguments[position]?.value;
}

/** A list that came from JavaScript goes back without a copy. */
function isMadeInDart(context: CodeContext, list: Expression): boolean {
  const origins = originsOf(context, { expression: list, depth: 0 }, ({ expression }) => {
    if (expression.kind !== 'call' || !context.facts.constructed.has(expression.callee)) return undefined;
    return !['view', 'sublistView'].includes(context.facts.members.get(expression.callee)?.name ?? '');
  });
  return origins.length > 0 && origins.every(Boolean);
}

export const jsWritesCopy: Rule = {
  diagnostics: [JS_WRITES_COPY],
  triggers: mentioning(...FILLED_ARGUMENTS.keys()),
  checkNode(context: CodeContext, node: Node): void {
    // Code that keeps the call's result may read the values from there.
    if (node.kind !== 'expressionStatement' || node.expression.kind !== 'call') return;
    const filled = filledArgument(context, node.expression);
    if (filled?.kind !== 'property' || !isInteropMemberNamed(context.facts.members.get(filled), 'toJS')) return;
    if (!isMadeInDart(context, filled.target) || !runsUnderWasm(context, node)) return;
    context.report(JS_WRITES_COPY, filled, {
      message: 'under Wasm toJS copies this list, so JavaScript fills the copy and the list stays as it was',
    });
  },
};
