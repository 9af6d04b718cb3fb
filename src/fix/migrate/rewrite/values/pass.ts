// Values on their way to JavaScript: arguments, dictionaries and lists.
import { ancestorsOf } from '../../../../semantics/code.ts';
import type { Argument, CollectionLiteral, Expression, Node } from '../../../../syntax/ast.ts';
import { withoutParentheses } from '../../../../syntax/walk.ts';
import type { Member } from '../../../../types/member.ts';
import { type DartType, type FunctionType, isCore, namedParameter, withoutQuestion } from '../../../../types/type.ts';
import { isVague } from '../../mapping/counterparts.ts';
import { isDom, sourceOf } from '../../mapping/legacy.ts';
import { PARAMETER_NAMES } from '../../mapping/names.ts';
import { followedBy, placed, primary, type Snippet, type Value } from '../../text/snippet.ts';
import { WEB } from '../../text/writer.ts';
import { after, argumentList, type Use } from '../members/uses.ts';
import { loose, type Rewriter } from '../rewriter.ts';
import { callbackToJs, isAllowInterop } from './callbacks.ts';
import { convert, dictionaryFields, jsified, nameOfType } from './convert.ts';
import { mayCopyToJs } from './shared-collections.ts';

function isFunction(type: DartType): boolean {
  return type.kind === 'function' || isCore(type, 'Function');
}

/** The literal's text from its opening bracket. Its type arguments would be wrong for the new elements. */
function withoutTypeArguments(rewriter: Rewriter, node: CollectionLiteral): string {
  const { tokens } = rewriter.code.file.unit;
  let start = node.typeArguments?.at(-1)?.end ?? node.start;
  while (!['[', '{'].includes(tokens.lexeme(start))) start++;
  return rewriter.splice(node, { start, end: node.end });
}

function listToJs(rewriter: Rewriter, node: CollectionLiteral, wanted: DartType): Value | undefined {
  const { types, writer, facts } = rewriter;
  const element = wanted.kind === 'interface' && nameOfType(wanted) === 'JSArray' ? wanted.arguments[0] : types.anyJs;
  const type = types.js('JSArray', element);
  if (!types.fits(type, wanted) || !node.elements.every((one) => facts.types.has(one as Expression))) return undefined;
  for (const one of node.elements) rewriter.forced.set(one, pass(rewriter, one as Expression, element));
  const typeArguments = node.elements.length === 0 ? `<${writer.type(element)}>` : '';
  return { ...primary(`${typeArguments}${withoutTypeArguments(rewriter, node)}.toJS`), type };
}

function mapToDictionary(rewriter: Rewriter, node: CollectionLiteral, wanted: DartType): Value | undefined {
  const fields = dictionaryFields(wanted);
  const entries = node.elements.flatMap((entry) => {
    if (entry.kind !== 'mapEntry' || entry.value.kind === 'nullAwareElement') return [];
    const name = rewriter.stringIn(entry.key) ?? '';
    const type = fields?.get(name);
    return type && (type.nullable || !rewriter.typeOf(entry.value).nullable)
      ? { entry, value: entry.value, name, type }
      : [];
  });
  if (!fields || entries.length !== node.elements.length) return undefined;
  for (const { entry, value, name, type } of entries)
    rewriter.forced.set(entry, primary(`${name}: ${pass(rewriter, value, type).text}`));
  const type = withoutQuestion(wanted);
  return { ...primary(`${rewriter.writer.type(type)}(${withoutTypeArguments(rewriter, node).slice(1, -1)})`), type };
}

/** `jsify` leaves JS values as they are, and cannot convert functions. So both stay or become JS values in a literal. */
export function prepareLiteral(rewriter: Rewriter, node: Node): void {
  if (!['list', 'setOrMap', 'mapEntry', 'ifElement'].includes(node.kind)) return;
  for (const child of rewriter.code.childrenOf(node)) {
    if (node.kind === 'ifElement' && child === node.condition) continue;
    prepareLiteral(rewriter, child);
    if (!rewriter.facts.types.has(child as Expression)) continue;
    if (isFunction(rewriter.typeOf(child)))
      rewriter.forced.set(child, pass(rewriter, child as Expression, rewriter.types.anyJs));
    else if (rewriter.types.isJs(rewriter.value(child).type)) rewriter.forced.set(child, rewriter.raw(child));
  }
}

/** An expression as a value of the type that JavaScript's side now wants. `old` is the type that it used to want. */
export function pass(rewriter: Rewriter, written: Expression, wanted: DartType, old?: DartType): Snippet {
  const { writer, types } = rewriter;
  const node = withoutParentheses(written);
  const isForJs = types.isJs(wanted);
  if (isForJs && (isFunction(rewriter.typeOf(node)) || isAllowInterop(rewriter, node)))
    return callbackToJs(rewriter, node, old) ?? rewriter.raw(written);
  if (isForJs && (node.kind === 'list' || node.kind === 'setOrMap')) {
    const literal = node.kind === 'list' ? listToJs(rewriter, node, wanted) : mapToDictionary(rewriter, node, wanted);
    if (literal) return literal;
    prepareLiteral(rewriter, node);
    return jsified(writer, rewriter.value(node), wanted) ?? rewriter.raw(node);
  }
  if (isForJs && node.kind === 'conditional' && isVague(rewriter.typeOf(node))) {
    for (const branch of [node.whenTrue, node.whenFalse])
      rewriter.forced.set(branch, pass(rewriter, branch, wanted, old));
    return loose(rewriter.splice(node));
  }
  if (
    (node.kind === 'bool' || node.kind === 'int') &&
    isCore(wanted, 'String') &&
    /^(\d+|true|false)$/.test(rewriter.textOf(node))
  )
    return primary(writer.string(rewriter.textOf(node)));
  if (node.kind === 'null' && !wanted.nullable && isCore(wanted, 'String')) return primary(writer.string(''));
  if (node.kind === 'int' && isCore(wanted, 'double')) return rewriter.raw(node);
  if (isForJs && !mayCopyToJs(rewriter, node)) return rewriter.raw(written);
  const given = rewriter.value(written);
  const isKnown = given.type.nullable && !wanted.nullable && isChecked(rewriter, node);
  const value = isKnown ? { ...followedBy(given, '!'), type: withoutQuestion(given.type) } : given;
  const converted = convert(writer, value, wanted, true);
  if (converted) return converted;
  if (isCore(value.type, 'Future') && nameOfType(wanted) === 'JSPromise') return followedBy(value, '.toJS');
  rewriter.todo(`This takes ${rewriter.describe(wanted)} now. Convert the ${rewriter.describe(value.type)}.`);
  return value;
}

/** As `pass`, for the place of the old expression. */
export function passed(rewriter: Rewriter, node: Expression, wanted: DartType, old?: DartType): string {
  return placed(pass(rewriter, node, wanted, old), node, rewriter.code.parentOf);
}

/** What the old constructor of an event filled in, and JavaScript does not: by parameter, the new text. */
function oldDefaults(made: Member, given: readonly Argument[]): [name: string, text: string][] {
  const { node, library } = made;
  if (node.kind !== 'constructor' || !isDom(library)) return [];
  const source = sourceOf(made);
  const defaultOf = ({ name, defaultValue }: (typeof node.parameters)[number]): string | undefined => {
    // JavaScript never read an option of this name.
    if (source.includes(`'canBubble': ${name}`)) return undefined;
    if (defaultValue?.kind === 'bool' && defaultValue.value) return 'true';
    if (source.includes(`${name} = window;`)) return `${WEB}window`;
    return new RegExp(`${name} \\?\\?= \\w+ \\?\\? (\\d+);`).exec(source)?.[1];
  };
  return node.parameters.flatMap((parameter): [string, string][] => {
    const text = given.some(({ name }) => name === parameter.name) ? undefined : defaultOf(parameter);
    return text ? [[parameter.name, text]] : [];
  });
}

/**
 * The arguments for a new signature. An old parameter goes to the new one of its name or position, or else into the
 * dictionary that has a field of its name. Undefined if one has no place.
 */
function argumentsFor(rewriter: Rewriter, use: Use, target: FunctionType): string[] | undefined {
  const oldType = rewriter.facts.demands.invocations.find(({ node }) => node === use.call)?.signature;
  const bagAt = target.positional.findLastIndex(({ type }) => dictionaryFields(type));
  const bag = bagAt < 0 ? undefined : dictionaryFields(target.positional[bagAt].type);
  const fieldFor = (name = ''): string | undefined => [name, PARAMETER_NAMES[name] ?? ''].find((one) => bag?.has(one));
  const [positional, named, fields]: string[][] = [[], [], []];
  let position = 0;
  for (const { name, value } of use.arguments) {
    const index =
      name === undefined
        ? position++
        : target.positional.findIndex((one) => [name, PARAMETER_NAMES[name]].includes(one.name));
    const old = name === undefined ? oldType?.positional[index] : oldType && namedParameter(oldType, name);
    const sameName = name === undefined ? undefined : namedParameter(target, name);
    const isWholeBag = old && index === bagAt && (isCore(old.type, 'Map') || isVague(old.type));
    const field = index < 0 || (bagAt >= 0 && index >= bagAt && !isWholeBag) ? fieldFor(name ?? old?.name) : undefined;
    const parameter = target.positional[index];
    if (sameName) named.push(`${name}: ${pass(rewriter, value, sameName.type, old?.type).text}`);
    else if (value.kind === 'null' && !parameter?.isRequired && !parameter?.type.nullable) continue;
    else if (field) fields.push(`${field}: ${pass(rewriter, value, bag?.get(field) as DartType, old?.type).text}`);
    else if (parameter) positional[index] = pass(rewriter, value, parameter.type, old?.type).text;
    else return undefined;
  }
  for (const [name, text] of use.member ? oldDefaults(use.member, use.arguments) : [])
    if (fieldFor(name)) fields.push(`${fieldFor(name)}: ${text}`);
  if (fields.length > 0)
    positional[bagAt] = `${rewriter.writer.type(withoutQuestion(target.positional[bagAt].type))}(${fields.join(', ')})`;
  const count = Math.max(positional.length, target.positional.filter(({ isRequired }) => isRequired).length);
  const filled = target.positional
    .slice(0, count)
    .map(({ type }, index) => positional[index] ?? (type.nullable ? 'null' : ''));
  return filled.includes('') ? undefined : [...filled, ...named];
}

/** Whether an `if` around the node has ruled out a null that promotion cannot, as in a field. */
function isChecked(rewriter: Rewriter, node: Node): boolean {
  const test = `${rewriter.textOf(node)} != null`;
  return [...ancestorsOf(rewriter.code, node)].some(
    ([outer, child]) =>
      (outer.kind === 'if' || outer.kind === 'conditional') &&
      outer.whenTrue === child &&
      rewriter
        .textOf(outer.condition)
        .split(/\s*&&\s*/)
        .includes(test),
  );
}

/** The old API took a null for a last argument that is left out. The new one needs a call without it. */
export function callWith(rewriter: Rewriter, use: Use, callee: Snippet, target: FunctionType): Snippet | undefined {
  const last = use.arguments.at(-1);
  const parameter = target.positional[use.arguments.length - 1];
  const type = last && rewriter.typeOf(last.value);
  const mayBeLeftOut =
    last?.value.kind === 'identifier' &&
    !last.name &&
    type?.nullable &&
    !isCore(type, 'String') &&
    !isCore(type, 'bool') &&
    parameter &&
    !parameter.isRequired &&
    !parameter.type.nullable &&
    !callee.isShorted &&
    !callee.isSection &&
    !isChecked(rewriter, last.value);
  if (mayBeLeftOut) {
    const value = { ...rewriter.value(last.value), type: withoutQuestion(type) };
    rewriter.forced.set(
      last.value,
      rewriter.facts.locals.has(last.value) ? value : { ...followedBy(value, '!'), type: value.type },
    );
  }
  const args = argumentsFor(rewriter, use, target);
  const call = args && after(callee, argumentList(rewriter, use.call, args));
  if (!call || !mayBeLeftOut) return call;
  const line = `\n${rewriter.indentOf(use.node)}    `;
  return loose(
    `${rewriter.textOf(last.value)} == null${line}? ${callee.text}(${args.slice(0, -1).join(', ')})${line}: ${call.text}`,
  );
}
