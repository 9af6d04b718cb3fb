import type { Code } from '../../src/semantics/code.ts';
import { isIdenticalCall } from '../../src/semantics/constants.ts';
import { isKeptInDart, shareOrigin } from '../../src/semantics/flow/wrappers.ts';
import { coincideInJavaScript } from '../../src/semantics/interop/counterparts.ts';
import { callsJavaScript } from '../../src/semantics/interop/crossings.ts';
import { isInteropType } from '../../src/semantics/interop/js-types.ts';
import { nodesOf, perMember } from '../../src/semantics/member-index.ts';
import type { Call, Expression } from '../../src/syntax/ast.ts';
import { spell } from '../../src/types/spell.ts';
import { onCall } from '../match.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';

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
      nodesOf(context).flatMap((node) =>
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
  if (shareOrigin(context, operands[0], operands[1])) return true;
  const pair = spellPair(context, operands);
  return nodesOf(context).some(
    (other) =>
      other.kind === 'assignment' &&
      other.end <= node.start &&
      !callsJavaScript(context.facts.members.get(other.target)) &&
      !callsJavaScript(context.facts.members.get(other.value)) &&
      spellPair(context, [other.target, other.value]) === pair,
  );
}

function checkCall(context: CodeContext, node: Call): void {
  if (!isIdenticalCall(context.facts, node)) return;
  const operands = node.arguments.map(({ value }) => value);
  const types = operands.map((operand) => context.facts.typeOf(operand));
  const js = types.find(isInteropType);
  if (!js) return;
  const dart = types.find((type) => coincideInJavaScript(context.world, js, type) && !isInteropType(type));
  if (dart)
    context.report(IDENTICAL_JS_VALUES, node, {
      message: `under Wasm a '${spell(js)}' is never identical to a '${spell(dart)}', as one is a JS value and the other a Dart one`,
      help: 'Convert one side with toJS, toDart or dartify(), and compare with ==.',
    });
  else if (types.every(isInteropType))
    context.report(IDENTICAL_JS_VALUES, node, {
      message: `under Wasm identical compares Dart's wrappers, so it can be false for one and the same '${spell(js)}'`,
      quietedBy: isShortcut(context, node) ? 'compared-too' : shareWrapper(context, node, operands) && 'same-wrapper',
    });
}

export const identicalJsValues: Rule = {
  diagnostics: [IDENTICAL_JS_VALUES],
  matchers: [onCall(['identical'], checkCall)],
};
