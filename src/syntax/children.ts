// The children of each kind of node. Spelled out, as a search through each node's fields takes four times as long.
import type { GuardedPattern, Node } from './ast.ts';

function push(stack: Node[], last: Node | undefined, earlier?: Node): void {
  if (last) stack.push(last);
  if (earlier) stack.push(earlier);
}

function pushAll(stack: Node[], nodes: readonly Node[] | undefined): void {
  if (nodes) for (let index = nodes.length - 1; index >= 0; index--) stack.push(nodes[index]);
}

function pushValues(stack: Node[], holders: readonly { value: Node }[] | undefined): void {
  if (holders) for (let index = holders.length - 1; index >= 0; index--) stack.push(holders[index].value);
}

function pushTest(stack: Node[], test: GuardedPattern | undefined): void {
  if (test) push(stack, test.guard, test.pattern);
}

/** Pushes the last child first, so that they come off the stack in order. The commonest kinds come first. */
export function pushChildren(node: Node, stack: Node[]): void {
  switch (node.kind) {
    case 'identifier':
      return;
    case 'property':
    case 'increment':
      return push(stack, node.target);
    case 'call':
      pushValues(stack, node.arguments);
      pushAll(stack, node.typeArguments);
      return push(stack, node.callee);
    case 'string':
      return pushAll(stack, node.interpolations);
    case 'expressionStatement':
      return push(stack, node.expression);
    case 'block':
      return pushAll(stack, node.statements);
    case 'binary':
      return push(stack, node.right, node.left);
    case 'namedType':
      return pushAll(stack, node.typeArguments);
    case 'int':
    case 'double':
    case 'bool':
    case 'null':
    case 'this':
      return;
    case 'return':
    case 'yield':
    case 'spread':
    case 'nullAwareElement':
    case 'constantPattern':
    case 'relationalPattern':
      return push(stack, node.value);
    case 'assignment':
      return push(stack, node.value, node.target);
    case 'if':
    case 'ifElement':
      push(stack, node.whenFalse, node.whenTrue);
      pushTest(stack, node.test);
      return push(stack, node.condition);
    case 'localVariables':
      pushAll(stack, node.variables);
      return push(stack, node.type);
    case 'localVariable':
      return push(stack, node.initializer);
    case 'nonNull':
    case 'await':
    case 'throw':
    case 'not':
    case 'prefix':
      return push(stack, node.operand);
    case 'function':
    case 'functionType':
      if (node.kind === 'function') stack.push(node.body);
      pushAll(stack, node.parameters);
      pushAll(stack, node.typeParameters);
      return push(stack, node.returnType);
    case 'body':
      return push(stack, node.content);
    case 'parameter':
      push(stack, node.defaultValue, node.type);
      return pushAll(stack, node.metadata);
    case 'index':
      return push(stack, node.index, node.target);
    case 'list':
    case 'setOrMap':
    case 'listPattern':
      pushAll(stack, node.elements);
      return pushAll(stack, node.typeArguments);
    case 'conditional':
      push(stack, node.whenFalse, node.whenTrue);
      return push(stack, node.condition);
    case 'parenthesized':
    case 'nullCheckPattern':
    case 'nullAssertPattern':
    case 'restPattern':
      return push(stack, node.inner);
    case 'is':
    case 'as':
      return push(stack, node.type, node.operand);
    case 'mapEntry':
      return push(stack, node.value, node.key);
    case 'instantiation':
      pushAll(stack, node.typeArguments);
      return push(stack, node.target);
    case 'cascade':
      pushAll(stack, node.sections);
      return push(stack, node.target);
    case 'assert':
    case 'annotation':
      return pushValues(stack, node.arguments);
    case 'for':
    case 'forElement':
      return push(stack, node.body, node.header);
    case 'forIn':
      return push(stack, node.iterable, node.variable);
    case 'counting':
      pushAll(stack, node.updaters);
      return push(stack, node.condition, node.initializer);
    case 'while':
      return push(stack, node.body, node.condition);
    case 'do':
      return push(stack, node.condition, node.body);
    case 'try':
      push(stack, node.finalizer);
      pushAll(stack, node.catches);
      return push(stack, node.body);
    case 'catch':
      push(stack, node.body);
      pushAll(stack, node.names);
      return push(stack, node.type);
    case 'switch':
      for (const { tests, statements } of node.groups.toReversed()) {
        pushAll(stack, statements);
        for (const test of tests.toReversed()) pushTest(stack, test);
      }
      return push(stack, node.subject);
    case 'switchExpression':
      for (const { test, value } of node.arms.toReversed()) {
        push(stack, value);
        pushTest(stack, test);
      }
      return push(stack, node.subject);
    case 'localFunction':
      return push(stack, node.function);
    case 'labeled':
      return push(stack, node.body);
    case 'record':
      return pushValues(stack, node.fields);
    case 'recordType':
      for (const { type } of node.fields.toReversed()) push(stack, type);
      return;
    case 'typeParameter':
      return push(stack, node.bound);
    case 'patternAssignment':
    case 'patternDeclaration':
      return push(stack, node.value, node.pattern);
    case 'variablePattern':
      return push(stack, node.type);
    case 'orPattern':
    case 'andPattern':
      return push(stack, node.right, node.left);
    case 'castPattern':
      return push(stack, node.type, node.inner);
    case 'mapPattern':
      for (const { key, pattern } of node.entries.toReversed()) push(stack, pattern, key);
      return pushAll(stack, node.typeArguments);
    case 'recordPattern':
      for (const { pattern } of node.fields.toReversed()) push(stack, pattern);
      return;
    case 'objectPattern':
      for (const { getter, pattern } of node.fields.toReversed()) push(stack, pattern, getter);
      return push(stack, node.type);
    case 'symbol':
    case 'super':
    case 'rethrow':
    case 'shorthand':
    case 'cascadeReceiver':
    case 'matchedValue':
    case 'invalid':
    case 'break':
    case 'continue':
      return;
    default:
      node satisfies never;
  }
}
