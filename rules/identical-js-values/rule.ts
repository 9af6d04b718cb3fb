import type { Code } from '../../src/semantics/code.ts';
import { isIdenticalCall } from '../../src/semantics/constants.ts';
import { coincideInJavaScript } from '../../src/semantics/interop/counterparts.ts';
import { callsJavaScript, isKeptInDart } from '../../src/semantics/interop/crossings.ts';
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

/** Two fields hold what Dart put there, and so does a field that has just been given the other operand. */
function shareWrapper(context: CodeContext, node: Call, operands: readonly Expression[]): boolean {
  if (operands.every((operand) => isKeptInDart(context, operand))) return true;
  const pair = spellPair(context, operands);
  return memberIndex(context).nodes.some(
    (other) =>
      other.kind === 'assignment' &&
      other.end <= node.start &&
      !callsJavaScript(context.facts.members.get(other.target)) &&
      !callsJavaScript(context.facts.members.get(other.value)) &&
      spellPair(context, [other.target, other.value]) === pair,
  );
}

export const identicalJsValues: Rule = {
  diagnostics: [IDENTICAL_JS_VALUES],
  triggers: mentioning('identical'),
  checkNode(context: CodeContext, node: Node): void {
    if (node.kind !== 'call' || !isIdenticalCall(context.facts, node)) return;
    const operands = node.arguments.map(({ value }) => value);
    const types = operands.map((operand) => context.facts.typeOf(operand));
    const js = types.find(isInteropType);
    if (!js || !runsUnderWasm(context, node)) return;
    const dart = types.find((type) => coincideInJavaScript(context.world, js, type) && !isInteropType(type));
    if (dart)
      context.report(IDENTICAL_JS_VALUES, node, {
        message: `under Wasm a '${spell(js)}' is never identical to a '${spell(dart)}', as one is a JS value and the other a Dart one`,
        help: 'Convert one side with toJS, toDart or dartify(), and compare with ==.',
      });
    else if (types.every(isInteropType) && !isShortcut(context, node) && !shareWrapper(context, node, operands))
      context.report(IDENTICAL_JS_VALUES, node, {
        message: `under Wasm identical compares Dart's wrappers, so it can be false for one and the same '${spell(js)}'`,
      });
  },
};
