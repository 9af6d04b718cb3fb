import { jsClassOf } from '../../src/semantics/interop/crossings.ts';
import { isInteropType } from '../../src/semantics/interop/js-types.ts';
import { mismatchOf } from '../../src/semantics/interop/mismatch.ts';
import { elementCheck, spellTypes, type TypeCheck } from '../../src/semantics/type-checks.ts';
import type { Call } from '../../src/syntax/ast.ts';
import type { DartType } from '../../src/types/type.ts';
import { onCall } from '../match.ts';
import { describeMismatch } from '../mismatch-wording.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';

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

function onlyDropsNull(context: CodeContext, { kind, from, to }: TypeCheck): boolean {
  const isObject = to.kind === 'interface' && to.info.name === 'JSObject' && !to.nullable;
  return kind === 'is' && from.nullable && isObject && jsClassOf(context, from) === 'JSAny';
}

function checkCall(context: CodeContext, node: Call): void {
  const check = elementCheck(context, node);
  const mismatch = check && mismatchOf(context.world, check.kind, check.from, check.to);
  if (!check || !mismatch) return;
  const types = spellTypes(check);
  context.report(JS_COLLECTION_CAST, node, {
    message: `for each element, ${describeMismatch(mismatch, types[0], types[1])}`,
    help: check.kind === 'is' ? 'Filter with where() and isA<T>(), which asks JavaScript.' : undefined,
    types,
    quietedBy:
      isOpen(check.from) || isOpen(check.to)
        ? 'open-type-variable'
        : onlyDropsNull(context, check) && 'only-drops-null',
  });
}

export const jsCollectionCast: Rule = {
  diagnostics: [JS_COLLECTION_CAST],
  matchers: [onCall(['cast', 'whereType', 'from', 'of', 'unmodifiable'], checkCall)],
};
