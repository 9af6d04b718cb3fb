// Sends each node to what rewrites it, and carries JS values through the expressions that only hand them on.
import type {
  Binary,
  Call,
  Expression,
  ForInHeader,
  LocalVariables,
  Node,
  Return,
  TypeTest,
} from '../../../syntax/ast.ts';
import { withoutParentheses } from '../../../syntax/walk.ts';
import { type DartType, DYNAMIC, isCore, nullable, UNKNOWN, withoutQuestion } from '../../../types/type.ts';
import { isVague } from '../mapping/counterparts.ts';
import { isLegacy, isWeb } from '../mapping/legacy.ts';
import { NOTES } from '../mapping/notes.ts';
import {
  atLeast,
  Binding,
  closed,
  followedBy,
  linkBefore,
  primary,
  type Snippet,
  select,
  shapedLike,
  type Value,
} from '../text/snippet.ts';
import { catching, checkedCast } from './catches.ts';
import { guardedPattern, promotedUse, typeTest } from './instance-tests.ts';
import { markAbsentWindow } from './members/absent-windows.ts';
import { prepareArrayMember } from './members/array-members.ts';
import { jsObjectUse } from './members/js-objects.ts';
import { memberUse, presenceTest } from './members/members.ts';
import { keepExtensionMember } from './members/shadowed.ts';
import { prepareNodeTexts } from './members/text-of-values.ts';
import { keyOf, useAt, userOf } from './members/uses.ts';
import { localKey, type Rewriter } from './rewriter.ts';
import { untypedName } from './untyped.ts';
import { convert, nameOfType } from './values/convert.ts';
import { offeredTo, withKeptListener } from './values/listeners.ts';
import { pass, passed } from './values/pass.ts';
import { asDouble, caughtCast, withTreatment } from './values/untyped-values.ts';
import { fateOf, isListOrMap } from './values/writes.ts';
import { newTypeText, reexportedName, uiWebName } from './written-types.ts';

function resultOf(type: DartType): DartType {
  return (type.kind === 'interface' && type.arguments[0]) || DYNAMIC;
}

/** The future of a value that is now a promise, with the JS type of its result. */
function futureOf(rewriter: Rewriter, node: Expression): Value | undefined {
  const value = rewriter.value(node);
  if (!rewriter.raw(node).type || nameOfType(value.type) !== 'JSPromise') return undefined;
  return {
    ...select(value, 'toDart', rewriter.types.world.core('Future', resultOf(value.type))),
    origin: value.origin,
  };
}

function awaited(rewriter: Rewriter, operand: Expression): Snippet | undefined {
  const future = futureOf(rewriter, operand);
  if (!future) {
    const value = rewriter.raw(operand);
    if (!value.type || !rewriter.types.isJs(value.type) || isCore(rewriter.typeOf(operand), 'Future')) return undefined;
    rewriter.writer.notes.add(NOTES.notAwaited);
    return value;
  }
  const type = future.isShorted ? nullable(resultOf(future.type)) : resultOf(future.type);
  return { text: `await ${future.text}`, binding: Binding.Prefix, type, origin: future.origin };
}

/** In `promise.then((value) { ... })`, the parameter can hold the JS value itself. */
function prepareThen(rewriter: Rewriter, { callee, arguments: [first] }: Call): void {
  if (callee.kind !== 'property' || callee.name !== 'then' || first?.value.kind !== 'function') return;
  const [parameter] = first.value.parameters;
  const future = parameter && !parameter.type ? futureOf(rewriter, callee.target) : undefined;
  if (!future) return;
  rewriter.plan.held.set(localKey(rewriter.code.file, parameter.start, parameter.name), {
    type: resultOf(future.type),
    origin: future.origin,
  });
  rewriter.forced.set(callee.target, future);
}

function castOf(rewriter: Rewriter, node: TypeTest): Snippet | undefined {
  const type = rewriter.typeOf(node);
  if (!rewriter.raw(node.operand).type) return asDouble(rewriter, node.operand, type);
  const value = rewriter.value(node.operand);
  const caught = caughtCast(rewriter, node, value, type);
  if (caught) return caught;
  if (isVague(type) && !value.origin) return value;
  if (isListOrMap(type) && !value.origin && fateOf(rewriter, node) === 'written') return value;
  const result = convert(rewriter.writer, withTreatment(rewriter, node, value, type), type);
  if (!result || result.type.kind === 'dynamic' || isVague(result.type)) return undefined;
  const holdsJs = isVague(resultOf(type)) && rewriter.types.isJs(resultOf(result.type));
  return { ...result, type: holdsJs ? result.type : undefined };
}

function nullTest(rewriter: Rewriter, node: Binary): Snippet | undefined {
  if ((node.operator !== '==' && node.operator !== '!=') || node.right.kind !== 'null') return undefined;
  const use = useAt(rewriter, node.left);
  const presence = use && presenceTest(rewriter, use, node.operator === '!=');
  if (!presence && rewriter.raw(node.left).type) rewriter.forced.set(node.left, rewriter.raw(node.left));
  return presence;
}

/** `return callMethod(...)` in a `void` function gave `void`, and would give a JS value now. */
function returningNothing(rewriter: Rewriter, node: Return): Snippet | undefined {
  const { code, facts } = rewriter;
  const value = node.value && facts.typeOf(node.value).kind === 'void' ? rewriter.raw(node.value) : undefined;
  if (!value?.type || value.type.kind === 'void') return undefined;
  const block = code.parentOf(node);
  if (block?.kind !== 'block') return primary(`{ ${value.text}; return; }`);
  const isLast = block.statements.at(-1) === node && [undefined, 'body'].includes(code.parentOf(block)?.kind);
  return primary(isLast ? `${value.text};` : `${value.text};\n${rewriter.indentOf(node)}return;`);
}

function mentionsOf({ facts }: Rewriter, token: number): Expression[] {
  return [...facts.locals].flatMap(([node, local]) =>
    local.token === token && node.kind === 'identifier' ? node : [],
  );
}

/** A variable without a type of its own keeps a JS value as it is, where its uses can work on that. */
function declaring(rewriter: Rewriter, node: LocalVariables): Snippet | undefined {
  const { plan, code, facts, types, writer } = rewriter;
  const [{ start, name, initializer }] = node.variables;
  if (node.variables.length > 1) return undefined;
  const key = localKey(code.file, start, name);
  const listener = plan.held.get(key);
  if (listener && node.type) rewriter.forced.set(node.type, primary(writer.type(listener.type)));
  if (listener && initializer)
    rewriter.forced.set(initializer, pass(rewriter, initializer, listener.type, offeredTo(rewriter, key)));
  const isUntyped = !node.type || isVague(facts.writtenTypes.get(node.type) ?? UNKNOWN);
  if (listener || !initializer || !isUntyped || !rewriter.raw(initializer).type) return undefined;
  const value = rewriter.value(initializer);
  const old = rewriter.typeOf(initializer);
  const mentions = mentionsOf(rewriter, start);
  const users = mentions.map((mention) => userOf(rewriter, mention));
  const isFixed = users.every(([user, child]) => user?.kind !== 'assignment' || user.target !== child);
  const isOpaque = value.origin !== 'data' && value.origin !== 'bytes';
  const isWebType = value.type.kind === 'interface' && isWeb(value.type.info.library);
  const hasMembers =
    isWebType && users.every(([user]) => user?.kind === 'property' && types.memberOn(value.type, user.name));
  const isNewObject = value.origin === 'object' && isCore(old, 'Map');
  const isJsValue = isVague(old)
    ? isOpaque || isWebType
    : old.kind === 'function' || isCore(value.type, 'List') || isNewObject;
  if (isFixed && (isJsValue || hasMembers)) {
    const type = value.isShorted ? nullable(value.type) : value.type;
    plan.held.set(key, { type, origin: value.origin });
    rewriter.forced.set(initializer, value);
    if (node.type) rewriter.forced.set(node.type, primary(writer.type(type)));
    return undefined;
  }
  const needsDynamic = mentions.some((mention) => {
    const [user, child] = userOf(rewriter, mention);
    const isReceiver =
      user && (linkBefore(user) === child || (user.kind === 'binary' && !/^(==|!=)$/.test(user.operator)));
    return (
      facts.typeOf(mention).kind === 'dynamic' && (isReceiver || !isVague(rewriter.expectedOf(mention) ?? DYNAMIC))
    );
  });
  if (node.type || old.kind !== 'dynamic' || !needsDynamic) return undefined;
  return primary(
    rewriter.splice(node).replace(/\bvar\b|\bfinal\b/, (word) => (word === 'var' ? 'dynamic' : 'final dynamic')),
  );
}

function prepareLoop(rewriter: Rewriter, { variable, iterable }: ForInHeader): void {
  if (variable.kind !== 'localVariables') return;
  const { types, writer, facts } = rewriter;
  const value = rewriter.value(iterable);
  if (variable.type) {
    // The loop cast each `dynamic` item to the variable's type.
    const item = types.typeFor(facts.writtenTypes.get(variable.type) ?? UNKNOWN);
    const isArray = nameOfType(value.type) === 'JSArray' && item.kind === 'interface' && !isVague(item);
    const items = isArray ? convert(writer, value, types.world.core('List', item)) : undefined;
    if (items) rewriter.forced.set(iterable, items);
    return;
  }
  const list =
    rewriter.raw(iterable).type || nameOfType(value.type) === 'JSArray'
      ? convert(writer, value, types.world.core('List', DYNAMIC))
      : undefined;
  if (!list || nameOfType(resultOf(list.type)) !== 'JSAny') return;
  const [{ start, name }] = variable.variables;
  rewriter.plan.held.set(localKey(rewriter.code.file, start, name), { type: resultOf(list.type) });
  rewriter.forced.set(iterable, list);
}

/** `cast<String>()` and `List<String>.from` on what is a JS array now: its items need converting, not casting. */
function typedList(rewriter: Rewriter, node: Call): Snippet | undefined {
  const { callee } = node;
  const wanted = rewriter.typeOf(node);
  if (callee.kind !== 'property' || !isCore(wanted, 'List') || isVague(resultOf(wanted))) return undefined;
  const isCopy = callee.name === 'from' && rewriter.facts.constructed.has(callee);
  const source = isCopy ? node.arguments[0]?.value : callee.name === 'cast' ? callee.target : undefined;
  const isWritten = !isCopy && fateOf(rewriter, node) === 'written';
  const array = source && isWritten ? withoutParentheses(source) : undefined;
  // `cast` gave a view, through which writes reached the array.
  const shared = array && rewriter.raw(array.kind === 'as' ? array.operand : array);
  if (shared?.type && rewriter.types.isJs(shared.type) && !shared.origin) return shared;
  const value = source && rewriter.raw(source).type ? rewriter.value(source) : undefined;
  const holdsJs = value && [value.type, resultOf(value.type)].some((type) => rewriter.types.isJs(type));
  if (!source || !holdsJs || value.origin === 'bytes') return undefined;
  const list = convert(rewriter.writer, value, callee.nullAware ? nullable(wanted) : wanted);
  if (list && isCopy) rewriter.forced.set(source, list);
  return list && !isCopy ? { ...list, type: undefined } : undefined;
}

/** A variable that now holds a JS value. */
function heldUse(rewriter: Rewriter, node: Node): Snippet | undefined {
  const access = node.kind === 'assignment' ? node.target : node;
  const key = access.kind === 'identifier' || access.kind === 'property' ? keyOf(rewriter, access) : undefined;
  const held = key === undefined ? undefined : rewriter.plan.held.get(key);
  if (!held) return undefined;
  if (node.kind !== 'assignment') return { ...shapedLike(node, rewriter.splice(node)), ...held };
  rewriter.forced.set(node.target, shapedLike(node.target, rewriter.splice(node.target)));
  rewriter.forced.set(node.value, primary(passed(rewriter, node.value, held.type, offeredTo(rewriter, key))));
  return shapedLike(node, rewriter.splice(node));
}

/** A class's name where it stands for itself, or before a member that does not change. */
function className(rewriter: Rewriter, node: Node): Snippet | undefined {
  const { scope } = rewriter.code.member;
  const prefix = node.kind === 'property' && node.target.kind === 'identifier' ? node.target.name : undefined;
  if ((node.kind !== 'identifier' && !(node.kind === 'property' && prefix)) || rewriter.facts.locals.has(node))
    return undefined;
  const entity = prefix ? scope.world.lookup(scope.library, node.name, prefix) : scope.lookup(node.name);
  const isUndeclared = !entity && !rewriter.facts.members.has(node);
  const passedOn = isUndeclared
    ? (untypedName(rewriter.writer, scope, node.name, prefix) ?? uiWebName(rewriter.writer, scope, node.name, prefix))
    : reexportedName(rewriter.writer, scope, entity, prefix);
  const found = entity?.entity === 'class' && isLegacy(entity.library) && rewriter.types.classFor(entity);
  const name = passedOn ?? (found ? rewriter.writer.nameOf(found) : undefined);
  return name ? primary((/^(new|const)\s+/.exec(rewriter.textOf(node))?.[0] ?? '') + name) : undefined;
}

function access(rewriter: Rewriter, node: Node): Snippet | undefined {
  const parent = rewriter.code.parentOf(node);
  const isPart =
    (parent?.kind === 'call' && parent.callee === node) || (parent?.kind === 'assignment' && parent.target === node);
  const use = useAt(rewriter, node);
  // The call or assignment has been tried as a whole.
  if (!use || (isPart && (use.member || node.kind !== 'index' || parent.kind === 'assignment')))
    return heldUse(rewriter, node) ?? className(rewriter, node);
  const held = heldUse(rewriter, node);
  if (held) return held;
  if (prepareArrayMember(rewriter, use)) return undefined;
  keepExtensionMember(rewriter, use);
  const rewritten = jsObjectUse(rewriter, use);
  return (rewritten === false ? memberUse(rewriter, use) : rewritten) ?? className(rewriter, node);
}

export function rewriteNode(rewriter: Rewriter, node: Node): Snippet | undefined {
  switch (node.kind) {
    case 'namedType': {
      const text = newTypeText(rewriter.writer, rewriter.code.member.scope, node, rewriter.textOf(node));
      return text === undefined ? undefined : primary(text);
    }
    case 'parenthesized': {
      const inner = rewriter.raw(node.inner);
      if (inner.text === rewriter.textOf(node.inner) && !inner.type) return undefined;
      const wasNeeded = shapedLike(node.inner, '').binding < Binding.Selector;
      if (!wasNeeded && !inner.type) return undefined;
      const type = inner.type && inner.isShorted ? nullable(inner.type) : inner.type;
      return { ...primary(atLeast(Binding.Selector, closed(inner))), type, origin: inner.origin };
    }
    case 'nonNull': {
      const inner = rewriter.raw(node.operand);
      if (!inner.type) return undefined;
      return inner.type.nullable
        ? { ...followedBy(inner, '!'), type: withoutQuestion(inner.type), origin: inner.origin }
        : inner;
    }
    case 'await':
      return awaited(rewriter, node.operand);
    case 'as':
      return checkedCast(rewriter, node) ?? castOf(rewriter, node);
    case 'is':
      return typeTest(rewriter, node);
    case 'binary':
      return nullTest(rewriter, node);
    case 'return':
      return returningNothing(rewriter, node);
    case 'localVariables':
      return declaring(rewriter, node);
    case 'localFunction':
      return withKeptListener(rewriter, node);
    case 'variablePattern':
    case 'objectPattern':
      return guardedPattern(rewriter, node);
    case 'try':
      return catching(rewriter, node);
    case 'forIn':
      prepareLoop(rewriter, node);
      return undefined;
    case 'string':
      prepareNodeTexts(rewriter, node);
      return undefined;
    case 'call':
      prepareNodeTexts(rewriter, node);
      prepareThen(rewriter, node);
      return typedList(rewriter, node) ?? access(rewriter, node);
    case 'identifier':
      markAbsentWindow(rewriter, node);
      return access(rewriter, node) ?? promotedUse(rewriter, node);
    case 'property':
      markAbsentWindow(rewriter, node);
      return access(rewriter, node);
    case 'index':
    case 'assignment':
      return access(rewriter, node);
    default:
      return undefined;
  }
}
