// What an annotation stands for. The compiler goes by its value, so a constant or a typedef can hide `@JS()`.
import { Token } from '../../../wasm-runtime/token.ts';
import { isPackageJs } from '../../program/library.ts';
import type { Annotation, Argument, Expression, StringLiteral } from '../../syntax/ast.ts';
import { has, Modifier } from '../../syntax/declaration-ast.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import type { Member } from '../../types/member.ts';
import type { Entity, Scope } from '../../types/scope.ts';
import { factsOf } from '../code.ts';
import { evaluate } from '../constants.ts';

export interface AnnotationValue {
  /** The class of an instance, or the SDK's constant, such as `staticInterop`. */
  source: ClassInfo | Member;
  arguments: readonly Argument[];
  /** That of the arguments. */
  scope: Scope;
}

/** Ends a cycle of constants. */
const MAX_STEPS = 16;

function namesIn(node: Expression): string[] {
  if (node.kind === 'identifier') return [node.name];
  const target = node.kind === 'property' ? namesIn(node.target) : [];
  return node.kind === 'property' && target.length > 0 ? [...target, node.name] : [];
}

function classOf(entity: Entity | undefined): ClassInfo | undefined {
  if (entity?.entity === 'class') return entity;
  const type = entity?.entity === 'alias' ? entity.type.get() : undefined;
  return type?.kind === 'interface' ? type.info : undefined;
}

/** The member that a dotted name means, or the class whose constructor it may name. */
function lookupDotted(names: readonly string[], scope: Scope): ClassInfo | Member | undefined {
  if (names.length === 0) return undefined;
  const first = scope.lookup(names[0]);
  const isPrefixed = first?.entity === 'prefix' && names.length > 1;
  const entity = isPrefixed ? scope.world.lookup(scope.library, names[1], names[0]) : first;
  const selector = names.at(isPrefixed ? 2 : 1);
  if (entity?.entity === 'member') return selector === undefined ? entity : undefined;
  const info = classOf(entity);
  return (selector === undefined ? undefined : info?.declared(selector)) ?? info;
}

export function entityNamedIn(node: Expression, scope: Scope): ClassInfo | Member | undefined {
  return lookupDotted(namesIn(node), scope);
}

/** A constant's initializer, or the part of it that is its value under Wasm. */
function definitionOf(constant: Member): Expression | undefined {
  const { node, scope } = constant;
  if (node.kind !== 'variable' || !has(node, Modifier.Const) || !node.initializer) return undefined;
  let value = scope.file.unit.parseInitializer(node.initializer);
  while (value.kind === 'parenthesized' || value.kind === 'conditional') {
    if (value.kind === 'parenthesized') value = value.inner;
    else {
      const condition = evaluate({ member: constant, facts: factsOf(constant) }, value.condition, 'dart2wasm');
      if (condition === undefined) return undefined;
      value = condition ? value.whenTrue : value.whenFalse;
    }
  }
  return value;
}

export function annotationValue(annotation: Annotation, home: Scope): AnnotationValue | undefined {
  let [names, operands, scope] = [annotation.names, annotation.arguments, home];
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const source = lookupDotted(names, scope);
    if (!source) return undefined;
    if (source.entity === 'class') return operands && { source, arguments: operands, scope };
    if (source.library.sdkName !== undefined || isPackageJs(source.library)) return { source, arguments: [], scope };
    const value = definitionOf(source);
    if (!value) return undefined;
    names = namesIn(value.kind === 'call' ? value.callee : value);
    operands = value.kind === 'call' ? value.arguments : undefined;
    scope = source.scope;
  }
  return undefined;
}

function joined(parts: readonly (string | undefined)[]): string | undefined {
  return parts.includes(undefined) ? undefined : parts.join('');
}

function interpolated(node: StringLiteral, scope: Scope, steps: number): string | undefined {
  const { tokens } = scope.file.unit;
  const parts: (string | undefined)[] = [];
  const values = [...node.interpolations];
  let isOpen = false;
  for (let at = node.start; at < node.end; at++) {
    const kind = tokens.kinds[at];
    const span = { start: at, end: at + 1 };
    if (at === values[0]?.start) {
      at = values[0].end - 1;
      parts.push(constantString(values.splice(0, 1)[0], scope, steps));
    } else if (kind === Token.String) parts.push(tokens.stringValue(span));
    else if (kind === Token.StringHead || kind === Token.StringTail) {
      const text = tokens.source(span).slice(isOpen ? 0 : 1, -1);
      // Escapes and triple quotes are left unknown.
      parts.push(/['"\\]/.test(text) ? undefined : text);
      isOpen = kind === Token.StringHead;
    }
  }
  return joined(parts);
}

/** The text of a constant, which is empty for `null`. Undefined unless it is made of strings and other such constants. */
export function constantString(node: Expression, scope: Scope, steps: number = MAX_STEPS): string | undefined {
  if (node.kind === 'null') return '';
  if (node.kind === 'string' && node.interpolations.length === 0) return scope.file.unit.tokens.stringValue(node);
  if (steps < 1) return undefined;
  // Where the search branches, it halves its steps.
  if (node.kind === 'string') return interpolated(node, scope, steps / 2);
  if (node.kind === 'binary' && node.operator === '+')
    return joined([node.left, node.right].map((side) => constantString(side, scope, steps / 2)));
  if (node.kind === 'parenthesized') return constantString(node.inner, scope, steps);
  const source = entityNamedIn(node, scope);
  const value = source?.entity === 'member' ? definitionOf(source) : undefined;
  return value && source && constantString(value, source.scope, steps - 1);
}
