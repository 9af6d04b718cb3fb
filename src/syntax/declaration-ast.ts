// The syntax tree of directives and declarations.
import type {
  Annotation,
  Assertion,
  Assignment,
  Call,
  Expression,
  FunctionBody,
  NamedTypeNode,
  Signature,
  Span,
  TypeNode,
  TypeParameterNode,
} from './ast.ts';

export enum Modifier {
  None = 0,
  Abstract = 1,
  Base = 2,
  Const = 4,
  Covariant = 8,
  External = 16,
  Factory = 32,
  Final = 64,
  Interface = 128,
  Late = 256,
  Mixin = 512,
  Sealed = 1024,
  Static = 2048,
  Var = 4096,
}

/** Byte offsets. Directives outlive their tokens, so they cannot use token indexes. */
export interface ByteRange {
  from: number;
  to: number;
}

export interface Condition extends ByteRange {
  name: string;
  value: string;
  uri: string;
}

export interface Combinator {
  shows: boolean;
  names: string[];
}

export interface Directive extends ByteRange {
  kind: 'import' | 'export' | 'part';
  uri: string;
  conditions: readonly Condition[];
  prefix: string | undefined;
  isDeferred: boolean;
  combinators: readonly Combinator[];
}

interface Declared<Kind extends string> extends Span {
  kind: Kind;
  metadata: readonly Annotation[];
  modifiers: Modifier;
  /** Empty for an unnamed constructor or extension. Unary minus is `unary-`. */
  name: string;
  nameToken: number;
}

export interface FunctionDeclaration extends Declared<'method' | 'getter' | 'setter' | 'operator'>, Signature {
  body: FunctionBody | undefined;
}

export interface Initializer extends Span {
  /** Undefined until `Unit.parseInitializer` is asked for it. */
  content: Expression | undefined;
}

/** A field or top-level variable. Those of one declaration share their metadata and type. */
export interface VariableDeclaration extends Declared<'variable'> {
  type: TypeNode | undefined;
  initializer: Initializer | undefined;
  /** Declared by a parameter of the primary constructor. */
  isPrimary: boolean;
}

export interface ConstructorDeclaration extends Declared<'constructor'>, Signature {
  initializers: (Assignment | Call | Assertion)[];
  /** The target of a redirecting factory. */
  redirect: Expression | undefined;
  body: FunctionBody | undefined;
  isPrimary: boolean;
}

export interface EnumValueDeclaration extends Declared<'enumValue'> {
  /** The constructor call that the value stands for, with the enum's name as its class. */
  creation: Call;
}

export type MemberDeclaration =
  FunctionDeclaration | VariableDeclaration | ConstructorDeclaration | EnumValueDeclaration;

export interface ClassDeclaration extends Declared<'class' | 'mixin' | 'enum' | 'extension' | 'extensionType'> {
  typeParameters: readonly TypeParameterNode[];
  primary: ConstructorDeclaration | undefined;
  superclass: NamedTypeNode | undefined;
  mixins: readonly NamedTypeNode[];
  interfaces: readonly NamedTypeNode[];
  /** A mixin's constraints, or an extension's one target. */
  onTypes: readonly TypeNode[];
  /** `class A = B with C;` */
  isAlias: boolean;
  /** The `{` or `;` after the header. */
  opening: number;
}

export interface TypedefDeclaration extends Declared<'typedef'> {
  typeParameters: readonly TypeParameterNode[];
  type: TypeNode;
}

export type TopLevelDeclaration = ClassDeclaration | TypedefDeclaration | FunctionDeclaration | VariableDeclaration;

export function has(declaration: { modifiers: Modifier }, anyOf: Modifier): boolean {
  return (declaration.modifiers & anyOf) !== 0;
}

export function isClassLike(declaration: TopLevelDeclaration | MemberDeclaration): declaration is ClassDeclaration {
  return 'opening' in declaration;
}

/** A variable that also declares a setter. */
export function isAssignable(variable: VariableDeclaration): boolean {
  return !has(variable, Modifier.Final | Modifier.Const) || (has(variable, Modifier.Late) && !variable.initializer);
}
