// Code that must be constant: it may use only constants, and evaluating it must not fail.
import { Token } from '../../../wasm-runtime/token.ts';
import type { Call, Expression, Node } from '../../syntax/ast.ts';
import { has, Modifier } from '../../syntax/declaration-ast.ts';
import type { BodyFacts } from '../../types/infer/body.ts';
import type { Member } from '../../types/member.ts';
import { displayName } from '../../types/spell.ts';
import { failureOfConstant } from '../constant-values/evaluate.ts';
import { isIdenticalCall } from '../constants.ts';
import { nodesBelow } from '../member-index.ts';
import type { CompileError } from './compile-error.ts';
import { isConstConstructor } from './constructors.ts';
import { isOutline } from './unread-code.ts';

function isDottedName(node: Expression): boolean {
  const isLink = node.kind === 'property' || node.kind === 'instantiation';
  return isLink ? isDottedName(node.target) : node.kind === 'identifier' || node.kind === 'shorthand';
}

/** In `const A().b()`, both calls start at the keyword, and only the inner one is constant. */
function startsWithConst({ scope }: Member, node: Node): boolean {
  return (
    scope.file.unit.tokens.kinds[node.start] === Token.Const && (node.kind !== 'call' || isDottedName(node.callee))
  );
}

function constantsAt(member: Member, node: Node): readonly (Expression | undefined)[] {
  switch (node.kind) {
    case 'list':
    case 'setOrMap':
    case 'record':
    case 'call':
      return startsWithConst(member, node) ? [node] : [];
    case 'localVariables':
      return node.isConst ? node.variables.map(({ initializer }) => initializer) : [];
    case 'parameter':
      return [node.defaultValue];
    case 'constantPattern':
    case 'relationalPattern':
      return [node.value];
    case 'mapPattern':
      return node.entries.map(({ key }) => key);
    default:
      return [];
  }
}

/** A `const` constructor runs these when it is compiled. They may use its parameters, so they have no value of their own. */
function constructorOperands({ node, owner, isInstanceMember }: Member, code: readonly Node[]): readonly Node[] {
  if (node.kind === 'variable' && isInstanceMember && owner) {
    const isConstClass = [...owner.constructors.values()].some(
      (one) => has(one.node, Modifier.Const) && !has(one.node, Modifier.Factory),
    );
    return isConstClass ? code : [];
  }
  if (node.kind !== 'constructor' || !has(node, Modifier.Const)) return [];
  return node.initializers.flatMap((one) =>
    one.kind === 'assignment' ? [one.value] : one.arguments.map(({ value }) => value),
  );
}

/** The outermost constant expressions of a member's code. */
function constantExpressions(member: Member, code: readonly Node[], nodes: readonly Node[]): Expression[] {
  const { node } = member;
  if (node.kind === 'enumValue' || (node.kind === 'variable' && has(node, Modifier.Const))) return code as Expression[];
  const defaults = node.kind === 'variable' ? [] : node.parameters.map(({ defaultValue }) => defaultValue);
  const inOrder = [...defaults, ...nodes.flatMap((one) => constantsAt(member, one))]
    .filter((one) => one !== undefined)
    .sort((a, b) => a.start - b.start);
  let end = 0;
  return inOrder.filter((one) => {
    const isOutermost = one.start >= end;
    end = Math.max(end, one.end);
    return isOutermost;
  });
}

function isExtensionMember({ owner }: Member): boolean {
  return owner?.node.kind === 'extension' || owner?.node.kind === 'extensionType';
}

/** Why a call is no constant. An outline does not say which constructors are `const`, but no external one of interop is. */
function callFault(facts: BodyFacts, node: Call): string | undefined {
  const called = facts.members.get(node.callee);
  const constructed = facts.constructed.get(node.callee);
  if (!constructed) {
    // What else is called is not constant itself, and is reported as that.
    const isFunction = called?.node.kind === 'method' && !called.isInstanceMember && !isIdenticalCall(facts, node);
    return isFunction ? `'${called.name}' is called where a constant is needed` : undefined;
  }
  const isInterop = called && isExtensionMember(called) && has(called.node, Modifier.External);
  if ((isOutline(constructed.library) && !isInterop) || isConstConstructor(constructed, called)) return undefined;
  return `'${called ? displayName(called) : constructed.name}' is no const constructor, and a constant is needed`;
}

function isConstantMember(used: Member): boolean {
  const { node } = used;
  // The `length` of a list fails only if the constant is evaluated, which the assertion of a widget often never is.
  if (used.isInstanceMember) return used.name === 'length' && !isExtensionMember(used);
  return (node.kind !== 'getter' && node.kind !== 'variable') || has(node, Modifier.Const) || isOutline(used.library);
}

function nonConstantErrors(facts: BodyFacts, roots: readonly Node[]): CompileError[] {
  return nodesBelow(...roots).flatMap((node): CompileError[] => {
    const used = node.kind === 'identifier' || node.kind === 'property' ? facts.members.get(node) : undefined;
    const message =
      node.kind === 'call'
        ? callFault(facts, node)
        : used && !isConstantMember(used) && `'${used.name}' is used where a constant is needed`;
    return message ? [{ kind: 'constant', place: node, message }] : [];
  });
}

export function constantErrors(
  member: Member,
  facts: BodyFacts,
  code: readonly Node[],
  nodes: readonly Node[],
): CompileError[] {
  const constants = constantExpressions(member, code, nodes);
  const errors = nonConstantErrors(facts, [...constants, ...constructorOperands(member, code)]);
  if (errors.length > 0) return errors;
  return constants.flatMap((place): CompileError[] => {
    const failure = failureOfConstant({ member, facts }, place);
    if (!failure) return [];
    const { reason, restsOnEnvironment } = failure;
    const message = `this constant cannot be evaluated${restsOnEnvironment ? ' under Wasm' : ''}: ${reason}`;
    return [{ kind: 'constant', place, message, restsOnEnvironment }];
  });
}
