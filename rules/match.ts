// How a rule says which syntax it looks at.
import { isNamed, type Named } from '../src/semantics/member-index.ts';
import type { Call, Node, NodeOf } from '../src/syntax/ast.ts';
import type { CodeContext, Matcher, SyntaxContext } from './rule.ts';

export type { Named };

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
  return { kinds, names: undefined, check, when } as Matcher;
}

export function onName(names: readonly string[], check: (context: CodeContext, node: Named) => void): Matcher {
  return { ...on(NAMES, check), names };
}

/** A call of a function, method or constructor with one of these names. */
export function onCall(names: readonly string[], check: (context: CodeContext, node: Call) => void): Matcher {
  return { ...on(['call'], check), names };
}

/** What a matcher's `names` are held against: the name that the node ends in, or that it calls. */
export function nameOf(node: Node): string | undefined {
  const callee = node.kind === 'call' ? node.callee : undefined;
  const named = callee?.kind === 'instantiation' ? callee.target : (callee ?? node);
  return isNamed(named) ? named.name : undefined;
}

export function isEquality({ operator }: { operator: string }): boolean {
  return operator === '==' || operator === '!=';
}
