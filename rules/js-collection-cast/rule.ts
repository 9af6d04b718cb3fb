import { isInteropType } from '../../src/semantics/interop/js-types.ts';
import { judgeTypeTest } from '../../src/semantics/interop/verdict.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import { elementCheck, spellTypes } from '../../src/semantics/type-checks.ts';
import type { Node } from '../../src/syntax/ast.ts';
import type { DartType } from '../../src/types/type.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';
import { ELEMENT_CHECKERS, mentioning } from '../triggers.ts';
import { describeVerdict } from '../verdict-wording.ts';

const JS_COLLECTION_CAST: Diagnostic = {
  code: 112,
  name: 'js-collection-cast',
  severity: 'warning',
  impact: 'runtime',
  help: 'Convert each element in a map(), with toDart or toJS.',
  docsUrl: 'https://dart.dev/interop/js-interop/js-types#compatibility-type-checks-and-casts',
};

/** A type variable that its bound does not settle: callers may well give it JS types only. */
function isOpen(type: DartType): boolean {
  return type.kind === 'variable' && !isInteropType(type);
}

export const jsCollectionCast: Rule = {
  diagnostics: [JS_COLLECTION_CAST],
  triggers: mentioning(...ELEMENT_CHECKERS),
  checkNode(context: CodeContext, node: Node): void {
    const check = node.kind === 'call' ? elementCheck(context, node) : undefined;
    const verdict = check && judgeTypeTest(context.world, check.kind, check.from, check.to);
    if (!check || !verdict || isOpen(check.from) || isOpen(check.to) || !runsUnderWasm(context, node)) return;
    const types = spellTypes(check);
    context.report(JS_COLLECTION_CAST, node, {
      message: `for each element, ${describeVerdict(verdict, types[0], types[1])}`,
      help: check.kind === 'is' ? 'Filter with where() and isA<T>(), which asks JavaScript.' : undefined,
      types,
    });
  },
};
