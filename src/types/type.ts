import type { ClassInfo } from './class-info.ts';

export interface TypeParameter {
  readonly entity: 'typeParameter';
  readonly name: string;
  /** Undefined where none is written. */
  readonly bound: DartType | undefined;
}

/** A class, mixin, enum or extension type; `FutureOr` too. */
export interface InterfaceType {
  readonly kind: 'interface';
  readonly nullable: boolean;
  readonly info: ClassInfo;
  readonly arguments: readonly DartType[];
}

export interface ParameterType {
  readonly name: string;
  /** It may be a getter, which a spread does not copy. */
  readonly type: DartType;
  readonly isRequired: boolean;
}

export interface FunctionType {
  readonly kind: 'function';
  readonly nullable: boolean;
  readonly typeParameters: readonly TypeParameter[];
  readonly returns: DartType;
  readonly positional: readonly ParameterType[];
  readonly named: readonly ParameterType[];
}

export interface RecordField {
  /** `$1`, `$2` and so on for a positional field. */
  readonly name: string;
  readonly isNamed: boolean;
  readonly type: DartType;
}

export interface RecordType {
  readonly kind: 'record';
  readonly nullable: boolean;
  /** Positional fields first, then the others by name. */
  readonly fields: readonly RecordField[];
}

export interface VariableType {
  readonly kind: 'variable';
  readonly nullable: boolean;
  readonly parameter: TypeParameter;
  /** The `B` of a promoted `X & B`. */
  readonly promoted: DartType | undefined;
}

/**
 * `Null` is a nullable `never`. `unknown` is the type of what does not resolve: it spreads, and causes no finding.
 * `hole` is the part of a context type that says nothing.
 */
export interface SimpleType {
  readonly kind: 'dynamic' | 'void' | 'never' | 'unknown' | 'hole';
  readonly nullable: boolean;
}

export type DartType = InterfaceType | FunctionType | RecordType | VariableType | SimpleType;

export const DYNAMIC: DartType = { kind: 'dynamic', nullable: false };
export const VOID: DartType = { kind: 'void', nullable: false };
export const NEVER: DartType = { kind: 'never', nullable: false };
export const NULL: DartType = { kind: 'never', nullable: true };
export const UNKNOWN: DartType = { kind: 'unknown', nullable: false };
export const HOLE: DartType = { kind: 'hole', nullable: false };

export function interfaceType(info: ClassInfo, args: readonly DartType[], nullable = false): InterfaceType {
  return { kind: 'interface', nullable, info, arguments: args };
}

export function variableType(parameter: TypeParameter, promoted?: DartType): VariableType {
  return { kind: 'variable', nullable: false, parameter, promoted };
}

export function recordType(
  fields: readonly { name: string | undefined; type: DartType }[],
  nullable = false,
): RecordType {
  const positional = fields
    .filter(({ name }) => name === undefined)
    .map(({ type }, index) => ({ name: `$${index + 1}`, isNamed: false, type }));
  const named = fields.flatMap(({ name, type }) => (name === undefined ? [] : [{ name, isNamed: true, type }]));
  return { kind: 'record', nullable, fields: [...positional, ...named.sort((a, b) => (a.name < b.name ? -1 : 1))] };
}

export function haveSameShape(a: RecordType, b: RecordType): boolean {
  return a.fields.length === b.fields.length && a.fields.every(({ name }, index) => name === b.fields[index].name);
}

export function namedParameter(type: FunctionType, name: string): ParameterType | undefined {
  return type.named.find((parameter) => parameter.name === name);
}

/** Whether this is the `dart:core` or `dart:async` class of that name, nullable or not. */
export function isCore(type: DartType, name: string): boolean {
  return type.kind === 'interface' && type.info.coreName === name;
}

/** The `T` of `FutureOr<T>`. */
export function futureOrValue(type: DartType): DartType | undefined {
  return type.kind === 'interface' && type.info.coreName === 'FutureOr' ? type.arguments[0] : undefined;
}

export function withoutFutureOr(type: DartType): DartType {
  const value = futureOrValue(type);
  return value ? withoutFutureOr(value) : type;
}

export function nullable(type: DartType): DartType {
  if (
    type.nullable ||
    type.kind === 'dynamic' ||
    type.kind === 'void' ||
    type.kind === 'unknown' ||
    type.kind === 'hole'
  )
    return type;
  if (type.kind === 'variable' && type.promoted) return { ...type, nullable: true, promoted: undefined };
  return { ...type, nullable: true };
}

/** Drops the `?`, and nothing else. */
export function withoutQuestion(type: DartType): DartType {
  return type.nullable ? { ...type, nullable: false } : type;
}

export function boundOf(type: VariableType): DartType | undefined {
  return type.promoted ?? type.parameter.bound;
}

/** Follows type variables to the first bound that is none. Undefined for one without a bound. */
export function resolveToBound(type: DartType): DartType | undefined {
  if (type.kind !== 'variable') return type;
  const bound = boundOf(type);
  const resolved = bound && resolveToBound(bound);
  return resolved && type.nullable ? nullable(resolved) : resolved;
}

/** The types that a type is directly made of. */
export function componentsOf(type: DartType): readonly DartType[] {
  switch (type.kind) {
    case 'interface':
      return type.arguments;
    case 'function':
      return [type.returns, ...type.positional.map((one) => one.type), ...type.named.map((one) => one.type)];
    case 'record':
      return type.fields.map((field) => field.type);
    case 'variable':
      return type.promoted ? [type.promoted] : [];
    default:
      return [];
  }
}

export function containsType(type: DartType, matches: (part: DartType) => boolean): boolean {
  return matches(type) || componentsOf(type).some((component) => containsType(component, matches));
}

export function containsUnknown(type: DartType): boolean {
  return containsType(type, (part) => part.kind === 'unknown');
}

export function containsHole(type: DartType): boolean {
  return containsType(type, (part) => part.kind === 'hole');
}
