import type { Code } from '../../src/semantics/code.ts';
import { containsInteropType } from '../../src/semantics/interop/js-types.ts';
import { nodesOf, perMember } from '../../src/semantics/member-index.ts';
import { patternCheck, type TypeCheck, writtenCheck } from '../../src/semantics/type-checks.ts';
import type { Expression, Node } from '../../src/syntax/ast.ts';
import { containsUnknown, isCore } from '../../src/types/type.ts';
import { on, TYPED_PATTERNS } from '../match.ts';
import { INTEROP_LINT } from '../mismatch-wording.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';

export const UNRESOLVED_TYPE_TEST: Diagnostic = {
  code: 120,
  name: 'unresolved-type-test',
  severity: 'warning',
  impact: 'runtime',
  help: 'Name your Dart SDK with --sdk, or put the value in a variable with a written type.',
  docsUrl: 'https://dart.dev/interop/js-interop/js-types#compatibility-type-checks-and-casts',
  analyzerNames: [INTEROP_LINT],
};

const handlesJsValues: (context: Code) => boolean = perMember((context) =>
  nodesOf(context).some((node) => {
    const type = context.facts.types.get(node as Expression);
    return type !== undefined && containsInteropType(type);
  }),
);

/** Which of the two types is unknown, if the answer could differ between the compilers. */
function unknownSide(context: Code, { from, to }: TypeCheck): string | undefined {
  if (to.kind === 'dynamic' || isCore(to, 'Object')) return undefined;
  const mayBeJs = containsInteropType(to) || (from.kind === 'unknown' && handlesJsValues(context));
  if (containsUnknown(from)) return mayBeJs ? "the value's type" : undefined;
  return containsUnknown(to) && containsInteropType(from) ? 'the type that it names' : undefined;
}

function report(context: CodeContext, node: Node, check: TypeCheck | undefined): void {
  const side = check && unknownSide(context, check);
  if (!check || !side) return;
  context.report(UNRESOLVED_TYPE_TEST, node, {
    message: `this ${check.kind === 'is' ? 'test' : 'cast'} may involve a JS value, and was not checked: ${side} is unknown`,
  });
}

export const unresolvedTypeTest: Rule = {
  diagnostics: [UNRESOLVED_TYPE_TEST],
  matchers: [
    on(['is', 'as'], (context, node) => report(context, node, writtenCheck(context, node))),
    on(
      TYPED_PATTERNS,
      (context, node) => report(context, node, patternCheck(context, node)),
      // A variable without a written type takes whatever it is given.
      (node) => node.kind !== 'variablePattern' || node.type !== undefined,
    ),
  ],
};
