import { eraseToJsTypes, jsType } from '../../src/semantics/interop/js-types.ts';
import { judgeTypeTest, type Verdict } from '../../src/semantics/interop/verdict.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import { patternCheck, spellTypes, type TypeCheck } from '../../src/semantics/type-checks.ts';
import type { Node, Pattern } from '../../src/syntax/ast.ts';
import { isSubtype } from '../../src/types/subtype.ts';
import { futureOrValue } from '../../src/types/type.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';
import { TYPED_PATTERNS } from '../triggers.ts';
import { describeTypeTest, INTEROP_LINT } from '../verdict-wording.ts';
import { isConfirmedByGuard } from './guards.ts';
import { followsJsTest, isSoleJsCase } from './harmless.ts';

const JS_TYPE_PATTERN: Diagnostic = {
  code: 100,
  name: 'js-type-pattern',
  severity: 'error',
  impact: 'runtime',
  help: 'Ask JavaScript in a guard, as in `_ when value.isA<JSString>()`, or match on value.dartify().',
  docsUrl: 'https://dart.dev/interop/js-interop/js-types#compatibility-type-checks-and-casts',
  analyzerNames: [INTEROP_LINT],
};

function canFailToMatch(pattern: Pattern): boolean {
  return pattern.kind !== 'variablePattern' && pattern.kind !== 'castPattern' && pattern.kind !== 'nullAssertPattern';
}

/** Two idioms only borrow the syntax of a type test, and match the same values under both compilers. */
function testsSomethingElse(context: CodeContext, node: Node, { from, to }: TypeCheck, verdict: Verdict): boolean {
  const { world, parentOf } = context;
  const parent = parentOf(node)?.kind;
  const onlyRulesOutNull = verdict === 'jsIsUserType' && from.nullable && (parent === 'if' || parent === 'ifElement');
  const goesByProperties =
    node.kind === 'objectPattern' &&
    verdict !== 'jsIsDart' &&
    node.fields.some(({ pattern }) => canFailToMatch(pattern)) &&
    isSubtype(jsType(world, 'JSObject'), eraseToJsTypes(world, to));
  return onlyRulesOutNull || goesByProperties;
}

/** The types alone do not show a fault: a guard makes the real test, or the pattern only takes what the value may be. */
function matchesAlike(context: CodeContext, node: Node, check: TypeCheck, verdict: Verdict): boolean {
  const { from, to } = check;
  const awaited = futureOrValue(from);
  if (awaited && isSubtype(to, from) && (isSubtype(awaited, to) || !isSubtype(to, awaited))) return true;
  if (verdict === 'jsIsDart') return followsJsTest(context, node, check);
  if (isSoleJsCase(context, node, check)) return true;
  return (verdict === 'jsIsJs' && to.kind === 'variable') || isConfirmedByGuard(context, node, check);
}

export const jsTypePattern: Rule = {
  diagnostics: [JS_TYPE_PATTERN],
  triggers: TYPED_PATTERNS,
  checkNode(context: CodeContext, node: Node): void {
    const check = patternCheck(context, node);
    const verdict = check && judgeTypeTest(context.world, check.kind, check.from, check.to);
    if (!check || !verdict || testsSomethingElse(context, node, check, verdict) || !runsUnderWasm(context, node))
      return;
    if (matchesAlike(context, node, check, verdict)) return;
    const types = spellTypes(check);
    context.report(JS_TYPE_PATTERN, node.kind === 'objectPattern' ? node.type : node, {
      message: `in this pattern, ${describeTypeTest(verdict, check.from, check.to)}`,
      help: check.kind === 'as' ? 'Convert the value with toJS or toDart instead of casting it.' : undefined,
      types,
    });
  },
};
