// The syntax that several rules need before they can find anything.
import type { TypeNode } from '../src/syntax/ast.ts';
import { resolveType } from '../src/types/resolve-type.ts';
import { containsType } from '../src/types/type.ts';
import type { SyntaxContext, Triggers } from './rule.ts';

export function mentioning(...names: readonly string[]): Triggers {
  const isNamed = ({ name }: { name: string }): boolean => names.includes(name);
  return { identifier: isNamed, property: isNamed, shorthand: isNamed };
}

export const TYPED_PATTERNS: Triggers = {
  variablePattern: true,
  castPattern: true,
  objectPattern: true,
  listPattern: true,
  mapPattern: true,
  recordPattern: true,
};

export const ELEMENT_CHECKERS: readonly string[] = ['cast', 'whereType', 'from', 'of', 'unmodifiable'];

function mayHoldDynamic(node: TypeNode, { scope }: SyntaxContext): boolean {
  return containsType(resolveType(node, scope), ({ kind }) => kind === 'dynamic' || kind === 'unknown');
}

/** Every written check of a type, and every way in which a value of known origin can become `dynamic`. */
export const CHECKS_AND_WIDENINGS: Triggers = {
  ...TYPED_PATTERNS,
  ...mentioning(...ELEMENT_CHECKERS, 'jsonDecode', 'decode'),
  is: true,
  as: true,
  conditional: true,
  switchExpression: true,
  binary: ({ operator }) => operator === '??',
  list: ({ elements }) => elements.length > 0,
  setOrMap: ({ elements }) => elements.length > 0,
  parameter: ({ type }, context) => type !== undefined && mayHoldDynamic(type, context),
  localVariables: (node, context) =>
    node.type
      ? mayHoldDynamic(node.type, context)
      : !node.isFinal ||
        node.variables.some(({ initializer }) => !initializer && context.parentOf(node)?.kind !== 'forIn'),
};
