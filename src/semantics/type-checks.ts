// Every way in which running code asks for a value's type.

import type { Call, Expression, Node, Pattern, TypeTest } from '../syntax/ast.ts';
import { withoutParentheses } from '../syntax/walk.ts';
import { coreArguments } from '../types/futures.ts';
import { spell } from '../types/spell.ts';
import { type DartType, DYNAMIC, UNKNOWN } from '../types/type.ts';
import type { Code } from './code.ts';
import { accessAt, ancestorsOf } from './code.ts';

/** An expression's value or, `depth` levels down, the elements of the collection that it is. A map's are its values. */
export interface Value {
  expression: Expression;
  depth: number;
}

const COLLECTIONS = ['List', 'Set', 'Map'];

function typeOfValue({ facts, world }: Code, { expression, depth }: Value): DartType {
  let type = facts.typeOf(expression);
  for (let level = 0; level < depth && type.kind !== 'unknown'; level++)
    type = coreArguments(world, type, 'Iterable')?.[0] ?? coreArguments(world, type, 'Map')?.[1] ?? DYNAMIC;
  return type;
}

/** The collection that `List.from`, or a constructor like it, copies. */
function copiedBy({ facts }: Code, { callee, arguments: operands }: Call): Expression | undefined {
  const copies = callee.kind === 'property' && ['from', 'of', 'unmodifiable'].includes(callee.name);
  return copies && COLLECTIONS.includes(facts.constructed.get(callee)?.coreName ?? '') ? operands[0]?.value : undefined;
}

/** What a pattern is matched against; undefined inside a record or object pattern. */
export function subjectOf(context: Code, pattern: Pattern): Value | undefined {
  let depth = 0;
  for (const [parent] of ancestorsOf(context, pattern)) {
    switch (parent.kind) {
      case 'listPattern':
      case 'mapPattern':
        depth++;
        break;
      case 'restPattern':
        depth--;
        break;
      case 'recordPattern':
      case 'objectPattern':
        return undefined;
      case 'switch':
      case 'switchExpression':
        return { expression: parent.subject, depth };
      case 'if':
      case 'ifElement':
        return { expression: parent.condition, depth };
      case 'forIn':
        return { expression: parent.iterable, depth: depth + 1 };
      case 'patternDeclaration':
      case 'patternAssignment':
        if (parent.value) return { expression: parent.value, depth };
    }
  }
  return undefined;
}

export interface TypeCheck {
  /** A test, or a cast. */
  kind: 'is' | 'as';
  /** Undefined where no expression stands for it. */
  value: Value | undefined;
  /** The value's static type. */
  from: DartType;
  to: DartType;
}

export function spellTypes({ from, to }: Pick<TypeCheck, 'from' | 'to'>): string[] {
  return [spell(from), spell(to)];
}

/** A pattern in a declaration or assignment cannot fail to match, so it casts. */
function isIrrefutable(context: Code, node: Pattern): boolean {
  for (const [{ kind }] of ancestorsOf(context, node))
    if (!kind.endsWith('Pattern')) return kind === 'patternDeclaration' || kind === 'patternAssignment';
  return false;
}

export function patternCheck(context: Code, node: Node): TypeCheck | undefined {
  const pattern = node as Pattern;
  const to = context.facts.requiredTypes.get(pattern);
  if (!to) return undefined;
  return {
    kind: node.kind === 'castPattern' || isIrrefutable(context, pattern) ? 'as' : 'is',
    value: subjectOf(context, pattern),
    from: context.facts.matchedTypes.get(pattern) ?? UNKNOWN,
    to,
  };
}

function checkOf(context: Code, kind: TypeCheck['kind'], value: Value, to: DartType | undefined): TypeCheck {
  return { kind, value, from: typeOfValue(context, value), to: to ?? UNKNOWN };
}

/** `cast`, `whereType` and `List.from`, which check each element. */
export function elementCheck(context: Code, node: Call): TypeCheck | undefined {
  const { callee } = node;
  const access = accessAt(context, callee);
  if (!access) return undefined;
  const isMethod =
    (access.name === 'cast' || access.name === 'whereType') &&
    ['core', 'collection'].includes(context.facts.members.get(callee)?.library.sdkName ?? '');
  const collection = isMethod ? access.receiver : copiedBy(context, node);
  if (!collection) return undefined;
  const to = typeOfValue(context, { expression: node, depth: 1 });
  return checkOf(context, access.name === 'whereType' ? 'is' : 'as', { expression: collection, depth: 1 }, to);
}

/** For a written `is` or `as`. */
export function writtenCheck(context: Code, node: TypeTest): TypeCheck {
  return checkOf(context, node.kind, { expression: node.operand, depth: 0 }, context.facts.writtenTypes.get(node.type));
}

/** A key that is equal for two values whose source text is. */
export function valueKey({ file }: Code, { expression, depth }: Value): string {
  return `${depth} ${file.unit.tokens.source(withoutParentheses(expression))}`;
}
