// An annotation is a constant, so it is checked as the initializer of one.
import type { Annotation, Expression } from '../../syntax/ast.ts';
import { Modifier } from '../../syntax/declaration-ast.ts';
import { Member } from '../../types/member.ts';
import type { Scope } from '../../types/scope.ts';

function expressionOf({ start, end, names, arguments: operands }: Annotation): Expression {
  let named: Expression = { kind: 'identifier', start: start + 1, end: start + 2, name: names[0] };
  for (const name of names.slice(1))
    named = { kind: 'property', start: named.start, end: named.end + 2, target: named, name, nullAware: false };
  if (!operands) return named;
  return { kind: 'call', start: start + 1, end, callee: named, typeArguments: undefined, arguments: operands };
}

/** A `const` variable that is not in the source. */
export function constantFor(annotation: Annotation, scope: Scope): Member {
  const { start, end } = annotation;
  const initializer = { start, end, content: expressionOf(annotation) };
  const declared = { start, end, metadata: [], modifiers: Modifier.Const, name: '', nameToken: start };
  return new Member(
    { ...declared, kind: 'variable', type: undefined, initializer, isPrimary: false },
    scope,
    undefined,
  );
}
