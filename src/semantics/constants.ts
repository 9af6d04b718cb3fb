// Evaluates the conditions whose value is fixed for a compiler, such as `kIsWeb` and what is built from it.
import { type Compiler, claimsLibrary, libraryNamedBy } from '../program/conditions.ts';
import { Lazy } from '../program/lazy.ts';
import type { Binary, Call, Expression, Node, TypeTest } from '../syntax/ast.ts';
import { isAssignable } from '../syntax/declaration-ast.ts';
import type { BodyFacts } from '../types/infer/body.ts';
import { codeOf, inferMember } from '../types/infer/members.ts';
import type { Member } from '../types/member.ts';
import { isCore } from '../types/type.ts';
import type { Code } from './code.ts';
import { canBeOverridden } from './overrides.ts';

/** Undefined where only the running program knows. */
type Constant = boolean | string | undefined;

type TypedMember = Pick<Code, 'member' | 'facts'>;

/** What Flutter's constants mean, for when its packages are missing. */
const FLUTTER_CONSTANTS: ReadonlyMap<string, readonly Compiler[]> = new Map([
  ['kIsWeb', ['dart2js', 'dart2wasm']],
  ['kIsWasm', ['dart2wasm']],
]);

/** By member or local variable. */
const knownValues: WeakMap<object, Record<Compiler, Lazy<Constant>>> = new WeakMap();

/** Evaluates each name once: a chain of names that each use the last twice would otherwise take exponential time. */
function memoized(named: object, compiler: Compiler, compute: (compiler: Compiler) => Constant): Constant {
  const values = knownValues.getOrInsertComputed(named, () => ({
    dart2js: new Lazy(() => compute('dart2js'), undefined),
    dart2wasm: new Lazy(() => compute('dart2wasm'), undefined),
  }));
  return values[compiler].get();
}

export function isIdenticalCall(facts: BodyFacts, { callee, arguments: operands }: Call): boolean {
  const called = facts.members.get(callee);
  return called?.name === 'identical' && !called.owner && called.library.sdkName === 'core' && operands.length === 2;
}

/** `identical(0, 0.0)`, and the like with other numbers. */
export function comparesIntWithDouble({ facts, member }: TypedMember, node: Call): boolean {
  if (!isIdenticalCall(facts, node)) return false;
  const [a, b] = node.arguments.map(({ value }) => value);
  const { tokens } = member.scope.file.unit;
  return [a.kind, b.kind].sort().join() === 'double,int' && Number(tokens.source(a)) === Number(tokens.source(b));
}

/** `1.0 is int` and `1 is double`. */
export function testsLiteralForOtherNumber({ facts, member }: TypedMember, { operand, type }: TypeTest): boolean {
  if (operand.kind !== 'int' && operand.kind !== 'double') return false;
  const tested = facts.writtenTypes.get(type);
  const isWhole = Number.isInteger(Number(member.scope.file.unit.tokens.source(operand)));
  return isWhole && tested !== undefined && isCore(tested, operand.kind === 'int' ? 'double' : 'int');
}

/** The name that a `fromEnvironment` or `hasEnvironment` asks about. */
export function environmentName(code: TypedMember, { callee, arguments: operands }: Call): string | undefined {
  if (callee.kind !== 'property' || operands.length === 0) return undefined;
  if (callee.name !== 'fromEnvironment' && callee.name !== 'hasEnvironment') return undefined;
  const name = code.facts.constructed.get(callee)?.coreName && evaluate(code, operands[0].value, 'dart2wasm');
  return typeof name === 'string' ? name : undefined;
}

/** A longer function is not worth typing to see whether it returns a constant. */
const MAX_FUNCTION_TOKENS = 40;

/** As `bool isSupported() => false`. */
function evaluateFunction({ facts }: TypedMember, node: Call, called: Member, compiler: Compiler): Constant {
  const isShort = called.library.sdkName === undefined && called.node.end - called.node.start <= MAX_FUNCTION_TOKENS;
  if (!isShort || !isCore(facts.typeOf(node), 'bool') || canBeOverridden(called)) return undefined;
  return memoized(called, compiler, (each) => evaluateMember(called, each));
}

function evaluateCall(code: TypedMember, node: Call, compiler: Compiler): Constant {
  if (comparesIntWithDouble(code, node)) return compiler === 'dart2js';
  const called = node.arguments.length === 0 ? code.facts.members.get(node.callee) : undefined;
  if (called?.node.kind === 'method') return evaluateFunction(code, node, called, compiler);
  const name = environmentName(code, node) ?? '';
  const library = libraryNamedBy(name);
  // Any other name is up to whoever runs the build.
  if (library === undefined && name !== 'dart.tool.dart2js' && name !== 'dart.tool.dart2wasm') return undefined;
  const { environment } = code.member.scope.world;
  const isSet = library === undefined ? name.endsWith(compiler) : claimsLibrary(environment, compiler, library);
  if (!isSet && node.arguments.length > 1) return evaluate(code, node.arguments[1].value, compiler);
  return isCore(code.facts.typeOf(node), 'String') ? (isSet ? 'true' : '') : isSet;
}

function evaluateBinary(code: TypedMember, { operator, left, right }: Binary, compiler: Compiler): Constant {
  if (!['&&', '||', '==', '!='].includes(operator)) return undefined;
  const [a, b] = [left, right].map((side) => evaluate(code, side, compiler));
  const isKnown = a !== undefined && b !== undefined;
  if (operator === '==' || operator === '!=') return isKnown ? (a === b) === (operator === '==') : undefined;
  const decisive = operator === '||';
  return a === decisive || b === decisive ? decisive : isKnown ? !decisive : undefined;
}

export function evaluateMember(member: Member, compiler: Compiler): Constant {
  const [root] = codeOf(member);
  const [only] = root?.kind === 'block' && root.statements.length === 1 ? root.statements : [];
  const value = root?.kind === 'block' ? only?.kind === 'return' && only.value : root;
  if (!value) return undefined;
  return evaluate({ member, facts: inferMember(member, [root], 'on demand') }, value, compiler);
}

function evaluateName(code: TypedMember, node: Expression & { name: string }, compiler: Compiler): Constant {
  const local = code.facts.locals.get(node);
  if (local) {
    const [source] = local.sources;
    return source && local.sources.length === 1 && source.end <= node.start
      ? memoized(local, compiler, (each) => evaluate(code, source, each))
      : undefined;
  }
  const member = code.facts.members.get(node);
  if (!member) return FLUTTER_CONSTANTS.get(node.name)?.includes(compiler);
  const isReadOnly = member.node.kind === 'variable' ? !isAssignable(member.node) : member.node.kind === 'getter';
  if (!isReadOnly || !(isCore(member.type, 'bool') || isCore(member.type, 'String')) || canBeOverridden(member))
    return undefined;
  return memoized(member, compiler, (each) => evaluateMember(member, each));
}

export function evaluate(code: TypedMember, node: Node, compiler: Compiler): Constant {
  switch (node.kind) {
    case 'bool':
      return node.value;
    case 'string':
      return code.member.scope.file.unit.tokens.stringValue(node);
    case 'parenthesized':
      return evaluate(code, node.inner, compiler);
    case 'not': {
      const operand = evaluate(code, node.operand, compiler);
      return operand === undefined ? undefined : !operand;
    }
    case 'binary':
      return evaluateBinary(code, node, compiler);
    case 'conditional': {
      const condition = evaluate(code, node.condition, compiler);
      return condition === undefined ? undefined : evaluate(code, condition ? node.whenTrue : node.whenFalse, compiler);
    }
    case 'is':
      return testsLiteralForOtherNumber(code, node) ? (compiler === 'dart2js') !== node.negated : undefined;
    case 'call':
      return evaluateCall(code, node, compiler);
    case 'identifier':
    case 'property':
      return evaluateName(code, node, compiler);
    default:
      return undefined;
  }
}
