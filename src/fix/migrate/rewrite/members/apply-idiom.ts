// Finds the idiom that suits a use, and fills it in.
import { channel } from 'node:diagnostics_channel';
import { type DartType, nullable } from '../../../../types/type.ts';
import { IDIOMS, type Idiom } from '../../mapping/idioms.ts';
import { classesOf, isDom, legacyNamesOf } from '../../mapping/legacy.ts';
import { atLeast, Binding, primary, type Snippet } from '../../text/snippet.ts';
import { loose, type Rewriter } from '../rewriter.ts';
import { argumentList, assigning, headOf, isRead, type Use, useAt, userOf } from './uses.ts';

/** Tells the conformance script which idioms its programs reach. */
const TAKEN = channel('wasmcheck:idiom');

/** Tags that no sanitiser touches, without attributes. */
const HARMLESS_TAG = /<\/?(b|i|u|p|br|hr|em|strong|span|div|ul|ol|li|h[1-6]|code|pre|small)\s*\/?>/g;

/** All that a window of another origin allows. */
const CROSS_ORIGIN_MEMBERS = ['postMessage', 'close', 'closed'];

const LIST_READS = /^(any|contains|every|expand|firstWhere|fold|forEach|indexOf|lastWhere|map|toList|where|whereType)$/;

function keysOf(use: Use, path: string): string[] {
  if (!use.receiverType) return use.member && isDom(use.member.library) ? [path] : [];
  return legacyNamesOf(use.receiverType).map((owner) => `${owner}.${path}`);
}

/** Each idiom for the use, with the use whose receiver is its `$this`. Those for a longer path come first. */
function candidates(rewriter: Rewriter, use: Use): [Idiom, Use][] {
  const name = use.assigned && use.name !== '[]=' ? `${use.name}=` : use.name;
  const link = use.receiver?.kind === 'nonNull' ? use.receiver.operand : use.receiver;
  const inner = link && link.kind !== 'call' ? useAt(rewriter, link) : undefined;
  const listed = (base: Use, path: string): [Idiom, Use][] =>
    keysOf(base, path).flatMap((key) =>
      IDIOMS.flatMap((idiom): [Idiom, Use][] => (idiom.old === key ? [[idiom, base]] : [])),
    );
  return [...(inner ? listed(inner, `${inner.name}.${name}`) : []), ...listed(use, name)];
}

/** Whether `parent.children.remove(child)` follows `parent.children.add(child)` or `parent.append(child)`. */
function wasAddedBefore(rewriter: Rewriter, { node, arguments: [child] }: Use): boolean {
  if (child?.value.kind !== 'identifier') return false;
  const removal = rewriter.textOf(node);
  const additions = ['children.add(', 'append('].map((verb) => removal.replace('children.remove(', verb));
  return rewriter.code.nodes.some(
    (one) => one.kind === 'call' && one.end <= node.start && additions.includes(rewriter.textOf(one)),
  );
}

function holds(rewriter: Rewriter, use: Use, when: Idiom['when']): boolean {
  const markup = use.assigned ?? use.arguments.findLast(({ name }) => !name)?.value;
  const isHarmless = !(markup ? (rewriter.stringIn(markup) ?? '<') : '<').replace(HARMLESS_TAG, '').includes('<');
  switch (when) {
    case 'unused': {
      const wanted = rewriter.expectedOf(use.node);
      return (
        rewriter.isUnused(use.node) || (!use.call && wanted?.kind === 'function' && wanted.returns.kind === 'void')
      );
    }
    case 'read':
      return use.call !== undefined && isRead(rewriter, use.node);
    case 'may be null':
      return use.arguments.slice(-1).some(({ value }) => rewriter.typeOf(value).nullable);
    case 'only read': {
      const [user] = userOf(rewriter, use.node);
      return user?.kind === 'forIn' || (user?.kind === 'property' && LIST_READS.test(user.name));
    }
    case 'added here':
      return rewriter.isUnused(use.node) && wasAddedBefore(rewriter, use);
    case 'across origins': {
      const [user] = userOf(rewriter, use.node);
      return user?.kind === 'property' && CROSS_ORIGIN_MEMBERS.includes(user.name);
    }
    case 'harmless markup':
      return isHarmless;
    case 'trusted markup':
      return (
        use.arguments.some(
          ({ name, value }) => name === 'treeSanitizer' && /\.trusted$/.test(rewriter.textOf(value)),
        ) ||
        (isHarmless && use.arguments.every(({ name }) => !name))
      );
    default:
      return true;
  }
}

function resultOf({ types }: Rewriter, gives: string | undefined): DartType | undefined {
  const name = gives?.replace('?', '') ?? '';
  const type = name.startsWith('JS') ? types.js(name) : types.webClass(name)?.thisType;
  return type && gives?.endsWith('?') ? nullable(type) : type;
}

function bindingOf(template: string): Binding {
  const outer = template.replace(/\(.*\)/, '');
  return outer.includes(' = ') ? Binding.Loose : outer.includes(' ') ? Binding.Binary : Binding.Selector;
}

function filled(rewriter: Rewriter, use: Use, base: Use, idiom: Idiom, template: string): Snippet | undefined {
  const isTearOff = !use.call && use.member?.node.kind === 'method';
  const slots = new Set(template.match(/\$\d/g));
  const takesAll = template.includes('$...');
  const positional = use.arguments.filter(({ name }) => !name);
  const count = idiom.when === 'trusted markup' ? positional.length : use.arguments.length;
  if (isTearOff ? takesAll : !takesAll && count !== slots.size) return undefined;
  if (use.node.kind === 'assignment' && use.node.operator && !template.endsWith('] = $value')) return undefined;
  // A call does not give the assigned value back.
  if (use.assigned && !template.endsWith(' = $value') && isRead(rewriter, use.node)) return undefined;
  const binding = bindingOf(template);
  const isSelector = template.startsWith('$this.');
  const head = template.includes('$this') ? headOf(rewriter, base) : primary('');
  if ((head.isShorted || head.isSection) && (!isSelector || binding === Binding.Binary)) return undefined;
  const signature = use.member?.type.kind === 'function' ? use.member.type.positional : [];
  const parameters = signature.slice(0, slots.size).map(({ name }) => name);
  const slot = (name: string, isReceiver: boolean): string => {
    if (name === 'this')
      return isReceiver ? head.text : `${base.receiver ? rewriter.settled(base.receiver).text : 'this'}`;
    const node = name === 'value' ? use.assigned : positional[Number(name)]?.value;
    const snippet = node ? rewriter.settled(node) : primary(parameters[Number(name)]);
    return isReceiver ? `${atLeast(Binding.Selector, snippet)}.` : snippet.text;
  };
  const all = (): string =>
    argumentList(
      rewriter,
      use.call,
      use.arguments.map(({ name, value }) => (name ? `${name}: ` : '') + rewriter.settled(value).text),
    );
  const text = rewriter.writer
    .code(template.replace(/\(\$0\)$/, use.call && count === use.arguments.length ? '($...)' : '$&'))
    .replace(
      /\(\$\.\.\.\)| = (?=\$value)|\$(this|value|\d)(\.?)/g,
      (whole: string, name?: string, dot?: string): string =>
        name ? slot(name, dot === '.') : whole === ' = ' ? assigning(rewriter, use) : all(),
    );
  if (isTearOff) return loose(`(${parameters.join(', ')}) => ${text}`);
  return { ...(isSelector ? head : {}), text, binding, type: resultOf(rewriter, idiom.gives), origin: idiom.origin };
}

/** `false` if no idiom suits. Undefined if the use stays as it is. */
export function applyIdiom(rewriter: Rewriter, use: Use): Snippet | undefined | false {
  const { writer, types } = rewriter;
  for (const [idiom, base] of candidates(rewriter, use)) {
    if (!writer.hasWeb(idiom.since ?? '0') || !holds(rewriter, use, idiom.when)) continue;
    rewriter.plan.usesLegacy = true;
    const snippet = idiom.to === undefined ? undefined : filled(rewriter, use, base, idiom, idiom.to);
    if (idiom.to !== undefined && !snippet) continue;
    TAKEN.publish({ idiom, path: rewriter.code.file.path });
    if (idiom.todo) return rewriter.todo(idiom.todo);
    const owner = classesOf(base.receiverType).find(({ name }) => idiom.old.startsWith(`${name}.`));
    if (idiom.helper && owner) writer.help(writer.type(types.typeFor(owner.thisType)), writer.code(idiom.helper));
    if (idiom.declares) writer.help('', writer.code(idiom.declares));
    if (idiom.note) writer.notes.add(idiom.note);
    return snippet;
  }
  return false;
}
