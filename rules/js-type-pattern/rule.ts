import type { Guess } from '../../src/semantics/guesses.ts';
import { eraseToJsTypes, jsType } from '../../src/semantics/interop/js-types.ts';
import { type Mismatch, mismatchOf } from '../../src/semantics/interop/mismatch.ts';
import { patternCheck, spellTypes, type TypeCheck } from '../../src/semantics/type-checks.ts';
import type { Node, Pattern } from '../../src/syntax/ast.ts';
import { isSubtype } from '../../src/types/subtype.ts';
import { futureOrValue } from '../../src/types/type.ts';
import { on, TYPED_PATTERNS } from '../match.ts';
import { describeTypeTest, INTEROP_LINT } from '../mismatch-wording.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';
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
function testsSomethingElse(context: CodeContext, node: Node, { from, to }: TypeCheck, mismatch: Mismatch): boolean {
  const { world, parentOf } = context;
  const parent = parentOf(node)?.kind;
  const onlyRulesOutNull = mismatch === 'jsIsUserType' && from.nullable && (parent === 'if' || parent === 'ifElement');
  const goesByProperties =
    node.kind === 'objectPattern' &&
    mismatch !== 'jsIsDart' &&
    node.fields.some(({ pattern }) => canFailToMatch(pattern)) &&
    isSubtype(jsType(world, 'JSObject'), eraseToJsTypes(world, to));
  return onlyRulesOutNull || goesByProperties;
}

/** The types alone do not show a fault: a guard makes the real test, or the pattern only takes what the value may be. */
function matchesAlike(context: CodeContext, node: Node, check: TypeCheck, mismatch: Mismatch): boolean {
  const { from, to } = check;
  const awaited = futureOrValue(from);
  if (awaited && isSubtype(to, from) && (isSubtype(awaited, to) || !isSubtype(to, awaited))) return true;
  return mismatch !== 'jsIsDart' && isConfirmedByGuard(context, node, check);
}

function guessFor(context: CodeContext, node: Node, check: TypeCheck, mismatch: Mismatch): Guess | false {
  if (mismatch === 'jsIsDart') return followsJsTest(context, node, check) && 'js-value-is-handled';
  if (isSoleJsCase(context, node, check)) return 'only-js-case';
  return mismatch === 'jsIsJs' && check.to.kind === 'variable' && 'open-type-variable';
}

function checkPattern(context: CodeContext, node: Pattern): void {
  const check = patternCheck(context, node);
  const mismatch = check && mismatchOf(context.world, check.kind, check.from, check.to);
  if (
    !check ||
    !mismatch ||
    testsSomethingElse(context, node, check, mismatch) ||
    matchesAlike(context, node, check, mismatch)
  )
    return;
  context.report(JS_TYPE_PATTERN, node.kind === 'objectPattern' ? node.type : node, {
    message: `in this pattern, ${describeTypeTest(mismatch, check.from, check.to)}`,
    help: check.kind === 'as' ? 'Convert the value with toJS or toDart instead of casting it.' : undefined,
    types: spellTypes(check),
    quietedBy: guessFor(context, node, check, mismatch),
  });
}

export const jsTypePattern: Rule = {
  diagnostics: [JS_TYPE_PATTERN],
  matchers: [on(TYPED_PATTERNS, checkPattern)],
};
