// Every way in which running code asks for a value's type.

import type { Call, Expression, Node, Pattern } from '../syntax/ast.ts';
import { withoutParentheses } from '../syntax/walk.ts';
import { futureValue } from '../types/futures.ts';
import { spell } from '../types/spell.ts';
import { type DartType, futureOrValue, namedParameter, UNKNOWN } from '../types/type.ts';
import type { Code } from './code.ts';
import { accessAt, ancestorsOf } from './code.ts';
import { memberIndex, perMember } from './member-index.ts';
import { copiedBy, subjectOf, typeOfValue, type Value } from './origins.ts';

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

function parameterType({ facts }: Code, call: Call, argument: Expression): DartType | undefined {
  const index = call.arguments.findIndex(({ value }) => value === argument);
  const type = facts.types.get(call.callee) ?? facts.members.get(call.callee)?.type;
  if (index < 0 || type?.kind !== 'function') return undefined;
  const { name } = call.arguments[index];
  const position = call.arguments.slice(0, index).filter((earlier) => earlier.name === undefined).length;
  return (name === undefined ? type.positional[position] : namedParameter(type, name))?.type;
}

function assignedType({ facts }: Code, target: Expression): DartType | undefined {
  const type = facts.locals.get(target)?.declaredType ?? facts.members.get(target)?.type;
  return target.kind === 'index' && type?.kind === 'function' ? type.positional[1]?.type : type;
}

/** What the member's own code, as opposed to a closure in it, must give. */
function resultType(context: Code, node: Node): DartType | undefined {
  const { node: declaration, type } = context.member;
  for (const [{ kind }] of ancestorsOf(context, node)) if (kind === 'function') return undefined;
  if (declaration.kind === 'variable') return type;
  if (declaration.kind === 'enumValue' || !declaration.body || node.start < declaration.body.start) return undefined;
  const returns = declaration.kind === 'getter' ? type : type.kind === 'function' ? type.returns : undefined;
  return returns && declaration.body.isAsync ? futureValue(context.world, returns) : returns;
}

/** The type that a `dynamic` expression is implicitly cast to by its place. */
function expectedType(context: Code, node: Expression): DartType | undefined {
  const parent = context.parentOf(node);
  switch (parent?.kind) {
    case undefined:
    case 'return':
      return resultType(context, node);
    case 'localVariable': {
      const declaration = context.parentOf(parent);
      return declaration?.kind === 'localVariables' && declaration.type
        ? context.facts.writtenTypes.get(declaration.type)
        : undefined;
    }
    case 'assignment':
      return parent.value === node && (parent.operator ?? '??') === '??'
        ? assignedType(context, parent.target)
        : undefined;
    case 'call':
      return parameterType(context, parent, node);
    default:
      return undefined;
  }
}

export function typeCheckAt(context: Code, node: Node): TypeCheck | undefined {
  const { facts } = context;
  // A cast to `dynamic` checks nothing itself, but its result may then be cast implicitly.
  if (node.kind === 'is' || (node.kind === 'as' && facts.typeOf(node).kind !== 'dynamic'))
    return checkOf(context, node.kind, { expression: node.operand, depth: 0 }, facts.writtenTypes.get(node.type));
  const expression = node as Expression;
  if (facts.types.get(expression)?.kind === 'dynamic') {
    const to = expectedType(context, expression);
    return to && checkOf(context, 'as', { expression, depth: 0 }, futureOrValue(to) ?? to);
  }
  if (node.kind === 'forIn' && node.variable.kind === 'localVariables' && node.variable.type) {
    const to = facts.writtenTypes.get(node.variable.type);
    const check = checkOf(context, 'as', { expression: node.iterable, depth: 1 }, to);
    return check.from.kind === 'dynamic' ? check : undefined;
  }
  return node.kind === 'call' ? elementCheck(context, node) : patternCheck(context, node);
}

/** A key that is equal for two values whose source text is. */
export function valueKey({ file }: Code, { expression, depth }: Value): string {
  return `${depth} ${file.unit.tokens.source(withoutParentheses(expression))}`;
}

const checksByValue: (context: Code) => Map<string, Map<string, TypeCheck>> = perMember((context) => {
  const byValue = new Map<string, Map<string, TypeCheck>>();
  for (const node of memberIndex(context).nodes) {
    const check = typeCheckAt(context, node);
    if (!check?.value) continue;
    const key = valueKey(context, check.value);
    byValue.set(key, (byValue.get(key) ?? new Map<string, TypeCheck>()).set(`${check.kind} ${spell(check.to)}`, check));
  }
  return byValue;
});

/** The member's checks of a value that is written the same way, one for each kind and type. */
export function checksOfSameValue(context: Code, value: Value): TypeCheck[] {
  return [...(checksByValue(context).get(valueKey(context, value))?.values() ?? [])];
}
