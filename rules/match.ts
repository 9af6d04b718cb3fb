// How a rule says which syntax it looks at.
import type { Call, Identifier, Node, NodeOf, Property, Shorthand } from '../src/syntax/ast.ts';
import type { CodeContext, Matcher, SyntaxContext } from './rule.ts';

export type Named = Identifier | Property | Shorthand;

export const NAMES = ['identifier', 'property', 'shorthand'] as const;

export const TYPED_PATTERNS = [
  'variablePattern',
  'castPattern',
  'objectPattern',
  'listPattern',
  'mapPattern',
  'recordPattern',
] as const;

/** `when` narrows the match by syntax alone, which spares the inference of code that has no match. */
export function on<Kind extends Node['kind']>(
  kinds: readonly Kind[],
  check: (context: CodeContext, node: NodeOf<Kind>) => void,
  when?: (node: NodeOf<Kind>, syntax: SyntaxContext) => boolean,
): Matcher {
  return { kinds, check, when } as Matcher;
}

export function onName(names: readonly string[], check: (context: CodeContext, node: Named) => void): Matcher {
  return on(NAMES, check, ({ name }) => names.includes(name));
}

/** A call of a function, method or constructor with one of these names. */
export function onCall(names: readonly string[], check: (context: CodeContext, node: Call) => void): Matcher {
  return on(['call'], check, ({ callee }) => {
    const named = callee.kind === 'instantiation' ? callee.target : callee;
    return 'name' in named && names.includes(named.name);
  });
}

export function isEquality({ operator }: { operator: string }): boolean {
  return operator === '==' || operator === '!=';
}
