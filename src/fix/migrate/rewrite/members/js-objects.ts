// dart:js and dart:js_util, and `dynamic` code that works on their values.
import type { Expression } from '../../../../syntax/ast.ts';
import { withoutParentheses } from '../../../../syntax/walk.ts';
import { type DartType, DYNAMIC, isCore, nullable } from '../../../../types/type.ts';
import { isVague } from '../../mapping/counterparts.ts';
import { isLegacy, legacyNamesOf } from '../../mapping/legacy.ts';
import {
  atLeast,
  Binding,
  closed,
  followedBy,
  primary,
  type Snippet,
  shapedLike,
  type Value,
} from '../../text/snippet.ts';
import { loose, type Rewriter } from '../rewriter.ts';
import { callbackToJs, isAllowInterop, staysInDart } from '../values/callbacks.ts';
import { cast, convert, jsified, nameOfType } from '../values/convert.ts';
import { pass, prepareLiteral } from '../values/pass.ts';
import { isDartMember, isHandle } from '../values/untyped-uses.ts';
import { after, headOf, indexed, type Use } from './uses.ts';

/** How many arguments `callMethod` and the like take one by one. */
const MAX_DIRECT_ARGUMENTS = 4;

/** The operators of dart:js_util, as members of `JSAny?`. */
const OPERATORS: Readonly<Record<string, string | undefined>> = {
  ...Object.fromEntries(
    [
      'add',
      'subtract',
      'multiply',
      'divide',
      'modulo',
      'exponentiate',
      'and',
      'or',
      'greaterThan',
      'lessThan',
      'unsignedRightShift',
    ].map((name) => [name, name]),
  ),
  equal: 'equals',
  notEqual: 'notEquals',
  strictEqual: 'strictEquals',
  strictNotEqual: 'strictNotEquals',
  greaterThanOrEqual: 'greaterThanOrEqualTo',
  lessThanOrEqual: 'lessThanOrEqualTo',
};

const OBJECT_MEMBERS = ['[]', '[]=', 'callMethod', 'hasProperty', 'deleteProperty', 'instanceof', 'apply'];

function asJs(rewriter: Rewriter, node: Expression, name: string, keepsNull = false): Value {
  const { types, writer } = rewriter;
  const [value, type] = [rewriter.value(node), keepsNull ? nullable(types.js(name)) : types.js(name)];
  const isUntyped = value.type.kind === 'dynamic' || value.type.kind === 'unknown';
  return (isUntyped ? cast(writer, value, type) : convert(writer, value, type)) ?? value;
}

/** The members of `dart:js_interop_unsafe` that the new code uses. One of the receiver's own type would win. */
const UNSAFE_MEMBERS: Readonly<Record<string, string | undefined>> = {
  '[]': '[] []= getProperty',
  '[]=': '[] []= setProperty',
  getProperty: '[] []= getProperty',
  setProperty: '[] []= setProperty',
  hasProperty: 'has hasProperty',
  delete: 'delete',
  deleteProperty: 'delete',
  callMethod: 'callMethod',
};

function hidesMember({ types }: Rewriter, type: DartType, name?: string): boolean {
  const wanted = name === undefined ? Object.values(UNSAFE_MEMBERS).join(' ') : (UNSAFE_MEMBERS[name] ?? '');
  return wanted.split(' ').some((one) => types.hasMember(type, one));
}

/** The object, as a plain `JSObject` if its own type has a member that would hide the one for `name`, or for any use. */
function plainObject(rewriter: Rewriter, value: Value, name?: string): Value {
  if (!hidesMember(rewriter, value.type, name)) return value;
  const type = rewriter.types.js('JSObject');
  return (
    (value.type.nullable || value.isShorted ? cast(rewriter.writer, value, nullable(type)) : undefined) ?? {
      ...primary(`JSObject.fromInteropObject(${value.text})`),
      type,
    }
  );
}

function anyOf(rewriter: Rewriter, node: Expression): Snippet {
  return pass(rewriter, node, rewriter.types.anyJs);
}

/** `name(first, a, b)`, or its `VarArgs` variant. The first drops every argument from a null on. */
function invocation(
  rewriter: Rewriter,
  name: string,
  first: string[],
  list: Expression | undefined,
  typeArguments = '',
): string {
  const { types, writer, facts } = rewriter;
  const literal = list && withoutParentheses(list);
  const items = !literal || literal.kind === 'null' ? [] : literal.kind === 'list' ? literal.elements : undefined;
  if (items?.every((one) => facts.types.has(one as Expression))) {
    const texts = items.map((one) => anyOf(rewriter, one as Expression).text);
    const mayBeNull = items.some((one) => {
      const { type, isShorted } = rewriter.value(one);
      return isShorted || type.nullable || type.kind === 'dynamic' || type.kind === 'unknown';
    });
    const gap =
      items.length > 0 && literal
        ? /\n[ \t]*$/.exec(rewriter.between(items[0].start - 1, items[0].start))?.[0]
        : undefined;
    const spread = (all: string[]): string =>
      gap && list
        ? `${all.map((text) => `${gap}${text},`).join('')}\n${rewriter.indentOf({ start: list.end - 1, end: list.end })}`
        : all.join(', ');
    if (!mayBeNull && texts.length <= MAX_DIRECT_ARGUMENTS)
      return `${name}${typeArguments}(${spread([...first, ...texts])})`;
    return `${name}VarArgs${typeArguments}(${[...first, `[${spread(texts)}]`].join(', ')})`;
  }
  const value = rewriter.value(list as Expression);
  const array =
    jsified(writer, value, value.type.nullable ? nullable(types.js('JSArray')) : types.js('JSArray')) ?? value;
  return `${name}VarArgs${typeArguments}(${[...first, followedBy(array, value.type.nullable ? '?.toDart' : '.toDart').text].join(', ')})`;
}

/** What both libraries do with an object, whose text and dot are `head`. */
function onObject(
  rewriter: Rewriter,
  head: Snippet,
  name: string,
  [key, second]: readonly Expression[],
  canIndex = true,
): Snippet | undefined {
  const { types } = rewriter;
  const any = (snippet: Snippet): Value => ({ ...snippet, type: types.anyJs });
  const keyType = key && rewriter.typeOf(key);
  const isNamed = keyType !== undefined && isCore(keyType, 'String') && !keyType.nullable;
  const jsKey = (): string => pass(rewriter, key, types.js('JSAny')).text;
  const plainKey = (): string => rewriter.settled(key).text;
  if (!key) return undefined;
  switch (name) {
    case '[]':
    case 'getProperty':
      return any(isNamed && canIndex && head.text ? indexed(head, plainKey()) : after(head, `getProperty(${jsKey()})`));
    case '[]=':
    case 'setProperty': {
      const value = second && anyOf(rewriter, second);
      if (!value || !isNamed || !canIndex || !head.text)
        return value && after(head, `setProperty(${jsKey()}, ${value.text})`);
      return { ...after(indexed(head, plainKey()), ` = ${atLeast(Binding.Loose, value)}`), binding: Binding.Loose };
    }
    case 'hasProperty':
      return after(head, isNamed ? `has(${plainKey()})` : `hasProperty(${jsKey()}).toDart`);
    case 'delete':
    case 'deleteProperty':
      return { ...after(head, `delete(${jsKey()})`), type: types.js('JSBoolean') };
    case 'callMethod':
      return any(after(head, invocation(rewriter, 'callMethod', [jsKey()], second)));
    case 'instanceof':
      return after(head, `instanceof(${asJs(rewriter, key, 'JSFunction').text})`);
    default:
      return undefined;
  }
}

function promiseOf(rewriter: Rewriter, use: Use): Value | undefined {
  const { types, writer, facts } = rewriter;
  const value = rewriter.value(use.arguments[0].value);
  const origin = use.name.endsWith('AsMap') ? 'data' : undefined;
  if (nameOfType(value.type) === 'JSPromise')
    return convert(writer, { ...value, origin: origin ?? value.origin }, types.js('JSPromise'));
  const own =
    value.type.kind === 'interface' && types.isJs(value.type) && value.type.arguments.length === 1
      ? value.type.arguments[0]
      : undefined;
  const result = facts.typeArguments.get(use.node)?.[0] ?? DYNAMIC;
  const promise = cast(
    writer,
    value,
    types.js('JSPromise', isVague(result) || result.kind === 'void' ? (own ?? types.anyJs) : types.inJs(result)),
  );
  return promise && { ...promise, origin };
}

function jsifying(rewriter: Rewriter, node: Expression, type: DartType): Value | undefined {
  prepareLiteral(rewriter, node);
  const result = jsified(rewriter.writer, rewriter.value(node), type);
  return result && { ...result, origin: 'object' };
}

function constructing(rewriter: Rewriter, [callee, list]: readonly Expression[]): Value {
  const text = invocation(rewriter, 'callAsConstructor', [], list, '<JSObject>');
  return { ...followedBy(asJs(rewriter, callee, 'JSFunction'), `.${text}`), type: rewriter.types.js('JSObject') };
}

function topLevel(rewriter: Rewriter, use: Use, args: readonly Expression[]): Snippet | undefined {
  const { types } = rewriter;
  const [first, ...rest] = args;
  const object = types.js('JSObject');
  const onAny = (selector: string): Snippet => followedBy(closed(anyOf(rewriter, first)), `.${selector}`);
  if (use.name === 'context' || use.name === 'globalThis') return { ...primary('globalContext'), type: object };
  if (use.name === 'newObject' && use.call) return { ...primary('JSObject()'), type: object, origin: 'object' };
  if (!use.call && use.name === 'jsify') return loose('(Object? value) => value.jsify()');
  if (!use.call && use.name === 'dartify') return loose('(Object? value) => (value as JSAny?).dartify()');
  if (!first) return undefined;
  const operator = OPERATORS[use.name];
  if (operator && rest[0])
    return {
      ...onAny(`${operator}(${anyOf(rewriter, rest[0]).text})`),
      type: /qual|Than/.test(operator) ? types.js('JSBoolean') : types.anyJs,
    };
  switch (use.name) {
    case 'promiseToFuture':
    case 'promiseToFutureAsMap':
      return promiseOf(rewriter, use);
    case 'jsify':
      return jsifying(rewriter, first, types.anyJs);
    case 'dartify':
      return { ...closed(asJs(rewriter, first, 'JSAny', true)), type: types.anyJs, origin: 'data' };
    case 'callConstructor':
      return constructing(rewriter, args);
    case 'createDartExport':
      return { ...primary(`createJSInteropWrapper(${rewriter.settled(first).text})`), type: object };
    case 'typeofEquals':
    case 'instanceOfString':
      return rest[0] && onAny(`${use.name}(${rewriter.settled(rest[0]).text})`);
    case 'instanceof':
      return onObject(rewriter, onAny(''), use.name, rest);
    case 'isJavaScriptArray':
      return onAny('isA<JSArray>()');
    case 'isTruthy':
    case 'not':
      return { ...onAny(use.name), type: types.js('JSBoolean') };
    case 'objectKeys':
      rewriter.writer.help(
        '',
        `@JS(${rewriter.writer.string('Object.keys')})\nexternal JSArray<JSString> _objectKeys(JSAny? object);`,
      );
      return {
        ...primary(`_objectKeys(${anyOf(rewriter, first).text})`),
        type: types.js('JSArray', types.js('JSString')),
      };
    default: {
      const target = asJs(rewriter, first, 'JSObject');
      // `window['name']` is package:web's own, and its type says that it is never null.
      const onlyIndexes = hidesMember(rewriter, target.type, '[]') && !types.hasMember(target.type, use.name);
      const head = followedBy(
        onlyIndexes && /^[gs]etP/.test(use.name) ? target : plainObject(rewriter, target, use.name),
        '.',
      );
      return onObject(rewriter, head, use.name, rest, !onlyIndexes);
    }
  }
}

function construction(rewriter: Rewriter, use: Use, args: readonly Expression[]): Snippet | undefined {
  const type = rewriter.typeOf(use.node);
  if (use.name === 'fromBrowserObject') return plainObject(rewriter, asJs(rewriter, args[0], 'JSObject'));
  if (use.name === 'jsify') return jsifying(rewriter, args[0], type);
  if (nameOfType(type) !== 'JSArray') return constructing(rewriter, args);
  return args[0] ? pass(rewriter, args[0], type) : primary(`${rewriter.writer.type(type)}()`);
}

function receiverHead(rewriter: Rewriter, use: Use, name: string): Snippet {
  const { receiver, access } = use;
  if (!receiver || receiver.kind === 'cascadeReceiver') return headOf(rewriter, use);
  if (!rewriter.raw(receiver).type && use.receiverType?.kind !== 'dynamic') return headOf(rewriter, use);
  const keepsNull = ('nullAware' in access && access.nullAware) || shapedLike(receiver, '').isShorted === true;
  return headOf(rewriter, use, plainObject(rewriter, asJs(rewriter, receiver, name, keepsNull), use.name));
}

/** It reads and writes at once, as `+=` and `++` do. */
function isUpdate({ code }: Rewriter, { node }: Use): boolean {
  return (node.kind === 'assignment' && Boolean(node.operator)) || code.parentOf(node)?.kind === 'increment';
}

function onReceiver(rewriter: Rewriter, use: Use, args: readonly Expression[]): Snippet | undefined {
  const { types, writer } = rewriter;
  if (isUpdate(rewriter, use)) return rewriter.todo('Read the property, convert it, and assign the result with toJS.');
  const user = rewriter.code.parentOf(use.node)?.kind;
  if (use.assigned && (user === 'localVariable' || user === 'assignment' || user === 'binary')) {
    const write = onObject(rewriter, receiverHead(rewriter, use, 'JSObject'), use.name, [...args, use.assigned]);
    if (write?.binding !== Binding.Loose) return undefined;
    // The value of the assignment is the converted one.
    return { ...write, type: anyOf(rewriter, use.assigned).type ?? types.inJs(rewriter.typeOf(use.assigned)) };
  }
  if (use.name !== 'apply')
    return onObject(
      rewriter,
      receiverHead(rewriter, use, 'JSObject'),
      use.name,
      use.assigned ? [...args, use.assigned] : args,
    );
  const self = use.arguments.find(({ name }) => name === 'thisArg')?.value;
  const list = pass(rewriter, args[0], types.js('JSArray')).text;
  const call = `callMethodVarArgs(${writer.string('apply')}.toJS, [${self ? anyOf(rewriter, self).text : 'null'}, ${list}])`;
  return { ...after(receiverHead(rewriter, use, 'JSFunction'), call), type: types.anyJs };
}

/** `value.name` on a JS value that was `dynamic`, unless the name is one of Dart's own. */
function dynamicMember(rewriter: Rewriter, use: Use, args: readonly Expression[]): Snippet | undefined {
  const { types, writer } = rewriter;
  if (isDartMember(types, use.name) || (use.node.kind === 'assignment' && use.node.operator)) return undefined;
  const [head, key] = [receiverHead(rewriter, use, 'JSObject'), writer.string(use.name)];
  if (use.assigned)
    return { ...after(indexed(head, key), ` = ${anyOf(rewriter, use.assigned).text}`), binding: Binding.Loose };
  const list = args.length > 0 ? `, [${args.map((one) => anyOf(rewriter, one).text).join(', ')}]` : '';
  return {
    ...(use.call ? after(head, `callMethod${list && 'VarArgs'}(${key}.toJS${list})`) : indexed(head, key)),
    type: types.anyJs,
  };
}

/** What `dart:html` left uncopied in a message or a response. */
const UNCOPIED = ['Blob', 'File', 'ImageBitmap', 'ImageData', 'Document'];

/** A member that no Dart data has, so the value is one of the browser's objects. */
function onUncopied(rewriter: Rewriter, use: Use, args: readonly Expression[]): Snippet | undefined | false {
  const { types } = rewriter;
  if (use.access.kind !== 'property' || isDartMember(types, use.name)) return false;
  const isKnown = UNCOPIED.some((name) => types.memberOn(types.webClass(name)?.thisType ?? DYNAMIC, use.name));
  return isKnown
    ? dynamicMember(rewriter, use, args)
    : rewriter.todo(`dynamic code cannot reach ${use.name} of a JS object. Cast the value to its class.`);
}

/** Whether a `dynamic` receiver is used as a JS object that arrived elsewhere. */
function isOnHandle(rewriter: Rewriter, use: Use, receiver: Expression): boolean {
  const { types, code } = rewriter;
  const isItem = use.access.kind === 'index' && isCore(rewriter.typeOf(use.access.index), 'int');
  const isDarts = use.access.kind !== 'index' && isDartMember(types, use.name);
  return !isItem && !isDarts && isHandle(types, code, receiver);
}

/** `false` if the use has nothing to do with these libraries. */
export function jsObjectUse(rewriter: Rewriter, use: Use): Snippet | undefined | false {
  const { member, receiverType, receiver } = use;
  const args = use.arguments.flatMap(({ name, value }) => (name ? [] : value));
  if (isAllowInterop(rewriter, use.node))
    return staysInDart(rewriter, use.node)
      ? rewriter.settled(args[0])
      : callbackToJs(rewriter, use.node, rewriter.expectedOf(use.node));
  const isOwn =
    member &&
    isLegacy(member.library) &&
    (/^js/.test(member.library.sdkName ?? 'js') || member.name.startsWith('promiseToFuture'));
  const unknown = (): undefined =>
    rewriter.todo(`dart:js_interop has no ${use.name}. Use the members of JSObject in dart:js_interop_unsafe.`);
  if (isOwn && !receiverType) return topLevel(rewriter, use, args) ?? unknown();
  if (isOwn && use.constructed) return (use.call && construction(rewriter, use, args)) ?? unknown();
  const isIndexedArray =
    legacyNamesOf(receiverType).includes('JsArray') && use.name === '[]' && !isCore(rewriter.typeOf(args[0]), 'String');
  if (legacyNamesOf(receiverType).includes('JsObject')) {
    rewriter.plan.usesLegacy = true;
    return OBJECT_MEMBERS.includes(use.name) && !isIndexedArray
      ? (onReceiver(rewriter, use, args) ?? (isUpdate(rewriter, use) ? undefined : unknown()))
      : false;
  }
  if (receiverType?.kind !== 'dynamic' || !receiver || member) return false;
  const { type, origin } = rewriter.raw(receiver);
  if (!type && !(rewriter.plan.isMoving && (use.name === 'callMethod' || isOnHandle(rewriter, use, receiver))))
    return false;
  if (type && (origin === 'bytes' || !['JSAny', 'JSObject', 'JSFunction'].includes(nameOfType(type)))) return false;
  if (origin === 'data') return onUncopied(rewriter, use, args);
  return OBJECT_MEMBERS.includes(use.name) ? onReceiver(rewriter, use, args) : dynamicMember(rewriter, use, args);
}
