import type { Code } from '../../src/semantics/code.ts';
import { isIdenticalCall } from '../../src/semantics/constants.ts';
import { isInteropType } from '../../src/semantics/interop/js-types.ts';
import { memberIndex, perMember } from '../../src/semantics/member-index.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import type { Call, Expression, Node } from '../../src/syntax/ast.ts';
import { spell } from '../../src/types/spell.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';
import { mentioning } from '../triggers.ts';

const IDENTICAL_JS_VALUES: Diagnostic = {
  code: 113,
  name: 'identical-js-values',
  severity: 'warning',
  impact: 'runtime',
  help: 'Compare with ==, which asks JavaScript.',
  docsUrl: 'https://github.com/dart-lang/sdk/issues/60224',
};

function spellPair({ file }: Code, pair: readonly Expression[]): string {
  return pair
    .map((operand) => file.unit.tokens.source(operand))
    .sort()
    .join();
}

const comparedPairs: (context: Code) => Set<string> = perMember(
  (context) =>
    new Set(
      memberIndex(context).nodes.flatMap((node) =>
        node.kind === 'binary' && (node.operator === '==' || node.operator === '!=')
          ? [spellPair(context, [node.left, node.right])]
          : [],
      ),
    ),
);

/** Whether the member compares the same two values with `==` too, so that `identical` only saves time. */
function isShortcut(context: CodeContext, node: Call): boolean {
  const operands = node.arguments.map(({ value }) => value);
  return comparedPairs(context).has(spellPair(context, operands));
}

export const identicalJsValues: Rule = {
  diagnostics: [IDENTICAL_JS_VALUES],
  triggers: mentioning('identical'),
  checkNode(context: CodeContext, node: Node): void {
    if (node.kind !== 'call' || !isIdenticalCall(context.facts, node)) return;
    const types = node.arguments.map(({ value }) => context.facts.typeOf(value));
    if (!types.every(isInteropType) || isShortcut(context, node) || !runsUnderWasm(context, node)) return;
    context.report(IDENTICAL_JS_VALUES, node, {
      message: `under Wasm identical compares Dart's wrappers, so it can be false for one and the same '${spell(types[0])}'`,
    });
  },
};
