// The syntax tree below declarations. Positions are token indexes; `end` is one past the last token.

export interface Span {
  start: number;
  end: number;
}

interface Of<Kind extends string> extends Span {
  kind: Kind;
}

// Types

export interface NamedTypeNode extends Of<'namedType'> {
  prefix: string | undefined;
  name: string;
  typeArguments: TypeNode[] | undefined;
  nullable: boolean;
}

export interface FunctionTypeNode extends Of<'functionType'>, Signature {
  nullable: boolean;
}

export interface RecordTypeNode extends Of<'recordType'> {
  /** Positional fields have no name here, whatever the source calls them. */
  fields: { name: string | undefined; type: TypeNode }[];
  nullable: boolean;
}

export type TypeNode = NamedTypeNode | FunctionTypeNode | RecordTypeNode;

export interface TypeParameterNode extends Of<'typeParameter'> {
  name: string;
  bound: TypeNode | undefined;
}

export interface Annotation extends Of<'annotation'> {
  /** The dotted name, prefix and constructor included. */
  names: string[];
  arguments: Argument[] | undefined;
}

export interface Parameter extends Of<'parameter'> {
  metadata: readonly Annotation[];
  /** Empty where a function type leaves the name out. */
  name: string;
  nameToken: number;
  type: TypeNode | undefined;
  isNamed: boolean;
  isRequired: boolean;
  keyword: 'var' | 'final' | undefined;
  forwardsTo: 'this' | 'super' | undefined;
  defaultValue: Expression | undefined;
}

export interface Signature {
  returnType: TypeNode | undefined;
  typeParameters: readonly TypeParameterNode[];
  parameters: readonly Parameter[];
}

// Expressions

export interface Argument {
  name: string | undefined;
  value: Expression;
}

export interface FunctionBody extends Of<'body'> {
  isAsync: boolean;
  isGenerator: boolean;
  /** The token that opens the content: `{` or `=>`. */
  opening: number;
  /** Undefined in a member's body until `Unit.parseBody` is asked for it. */
  content: Block | Expression | undefined;
}

export type Literal = Of<'int' | 'double' | 'null' | 'symbol'>;
export type Keyword = Of<'this' | 'super' | 'rethrow'>;
export interface BoolLiteral extends Of<'bool'> {
  value: boolean;
}
export interface StringLiteral extends Of<'string'> {
  interpolations: Expression[];
}
export interface Identifier extends Of<'identifier'> {
  name: string;
}
/** `.name`, which takes its class from the context. */
export interface Shorthand extends Of<'shorthand'> {
  name: string;
}
export interface Parenthesized extends Of<'parenthesized'> {
  inner: Expression;
}
export interface RecordLiteral extends Of<'record'> {
  fields: Argument[];
}
export interface CollectionLiteral extends Of<'list' | 'setOrMap'> {
  typeArguments: TypeNode[] | undefined;
  elements: Element[];
}
export interface FunctionExpression extends Of<'function'>, Signature {
  body: FunctionBody;
}
/** The name is the last token. */
export interface Property extends Of<'property'> {
  target: Expression;
  name: string;
  nullAware: boolean;
}
export interface Index extends Of<'index'> {
  target: Expression;
  index: Expression;
  nullAware: boolean;
}
/** Any call. With or without `new` or `const`, a constructor's is told apart by what its callee resolves to. */
export interface Call extends Of<'call'> {
  callee: Expression;
  typeArguments: TypeNode[] | undefined;
  arguments: Argument[];
}
export interface Instantiation extends Of<'instantiation'> {
  target: Expression;
  typeArguments: TypeNode[];
}
export interface Unary extends Of<'nonNull' | 'await' | 'throw' | 'not'> {
  operand: Expression;
}
export interface PrefixOperation extends Of<'prefix'> {
  operator: '-' | '~';
  operand: Expression;
}
export interface Increment extends Of<'increment'> {
  operator: '+' | '-';
  isPostfix: boolean;
  target: Expression;
}
export interface Binary extends Of<'binary'> {
  operator: string;
  left: Expression;
  right: Expression;
}
export interface TypeTest extends Of<'is' | 'as'> {
  operand: Expression;
  type: TypeNode;
  negated: boolean;
}
export interface Conditional extends Of<'conditional'> {
  condition: Expression;
  whenTrue: Expression;
  whenFalse: Expression;
}
/** `operator` is that of a compound assignment, without its `=`. */
export interface Assignment extends Of<'assignment'> {
  operator: string | undefined;
  target: Expression;
  value: Expression;
}
export interface PatternAssignment extends Of<'patternAssignment'> {
  pattern: Pattern;
  value: Expression;
}
export interface Cascade extends Of<'cascade'> {
  target: Expression;
  sections: Expression[];
  nullAware: boolean;
}
/** Stands for the cascade's target at the root of each section. */
export type CascadeReceiver = Of<'cascadeReceiver'>;

/** Stands for the value that an object pattern takes apart. */
export type MatchedValue = Of<'matchedValue'>;
export interface SwitchExpression extends Of<'switchExpression'> {
  subject: Expression;
  arms: { test: GuardedPattern; value: Expression }[];
}
export type Invalid = Of<'invalid'>;

export type Expression =
  | Literal
  | Keyword
  | BoolLiteral
  | StringLiteral
  | Identifier
  | Shorthand
  | Parenthesized
  | RecordLiteral
  | CollectionLiteral
  | FunctionExpression
  | Property
  | Index
  | Call
  | Instantiation
  | Unary
  | PrefixOperation
  | Increment
  | Binary
  | TypeTest
  | Conditional
  | Assignment
  | PatternAssignment
  | Cascade
  | CascadeReceiver
  | MatchedValue
  | SwitchExpression
  | Invalid;

// Collection elements

export interface Spread extends Of<'spread'> {
  value: Expression;
  nullAware: boolean;
}
export interface NullAwareElement extends Of<'nullAwareElement'> {
  value: Expression;
}
export interface MapEntry extends Of<'mapEntry'> {
  key: Expression | NullAwareElement;
  value: Expression | NullAwareElement;
}
export interface Branching<Kind extends string, Branch> extends Of<Kind> {
  condition: Expression;
  test: GuardedPattern | undefined;
  whenTrue: Branch;
  whenFalse: Branch | undefined;
}
export interface IfElement extends Branching<'ifElement', Element> {}
export interface ForElement extends Of<'forElement'> {
  header: LoopHeader;
  body: Element;
}

export type Element = Expression | Spread | NullAwareElement | MapEntry | IfElement | ForElement;

// Patterns

export interface GuardedPattern {
  pattern: Pattern;
  guard: Expression | undefined;
}
export interface PatternField {
  name: string | undefined;
  pattern: Pattern;
}
export interface LogicalPattern extends Of<'orPattern' | 'andPattern'> {
  left: Pattern;
  right: Pattern;
}
export interface RelationalPattern extends Of<'relationalPattern'> {
  operator: string;
  value: Expression;
}
export interface CastPattern extends Of<'castPattern'> {
  inner: Pattern;
  type: TypeNode;
}
export interface NullPattern extends Of<'nullCheckPattern' | 'nullAssertPattern'> {
  inner: Pattern;
}
export interface ConstantPattern extends Of<'constantPattern'> {
  value: Expression;
}
/** A variable or a wildcard. */
export interface VariablePattern extends Of<'variablePattern'> {
  name: string;
  type: TypeNode | undefined;
  isFinal: boolean;
}
export interface RestPattern extends Of<'restPattern'> {
  inner: Pattern | undefined;
}
export interface ListPattern extends Of<'listPattern'> {
  typeArguments: TypeNode[] | undefined;
  elements: (Pattern | RestPattern)[];
}
export interface MapPattern extends Of<'mapPattern'> {
  typeArguments: TypeNode[] | undefined;
  entries: { key: Expression; pattern: Pattern }[];
}
export interface RecordPattern extends Of<'recordPattern'> {
  fields: PatternField[];
}
export interface ObjectPattern extends Of<'objectPattern'> {
  type: NamedTypeNode;
  /** Each `getter` is the field's name as a property of the matched value, so that rules see it as any other use. */
  fields: (PatternField & { getter: Property })[];
}

export type Pattern =
  | LogicalPattern
  | RelationalPattern
  | CastPattern
  | NullPattern
  | ConstantPattern
  | VariablePattern
  | ListPattern
  | MapPattern
  | RecordPattern
  | ObjectPattern;

// Statements

export interface LocalVariableNode extends Of<'localVariable'> {
  name: string;
  initializer: Expression | undefined;
}
export interface LocalVariables extends Of<'localVariables'> {
  type: TypeNode | undefined;
  isFinal: boolean;
  isConst: boolean;
  isLate: boolean;
  variables: LocalVariableNode[];
}
/** The value is undefined in a `for`-`in` loop. */
export interface PatternDeclaration extends Of<'patternDeclaration'> {
  pattern: Pattern;
  isFinal: boolean;
  value: Expression | undefined;
}
export interface LocalFunction extends Of<'localFunction'> {
  name: string;
  function: FunctionExpression;
}
export type LoopVariable = LocalVariables | PatternDeclaration | Expression;
export interface CountingHeader extends Of<'counting'> {
  initializer: LoopVariable | undefined;
  condition: Expression | undefined;
  updaters: Expression[];
}
export interface ForInHeader extends Of<'forIn'> {
  variable: LoopVariable;
  iterable: Expression;
  isAwait: boolean;
}
export type LoopHeader = CountingHeader | ForInHeader;
export interface Block extends Of<'block'> {
  statements: Statement[];
}
export interface ExpressionStatement extends Of<'expressionStatement'> {
  expression: Expression;
}
export interface IfStatement extends Branching<'if', Statement> {}
export interface ForStatement extends Of<'for'> {
  header: LoopHeader;
  body: Statement;
}
export interface WhileStatement extends Of<'while' | 'do'> {
  condition: Expression;
  body: Statement;
}
/** The cases that share one body. */
export interface SwitchGroup {
  labels: string[];
  tests: GuardedPattern[];
  hasDefault: boolean;
  statements: Statement[];
}
export interface SwitchStatement extends Of<'switch'> {
  subject: Expression;
  groups: SwitchGroup[];
}
export interface CatchClause extends Of<'catch'> {
  type: TypeNode | undefined;
  names: Identifier[];
  body: Block;
}
export interface TryStatement extends Of<'try'> {
  body: Block;
  catches: CatchClause[];
  finalizer: Block | undefined;
}
export interface Jump extends Of<'break' | 'continue'> {
  label: string | undefined;
}
export interface Return extends Of<'return'> {
  value: Expression | undefined;
}
export interface Yield extends Of<'yield'> {
  value: Expression;
  isStar: boolean;
}
export interface Labeled extends Of<'labeled'> {
  label: string;
  body: Statement;
}
export interface Assertion extends Of<'assert'> {
  arguments: Argument[];
}

export type Statement =
  | LocalVariables
  | PatternDeclaration
  | LocalFunction
  | Block
  | ExpressionStatement
  | IfStatement
  | ForStatement
  | WhileStatement
  | SwitchStatement
  | TryStatement
  | Jump
  | Return
  | Yield
  | Labeled
  | Assertion;

export type Node =
  | TypeNode
  | TypeParameterNode
  | Annotation
  | Parameter
  | FunctionBody
  | Element
  | Pattern
  | RestPattern
  | Statement
  | LocalVariableNode
  | LoopHeader
  | CatchClause;

/** The node type that has this kind, also where one interface serves several kinds. */
export type NodeOf<Kind extends Node['kind'], Candidate = Node> = Candidate extends { kind: infer Kinds }
  ? Kind extends Kinds
    ? Candidate
    : never
  : never;
