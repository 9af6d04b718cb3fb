// Members of `List` on what is a JS array now, where they can work on the array itself.

import { writesToCollection } from '../../../../semantics/flow/known-members.ts';
import type { Expression, Node } from '../../../../syntax/ast.ts';
import { isCore } from '../../../../types/type.ts';
import { isVague } from '../../mapping/counterparts.ts';
import { isDom } from '../../mapping/legacy.ts';
import { primary, shapedLike, type Value } from '../../text/snippet.ts';
import { WOULD_COPY } from '../../text/todos.ts';
import { localKey, type Rewriter } from '../rewriter.ts';
import { argumentOf, cast, nameOfType } from '../values/convert.ts';
import { passed } from '../values/pass.ts';
import { itemsOf } from '../values/shared-collections.ts';
import { isListOrMap } from '../values/writes.ts';
import { keyOf, type Use, userOf } from './uses.ts';

const PUTS_ITEM = /^(add|insert|\[\]=)$/;
const NEEDS_NO_ITEM = /^(clear|removeAt|removeLast|removeRange|shuffle)$/;
const VISITS_ITEMS = /^(any|every|expand|firstWhere|forEach|indexWhere|lastWhere|map|singleWhere|where)$/;

function isUsedAsObject(rewriter: Rewriter, mention: Node): boolean {
  const [user, child] = userOf(rewriter, mention);
  if (user?.kind === 'index') return user.target === child && isCore(rewriter.typeOf(user.index), 'String');
  return user?.kind === 'property' && ['callMethod', 'hasProperty'].includes(user.name);
}

/** In `voices.where((voice) => voice['name'] == name)`, the items stay JS objects: `dartify` copies only plain ones. */
function prepareVisit(rewriter: Rewriter, use: Use, receiver: Expression, items: Value): void {
  const { code, plan, writer } = rewriter;
  const visitor = use.arguments[0]?.value;
  if (visitor?.kind !== 'function' || visitor.parameters.length !== 1) return;
  const [parameter] = visitor.parameters;
  const key = localKey(code.file, parameter.start, parameter.name);
  const mentions = code.nodes.filter((node) => node.kind === 'identifier' && keyOf(rewriter, node) === key);
  if (!mentions.some((node) => rewriter.typeOf(node).kind === 'dynamic' && isUsedAsObject(rewriter, node))) return;
  const type = argumentOf(items.type);
  plan.held.set(key, { type });
  if (parameter.type) rewriter.forced.set(parameter.type, primary(writer.type(type)));
  rewriter.forced.set(receiver, items);
}

/** Decides on the text of the receiver and the arguments. True if that is all that the use needs. */
export function prepareArrayMember(rewriter: Rewriter, use: Use): boolean {
  const { receiver, receiverType, name, node, access } = use;
  const isWrite =
    name === '[]=' ? receiverType?.kind !== 'dynamic' : writesToCollection(name) && use.call !== undefined;
  if (!receiver || !receiverType || !(isCore(receiverType, 'List') || receiverType.kind === 'dynamic')) return false;
  if (!(isWrite || VISITS_ITEMS.test(name)) || (node.kind === 'assignment' && node.operator)) return false;
  // An idiom may rewrite the browser's list together with its member.
  const source = rewriter.facts.members.get(receiver.kind === 'nonNull' ? receiver.operand : receiver);
  if (source && isDom(source.library)) return false;
  const value = rewriter.value(receiver);
  const isArray = rewriter.raw(receiver).type && ['JSAny', 'JSArray'].includes(nameOfType(value.type));
  if (!isArray || value.origin === 'data' || value.origin === 'bytes') return false;
  const keepsNull = ('nullAware' in access && access.nullAware) || shapedLike(receiver, '').isShorted === true;
  const items = itemsOf(rewriter, value, keepsNull);
  if (!items) return false;
  const hasKnownItems = receiverType.kind !== 'dynamic' && !isVague(argumentOf(receiverType));
  if (!isWrite) {
    if (!hasKnownItems) prepareVisit(rewriter, use, receiver, items);
    return rewriter.forced.has(receiver);
  }
  const item = PUTS_ITEM.test(name) ? (use.assigned ?? use.arguments.at(-1)?.value) : undefined;
  const givesNothing = rewriter.isUnused(node) || (hasKnownItems && rewriter.types.isJs(argumentOf(receiverType)));
  if ((item || NEEDS_NO_ITEM.test(name)) && givesNothing) {
    if (item) rewriter.forced.set(item, primary(passed(rewriter, item, argumentOf(items.type))));
    rewriter.forced.set(receiver, items);
    return true;
  }
  if (hasKnownItems && !isListOrMap(argumentOf(receiverType))) return false;
  const array =
    nameOfType(value.type) === 'JSArray' ? value : cast(rewriter.writer, value, rewriter.types.js('JSArray'));
  rewriter.forced.set(receiver, array ?? value);
  rewriter.todo(`${WOULD_COPY} this array. Call ${name} on its toDart, whose items are JS values.`);
  return true;
}
