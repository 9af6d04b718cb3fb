import { canBeRight, isHiddenFromDryRun } from '../../src/semantics/interop/beyond-dry-run.ts';
import { containsInteropType } from '../../src/semantics/interop/js-types.ts';
import { type Mismatch, mismatchOf } from '../../src/semantics/interop/mismatch.ts';
import { TYPE_ERROR } from '../../src/semantics/reach/handlers.ts';
import type { CatchClause, TypeTest } from '../../src/syntax/ast.ts';
import { spell } from '../../src/types/spell.ts';
import { containsUnknown, UNKNOWN } from '../../src/types/type.ts';
import { on } from '../match.ts';
import { describeTypeTest, INTEROP_LINT } from '../mismatch-wording.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';
import { alwaysThrows } from './failing-casts.ts';

/** The analyzer knows each of the lint's messages by a longer name too. */
const ANALYZER_SUFFIXES: Readonly<Record<number, string>> = { 11: 'js_is_inconsistent_js', 12: 'js_is_unrelated_js' };

function lint(code: number, name: string, help: string): Diagnostic {
  return {
    code,
    name,
    severity: 'error',
    impact: 'runtime',
    help,
    docsUrl: `https://dart.dev/tools/linter-rules/${INTEROP_LINT}`,
    analyzerNames: [
      INTEROP_LINT,
      `${INTEROP_LINT}_${ANALYZER_SUFFIXES[code] ?? name.replaceAll('-', '_')}`,
      'type=lint',
    ],
  };
}

const DIAGNOSTICS: Readonly<Record<Mismatch, Diagnostic>> = {
  dartAsJs: lint(6, 'dart-as-js', 'Convert the value with toJS or jsify() instead of casting it.'),
  dartIsJs: lint(
    7,
    'dart-is-js',
    'Keep JS values typed as JSAny?, and test them with isA<T>(); from Dart 3.12, isA works on any value.',
  ),
  jsAsDart: lint(
    8,
    'js-as-dart',
    'Cast to the JS type and convert it, as in (value as JSString).toDart, or use dartify().',
  ),
  jsIsDart: lint(9, 'js-is-dart', 'Test for the JS type, as in value.isA<JSString>(), and convert it with toDart.'),
  jsAsIncompatibleJs: lint(
    10,
    'js-as-incompatible-js',
    'Use a JS type that the value really has, or go through JSAny where the API takes either.',
  ),
  jsIsJs: lint(11, 'js-is-js', 'Use value.isA<T>(), which asks JavaScript.'),
  jsIsUserType: lint(12, 'js-is-user-type', 'Use value.isA<T>() or instanceOfString(), which ask JavaScript.'),
};

const CATCH_JS_TYPE = lint(17, 'catch-js-type', 'Catch without a type, and test the error with isA<T>().');

function checkTest(context: CodeContext, node: TypeTest): void {
  const { facts, world, report, countTypeTest } = context;
  const operand = facts.typeOf(node.operand);
  const tested = facts.writtenTypes.get(node.type) ?? UNKNOWN;
  countTypeTest(!containsUnknown(operand) && !containsUnknown(tested));
  const mismatch = mismatchOf(world, node.kind, operand, tested);
  if (!mismatch || (canBeRight(world, mismatch, operand, tested) && isHiddenFromDryRun(context, node.type))) return;
  const types = [spell(operand), spell(tested)];
  report(DIAGNOSTICS[mismatch], node, {
    message: describeTypeTest(mismatch, operand, tested),
    types,
    throws: alwaysThrows(context, node, mismatch) ? TYPE_ERROR : undefined,
  });
}

function checkCatch({ facts, report }: CodeContext, node: CatchClause): void {
  const caught = node.type && facts.writtenTypes.get(node.type);
  if (!node.type || !caught || !containsInteropType(caught)) return;
  report(CATCH_JS_TYPE, node.type, {
    message: `'on ${spell(caught)}' cannot tell JS errors apart, and catches different ones under each compiler`,
  });
}

export const typeTest: Rule = {
  diagnostics: [...Object.values(DIAGNOSTICS), CATCH_JS_TYPE],
  includesDeadCode: true,
  matchers: [on(['is', 'as'], checkTest), on(['catch'], checkCatch, ({ type }) => type !== undefined)],
};
