// Uses of the members of dart:html and the related libraries, and of the user's external members.
import type { Node } from '../../../../syntax/ast.ts';
import type { Member } from '../../../../types/member.ts';
import type { InheritedMember } from '../../../../types/member-lookup.ts';
import { substitute } from '../../../../types/substitute.ts';
import { asInstanceOf } from '../../../../types/supertypes.ts';
import {
  type DartType,
  DYNAMIC,
  type FunctionType,
  isCore,
  nullable,
  withoutQuestion,
} from '../../../../types/type.ts';
import { isPrimitive, isVague } from '../../mapping/counterparts.ts';
import { PORT_LISTENER } from '../../mapping/dom-helpers.ts';
import {
  classesOf,
  isDom,
  isNative,
  isWeb,
  jsNamesOf,
  legacyNamesOf,
  nativeNamesOf,
  sourceOf,
} from '../../mapping/legacy.ts';
import { OPTIONAL_APIS } from '../../mapping/names.ts';
import { NOTES } from '../../mapping/notes.ts';
import { Binding, primary, type Snippet, type Value } from '../../text/snippet.ts';
import { UNNAMED, WEB } from '../../text/writer.ts';
import { loose, type Rewriter } from '../rewriter.ts';
import { convert, itemTypeOf, nameOfType } from '../values/convert.ts';
import { callWith, pass, passed } from '../values/pass.ts';
import { applyIdiom } from './apply-idiom.ts';
import { construction } from './constructors.ts';
import { eventUse, firstEvent } from './events.ts';
import { styleUse } from './styles.ts';
import { keepingWhole } from './text-of-values.ts';
import { after, assigning, headOf, isRead, type Use, userOf } from './uses.ts';

/** Marks a result with its new type, unless that differs only in a way that the repair step handles. */
function giving(rewriter: Rewriter, use: Use, snippet: Snippet, type: DartType): Snippet {
  const { types, writer } = rewriter;
  const [old, plain] = [rewriter.typeOf(use.node), withoutQuestion(type)];
  const isWebPair = [old, type].every((one) => one.kind === 'interface' && isWeb(one.info.library) && types.isJs(one));
  const isSame =
    type.kind === 'void' ||
    (!isVague(old) && old.kind !== 'void' && types.fits(plain, nullable(old))) ||
    (isWebPair && types.fits(withoutQuestion(old), plain));
  if (nameOfType(type) === 'JSPromise' && rewriter.code.nodes.some((node) => node.kind === 'catch' && node.type))
    writer.notes.add(NOTES.rejection);
  if (type.kind === 'void' && old.kind === 'interface' && isRead(rewriter, use.node))
    rewriter.todo(`${use.name} gives no result now.`);
  if (isCore(old, 'num') && (isCore(type, 'double') || isCore(type, 'num')))
    return keepingWhole(rewriter, use, { ...snippet, type }) ?? snippet;
  if (isSame || (isVague(old) && !types.isJs(type))) return snippet;
  const isCopied =
    use.member &&
    isDom(use.member.library) &&
    (nameOfType(type) !== 'JSObject' || /convertNativeToDart/.test(sourceOf(use.member)));
  return { ...snippet, type, origin: isCopied ? 'data' : undefined };
}

/** An external member cannot be torn off, so it gets a closure. */
function tearOff(rewriter: Rewriter, use: Use, callee: Snippet, target: FunctionType): Snippet | undefined {
  const { types, writer } = rewriter;
  const wanted = rewriter.expectedOf(use.node);
  const old = types.typeFor(wanted?.kind === 'function' ? wanted : rewriter.facts.typeOf(use.node));
  if (old.kind !== 'function' || callee.isShorted)
    return rewriter.todo('An external member cannot be torn off. Call it in a closure.');
  const parameters = old.positional
    .filter(({ isRequired }) => isRequired)
    .map(({ type }, index) => ({ ...primary(target.positional[index]?.name ?? '_'), type }));
  const args = parameters.map(
    (one, index) => (target.positional[index] && convert(writer, one, target.positional[index].type, true)) ?? one,
  );
  const call: Value = { ...after(callee, `(${args.map(({ text }) => text).join(', ')})`), type: target.returns };
  const declared = parameters.map(({ text, type }) =>
    wanted?.kind === 'function' ? text : `${writer.type(type)} ${text}`,
  );
  return loose(`(${declared.join(', ')}) => ${(convert(writer, call, old.returns) ?? call).text}`);
}

/** The use, with a member of this name and type in place of the old one. */
function using(
  rewriter: Rewriter,
  use: Use,
  head: Snippet,
  name: string,
  type: DartType,
  isMethod: boolean,
): Snippet | undefined {
  const named = after(head, name);
  const { node, assigned, call } = use;
  if (assigned && node.kind === 'assignment') {
    const value = node.operator ? rewriter.child(assigned) : passed(rewriter, assigned, type, use.member?.type);
    return { ...after(named, assigning(rewriter, use) + value), binding: Binding.Loose };
  }
  if (type.kind !== 'function' || !isMethod) {
    if (!call) return giving(rewriter, use, named, type);
    if (use.arguments.length === 0 && nameOfType(type) !== 'JSFunction') return giving(rewriter, use, named, type);
    const args = use.arguments.map(({ value }) => pass(rewriter, value, rewriter.types.anyJs).text);
    const result = after(named, `${type.nullable ? '!' : ''}.callAsFunction(${['null', ...args].join(', ')})`);
    return args.length > 4
      ? rewriter.todo('This is a JSFunction now. Call it with callMethodVarArgs.')
      : { ...result, type: rewriter.types.anyJs };
  }
  if (!call)
    return use.member?.node.kind === 'method'
      ? tearOff(rewriter, use, named, type)
      : giving(rewriter, use, after(named, '()'), type.returns);
  const called = callWith(rewriter, use, named, type);
  if (!called) return rewriter.todo(`${name} now takes (${type.positional.map((one) => one.name).join(', ')}).`);
  return giving(rewriter, use, called, type.returns);
}

function usingFound(
  rewriter: Rewriter,
  use: Use,
  head: Snippet,
  { member, type }: InheritedMember,
): Snippet | undefined {
  if (member.owner) rewriter.plan.declaringClasses.add(rewriter.code, use.access, member.name, member.owner.name);
  return using(rewriter, use, head, member.name, type, member.node.kind === 'method');
}

export function boundarySignature({ types }: Pick<Rewriter, 'types'>, { type, node }: Member): DartType {
  if (type.kind !== 'function' || (node.kind !== 'method' && node.kind !== 'constructor' && node.kind !== 'operator'))
    return types.atBoundary(type);
  const mapped = <One extends { type: DartType }>(one: One): One => ({ ...one, type: types.atBoundary(one.type) });
  return {
    ...type,
    returns: types.atBoundary(type.returns),
    positional: type.positional.map(mapped),
    named: type.named.map(mapped),
  };
}

/** A member that the browser has and `package:web` lacks is declared beside its use. */
function declaredExternal(
  rewriter: Rewriter,
  use: Use,
  member: Member,
  on: DartType,
  name = member.name,
): Snippet | undefined {
  const { writer } = rewriter;
  const type = boundarySignature(rewriter, member);
  const [jsName] = jsNamesOf(member);
  let source = use.assigned ? `set ${name}(${writer.type(type)} value)` : `${writer.type(type)} get ${name}`;
  if (type.kind === 'function') {
    const list = (isRequired: boolean): string =>
      type.positional
        .flatMap((one) => (one.isRequired === isRequired ? `${writer.type(one.type)} ${one.name}` : []))
        .join(', ');
    source = `${writer.type(type.returns)} ${name}(${[list(true), list(false) && `[${list(false)}]`].filter(Boolean).join(', ')})`;
  }
  if (source.includes(UNNAMED)) return rewriter.todo(`Declare ${name} as an external member of an extension.`);
  writer.help(
    writer.type(withoutQuestion(on)),
    `${jsName === name ? '' : `@JS(${writer.string(jsName)})\n`}external ${source};`,
  );
  return using(rewriter, use, headOf(rewriter, use), name, type, type.kind === 'function');
}

/** Whether the value is compared with null, at once or from the variable that it initializes. */
function isTestedForNull(rewriter: Rewriter, node: Node): boolean {
  const user = rewriter.code.parentOf(node);
  if (user?.kind === 'binary') return user.left.kind === 'null' || user.right.kind === 'null';
  return (
    user?.kind === 'localVariable' &&
    [...rewriter.facts.locals].some(
      ([mention, { token }]) => token === user.start && isTestedForNull(rewriter, mention),
    )
  );
}

function domMember(rewriter: Rewriter, use: Use, member: Member): Snippet | undefined {
  const { types, writer } = rewriter;
  if (!use.receiverType) {
    const found = types.webEntity(types.renames.get(member.name) ?? member.name);
    if (found?.entity !== 'member') return rewriter.todo(`package:web has no ${member.name}.`);
    return using(rewriter, use, primary(WEB), found.name, found.type, found.node.kind === 'method');
  }
  const stream = eventUse(rewriter, use, member);
  if (stream) return stream;
  const [className] =
    member.name === 'supported' && !member.isInstanceMember && member.owner ? nativeNamesOf(member.owner) : [];
  if (className) return primary(`globalContext.has(${writer.string(className)})`);
  const receiverType = withoutQuestion(types.typeFor(use.receiverType));
  const owner = member.owner?.name ?? '';
  const found = types.memberFor(member, use.receiverType, use.assigned !== undefined);
  const styled = styleUse(rewriter, use, member);
  if (styled) return styled;
  if (found && isDom(found.member.library)) return rewriter.todo(`package:web has no ${owner}.`);
  if (found && !member.isInstanceMember)
    return usingFound(rewriter, use, primary(`${writer.type(found.member.owner?.thisType ?? receiverType)}.`), found);
  if (found && member.name === 'addEventListener' && nameOfType(receiverType) === 'MessagePort') {
    writer.help(writer.type(receiverType), writer.code(PORT_LISTENER));
    return using(rewriter, use, headOf(rewriter, use), 'addListenerAndStart', found.type, true);
  }
  if (owner === 'Window' && member.name === 'open' && !rewriter.isUnused(use.node)) writer.notes.add(NOTES.open);
  if (/^(Window\.(parent|top|opener)|IFrameElement\.contentWindow)$/.test(`${owner}.${member.name}`))
    writer.notes.add(NOTES.crossOrigin);
  if (rewriter.code.nodes.some((node) => node.kind === 'namedType' && node.name === 'NoSuchMethodError'))
    writer.notes.add(NOTES.absent);
  const isFeatureTest =
    found && types.isJs(found.type) && types.isJs(types.typeFor(member.type)) && isTestedForNull(rewriter, use.node);
  const mayBeAbsent =
    (OPTIONAL_APIS.test(`${owner}.${member.name}`) || isFeatureTest) && member.type.nullable && !found?.type.nullable;
  if (found && mayBeAbsent && !use.assigned && rewriter.code.parentOf(use.node)?.kind !== 'nonNull')
    return declaredExternal(rewriter, use, member, receiverType, `${member.name}OrNull`);
  if (found) return usingFound(rewriter, use, headOf(rewriter, use), found);
  const isPlain = isNative(member) || /=>\s*promiseToFuture\b[^;]*JS\(/.test(sourceOf(member));
  if (isPlain && member.isInstanceMember && types.isJs(receiverType))
    return declaredExternal(rewriter, use, member, receiverType);
  const constant =
    member.node.kind === 'variable' && isPrimitive(member.type) && /= (\w+|'\w*');?$/.exec(sourceOf(member))?.[1];
  if (constant && /^[\d']/.test(constant)) return primary(`${constant} /* ${member.name} */`);
  return (
    asList(rewriter, use) ??
    rewriter.todo(
      `package:web has no ${owner}.${member.name}. Use the members of ${rewriter.describe(receiverType)} that it was built on.`,
    )
  );
}

const LIST_WRITES = /^(\[\]=|add|addAll|clear|insert|remove|sort|shuffle|set|fill|retain|replace)/;

/** A member of `List`, on one of the browser's collections. */
function asList(rewriter: Rewriter, use: Use): Snippet | undefined {
  const { types, writer } = rewriter;
  if (!use.receiver || use.assigned || LIST_WRITES.test(use.name)) return undefined;
  const receiver = rewriter.value(use.receiver);
  const iterable = classesOf(use.receiverType).find(({ coreName }) => coreName === 'Iterable');
  const element =
    iterable && use.receiverType?.kind === 'interface' && asInstanceOf(use.receiverType, iterable)?.arguments[0];
  const item = itemTypeOf(writer, receiver.type);
  if (!element || !(item || nameOfType(receiver.type) === 'JSArray')) return undefined;
  const index =
    use.name === '[]' ? rewriter.settled(use.arguments[0].value).text : use.name === 'first' ? '0' : undefined;
  if (index !== undefined && item)
    return giving(rewriter, use, after(headOf(rewriter, use, receiver), `item(${index})!`), item);
  const list = convert(writer, receiver, nullable(types.world.core('List', types.typeFor(element))));
  if (list) rewriter.forced.set(use.receiver, list);
  if (!list) return undefined;
  const { access, node } = use;
  const head = headOf(rewriter, use, list);
  if (access.kind === 'index')
    return {
      ...head,
      text: `${head.text.replace(/\.$/, '')}[${index}]`,
      type:
        types.isJs(list.type.kind === 'interface' ? list.type.arguments[0] : DYNAMIC) && isVague(element)
          ? types.anyJs
          : undefined,
    };
  return after(head, rewriter.splice(node, { start: access.end - 1, end: node.end }));
}

/** A member that the receiver's new type has itself, which saves converting the receiver. */
function onJsReceiver(rewriter: Rewriter, use: Use): Snippet | undefined {
  const receiver = use.receiver && rewriter.raw(use.receiver);
  const type = receiver?.type;
  if (type?.kind !== 'interface' || !isWeb(type.info.library)) return undefined;
  if (use.name === '[]' || use.name === 'first') return asList(rewriter, use);
  const found = rewriter.types.memberOn(type, use.name, use.assigned !== undefined);
  const isOwn =
    found && isWeb(found.member.library) && (!use.member || !isDom(use.member.library) || !rewriter.types.isJs(type));
  return isOwn ? usingFound(rewriter, use, headOf(rewriter, use, receiver), found) : undefined;
}

function externalMember(rewriter: Rewriter, use: Use, member: Member): Snippet | undefined {
  const { types, facts, writer } = rewriter;
  const { owner } = member;
  const receiverType = use.constructed ? facts.typeOf(use.node) : use.receiverType;
  const instance = owner && receiverType?.kind === 'interface' ? asInstanceOf(receiverType, owner) : undefined;
  const ownArguments = member.typeParameters.length > 0 ? (facts.typeArguments.get(use.node) ?? []) : [];
  const open = boundarySignature(rewriter, member);
  const type = substitute(
    open.kind === 'function' ? { ...open, typeParameters: [] } : open,
    [...(instance ? instance.info.typeParameters : []), ...member.typeParameters.slice(0, ownArguments.length)],
    [...(instance?.arguments ?? []), ...ownArguments].map((one) => types.inJs(one)),
  );
  const written = use.call?.typeArguments?.map((one) =>
    writer.type(types.inJs(facts.writtenTypes.get(one) ?? DYNAMIC)),
  );
  const name = (use.receiver ? use.name : rewriter.textOf(use.access)) + (written ? `<${written.join(', ')}>` : '');
  return using(
    rewriter,
    use,
    headOf(rewriter, use),
    name,
    type,
    member.node.kind === 'method' || member.node.kind === 'constructor',
  );
}

export function memberUse(rewriter: Rewriter, use: Use): Snippet | undefined {
  const { member, constructed, receiverType } = use;
  const isOld = (member && isDom(member.library)) || (use.receiver && legacyNamesOf(receiverType).length > 0);
  if (member && use.access.kind !== 'index' && rewriter.types.isMovingMember(member))
    return externalMember(rewriter, use, member);
  if (isOld) rewriter.plan.usesLegacy = true;
  const idiom = applyIdiom(rewriter, use);
  if (idiom !== false) return idiom;
  const direct = firstEvent(rewriter, use) ?? onJsReceiver(rewriter, use);
  if (direct || !isOld) return direct;
  if (constructed) return construction(rewriter, use, constructed);
  const isObjects = ['toString', 'hashCode', 'runtimeType'].includes(use.name);
  if (
    isObjects ||
    (isCore(receiverType ? rewriter.types.typeFor(receiverType) : DYNAMIC, 'List') &&
      !(member && isDom(member.library)))
  )
    return undefined;
  if (use.access.kind === 'index') {
    const type = rewriter.types.typeFor(receiverType ?? DYNAMIC);
    const list = asList(rewriter, use);
    if (list || rewriter.types.memberOn(type, use.name)) return list;
    return rewriter.todo(`${rewriter.describe(type)} has no index operator. Use its methods.`);
  }
  if (member && isDom(member.library)) return domMember(rewriter, use, member);
  if (
    !member?.library.sdkName ||
    classesOf(receiverType && rewriter.types.typeFor(receiverType)).some(({ coreName }) => coreName === 'Stream')
  )
    return undefined;
  const found = receiverType && rewriter.types.memberFor(member, receiverType, use.assigned !== undefined);
  if (found) return usingFound(rewriter, use, headOf(rewriter, use), found);
  return (
    asList(rewriter, use) ??
    rewriter.todo(`This is no Dart collection any more, and has no ${use.name}. Copy its items into one.`)
  );
}

/** `navigator.share != null` asked whether the browser has the method. */
export function presenceTest(rewriter: Rewriter, use: Use, isPresent: boolean): Snippet | undefined {
  const { member, call } = use;
  if (
    call ||
    member?.node.kind !== 'method' ||
    !isDom(member.library) ||
    !use.receiver ||
    userOf(rewriter, use.node)[0]?.kind !== 'binary'
  )
    return undefined;
  const test = after(headOf(rewriter, use), `has(${rewriter.writer.string(jsNamesOf(member)[0])})`);
  return test.isShorted ? undefined : isPresent ? test : { text: `!${test.text}`, binding: Binding.Prefix };
}
