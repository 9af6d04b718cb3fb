// Lists and maps that Dart and JavaScript shared. A write reaches the other side as before, or a person is told.
import type { Expression, Node } from '../../../../syntax/ast.ts';
import { type DartType, isCore, nullable, UNKNOWN, withoutQuestion } from '../../../../types/type.ts';
import { ARRAY_VIEW } from '../../mapping/adapters.ts';
import { isPrimitive, isVague, typedDataInJs } from '../../mapping/counterparts.ts';
import { classesOf, isDom, isLegacy } from '../../mapping/legacy.ts';
import { NOTES } from '../../mapping/notes.ts';
import { primary, type Snippet, select, typeOfValue, type Value } from '../../text/snippet.ts';
import { WOULD_COPY } from '../../text/todos.ts';
import { keyOf, userOf } from '../members/uses.ts';
import type { Rewriter } from '../rewriter.ts';
import { argumentOf, cast, convert, nameOfType } from './convert.ts';
import { fateOf, isListOrMap } from './writes.ts';

function asArray({ types, writer }: Rewriter, value: Value, item: DartType, keepsNull: boolean): Value | undefined {
  const type = types.js('JSArray', item);
  if (types.fits(withoutQuestion(value.type), type) && (keepsNull || !value.type.nullable)) return value;
  return cast(writer, value, keepsNull && typeOfValue(value).nullable ? nullable(type) : type);
}

/** A list that converts each item as it is read or written. */
function liveList(rewriter: Rewriter, value: Value, wanted: DartType): Value | undefined {
  const { types, writer } = rewriter;
  const element = argumentOf(wanted);
  if (!isCore(wanted, 'List') || !(isPrimitive(element) || isVague(element))) return undefined;
  const item = types.inJs(element);
  const array = asArray(rewriter, value, item, wanted.nullable);
  // Items of no known type stay JS values, as in any list that is only read.
  const read = isVague(element) ? primary('item') : convert(writer, { ...primary('item'), type: item }, element);
  const write = convert(writer, { ...primary('item'), type: element }, item);
  if (!array || !read || !write) return undefined;
  const word = isVague(element) ? 'Item' : nameOfType(element).replace(/^./, (first) => first.toUpperCase());
  const name = `live${word}s${element.nullable && !isVague(element) ? 'OrNulls' : ''}`;
  const [list, source] = [isVague(element) ? 'dynamic' : writer.type(element), writer.type(item)];
  writer.help('', writer.code(ARRAY_VIEW));
  writer.help(
    writer.type(types.js('JSArray', item)),
    `List<${list}> get ${name} => _ArrayView<${source}, ${list}>(\n    toDart, (item) => ${read.text}, (item) => ${write.text});`,
  );
  return select(array, name, withoutQuestion(wanted));
}

/** What stands for a JS value in place of a copy, if the code writes to it. Undefined if a copy will do. */
function sharedFromJs(rewriter: Rewriter, node: Node, value: Value, wanted: DartType): Snippet | undefined {
  const { types, writer, code } = rewriter;
  const isArrayOrObject = ['JSAny', 'JSObject', 'JSArray'].includes(nameOfType(value.type));
  if (!isArrayOrObject || value.origin === 'data' || value.origin === 'bytes' || !isListOrMap(wanted)) return undefined;
  // `toDart` alone gives a view of the array.
  if (isCore(wanted, 'List') && types.isJs(argumentOf(wanted))) return undefined;
  const fate = fateOf(rewriter, node);
  if (fate === 'passed on' && !(isCore(wanted, 'List') && isVague(argumentOf(wanted)))) writer.notes.add(NOTES.copyIn);
  if (fate !== 'written' || code.parentOf(node)?.kind === 'parenthesized') return undefined;
  const live = liveList(rewriter, value, wanted);
  if (!live) rewriter.todo(`${WOULD_COPY} this, and JavaScript would miss the writes. Write to the JS value.`);
  return live ?? value;
}

/** Whether the place of a browser object counts on its being a Dart map. */
function isTakenAsMap(rewriter: Rewriter, node: Node): boolean {
  const { code, facts } = rewriter;
  const parent = code.parentOf(node);
  if (parent?.kind === 'spread' || parent?.kind === 'string') return true;
  const literal = parent?.kind === 'mapEntry' ? code.parentOf(parent) : parent?.kind === 'list' ? parent : undefined;
  if (literal && isTakenAsMap(rewriter, literal) && isVague(rewriter.expectedOf(literal) ?? UNKNOWN)) return true;
  const isHandedOn =
    parent &&
    (['as', 'conditional', 'parenthesized'].includes(parent.kind) ||
      (parent.kind === 'binary' && parent.operator === '??'));
  if (parent?.kind === 'binary' && !isHandedOn) return false;
  const place = isHandedOn ? facts.typeOf(parent as Expression) : rewriter.expectedOf(node);
  return place !== undefined && (isVague(place) || isCore(place, 'Map'));
}

/** The text for a collection that a plain conversion would copy, or leave as something else than it was. */
export function sharedCollection(rewriter: Rewriter, node: Node): Snippet | undefined {
  const { writer, facts } = rewriter;
  if (!facts.types.has(node as Expression)) return undefined;
  const classes = classesOf(facts.typeOf(node as Expression));
  const wasMap = classes[0] && isDom(classes[0].library) && classes.some(({ coreName }) => coreName === 'Map');
  if (wasMap && isTakenAsMap(rewriter, node)) {
    const value = rewriter.value(node);
    const string = rewriter.types.world.core('String');
    const map = convert(writer, value, nullable(rewriter.types.world.core('Map', string, string)));
    return map ?? rewriter.todo(`${rewriter.describe(value.type)} is no Dart map any more. Copy its entries into one.`);
  }
  return rewriter.raw(node).type && sharedFromJs(rewriter, node, rewriter.value(node), rewriter.wantedOf(node));
}

/** The JS array that a list member is used on, as the list of JS values that `toDart` gives. */
export function itemsOf(rewriter: Rewriter, value: Value, keepsNull: boolean): Value | undefined {
  const { types } = rewriter;
  const item = nameOfType(value.type) === 'JSArray' ? argumentOf(value.type) : types.anyJs;
  const array = asArray(rewriter, value, item, keepsNull);
  return array && select(array, 'toDart', types.world.core('List', item));
}

function isBlank({ facts }: Rewriter, node: Expression): boolean {
  if (node.kind === 'list') return node.elements.length === 0;
  const made = node.kind === 'call' && facts.constructed.has(node.callee) ? facts.members.get(node.callee) : undefined;
  return made?.library.sdkName !== undefined && ['', 'filled', 'empty'].includes(made.name);
}

/** A list that starts blank, goes to JavaScript first, and is read afterwards. Only JavaScript can have filled it. */
function isFilledByJs(rewriter: Rewriter, node: Expression): boolean {
  const { facts, code } = rewriter;
  const local = facts.locals.get(node);
  const [source, other] = local?.sources ?? [];
  if (!local || !source || other || !isBlank(rewriter, source)) return false;
  const mentions = code.nodes.filter((one) => facts.locals.get(one as Expression)?.token === local.token);
  const reads = mentions.filter((one) => {
    const [user] = userOf(rewriter, one);
    return one !== node && !(user?.kind === 'property' && user.name.startsWith('length'));
  });
  return reads.length > 0 && reads.every(({ start }) => start > node.start) && fateOf(rewriter, source) !== 'written';
}

/** Whether a list may go to JavaScript as a copy. The browser's own members that fill one are left to the check. */
export function mayCopyToJs(rewriter: Rewriter, node: Expression): boolean {
  const { facts, code, writer } = rewriter;
  const type = facts.typeOf(node);
  const isList = typedDataInJs(type) || classesOf(type).some(({ coreName }) => coreName === 'List');
  const isOwn = !classesOf(type).some(({ library }) => isLegacy(library)) && !rewriter.raw(node).type;
  if (!isList || !isOwn || !keyOf(rewriter, node)) return true;
  let user = code.parentOf(node);
  while (user && user.kind !== 'call' && user.kind !== 'assignment') user = code.parentOf(user);
  const taker = user && facts.members.get(user.kind === 'call' ? user.callee : user.target);
  if (taker && isDom(taker.library)) return true;
  const isFilled = isFilledByJs(rewriter, node);
  if (isFilled)
    rewriter.todo(`${WOULD_COPY} this list, and JavaScript would fill the copy. Pass a JS array, and read that.`);
  else writer.notes.add(NOTES.copyOut);
  return !isFilled;
}
