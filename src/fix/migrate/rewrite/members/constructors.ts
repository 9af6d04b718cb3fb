// The constructors of dart:html and the related libraries.
import type { ClassInfo } from '../../../../types/class-info.ts';
import type { Member } from '../../../../types/member.ts';
import { type DartType, nullable } from '../../../../types/type.ts';
import { legacyNamesOf, nativeNamesOf, sourceOf } from '../../mapping/legacy.ts';
import { PARAMETER_NAMES } from '../../mapping/names.ts';
import { atLeast, Binding, castTo, primary, type Snippet } from '../../text/snippet.ts';
import { UNNAMED, WEB } from '../../text/writer.ts';
import type { Rewriter } from '../rewriter.ts';
import { callWith, pass } from '../values/pass.ts';
import type { Use } from './uses.ts';

const SVG = 'http://www.w3.org/2000/svg';

/** What `new Audio()` and `new Option()` set, and `createElement` does not. */
const PRESETS: Readonly<Record<string, [property: string, value: string] | undefined>> = {
  AudioElement: ['preload', 'auto'],
  OptionElement: ['value', ''],
};

/** The tag that an old constructor creates, also by way of another class's. */
function tagOf(made: Member | undefined): string | undefined {
  const source = made ? sourceOf(made) : '';
  const tag = /(?:(?:createElement|_tag|\.tag)\(|document,)\s*['"]([\w-]+)['"]/.exec(source)?.[1];
  const other = tag ? undefined : made?.scope.lookup(/=>\s*(?:new )?(\w+Element)\(/.exec(source)?.[1] ?? '');
  return other?.entity === 'class' && other !== made?.owner ? tagOf(other.constructors.get('')) : tag;
}

function emptyElement({ writer }: Rewriter, use: Use, info: ClassInfo): Snippet | undefined {
  const tag = tagOf(use.member);
  const plain = [...info.constructors.values()].filter(
    ({ type }) => type.kind === 'function' && type.positional.length === 0,
  );
  const made =
    plain.find((one) => (tag ? sourceOf(one).includes(`'${tag}'`) : one.name === use.name)) ??
    plain.find(({ name }) => name === use.name);
  if (made) return primary(`${writer.nameOf(info)}${made.name && `.${made.name}`}()`);
  if (!tag) return undefined;
  const isSvg = use.member?.library.sdkName === 'svg';
  const args = (isSvg ? [SVG, tag] : [tag]).map((one) => writer.string(one)).join(', ');
  const created = primary(`${WEB}document.createElement${isSvg ? 'NS' : ''}(${args})`);
  return info.name === 'Element' ? created : castTo(created, writer.nameOf(info));
}

/** An element's arguments become assignments. */
function element(rewriter: Rewriter, use: Use, type: DartType & { kind: 'interface' }): Snippet | undefined {
  const { types, writer, code } = rewriter;
  const made = emptyElement(rewriter, use, type.info);
  if (!made || !use.member) return undefined;
  const inputType = /InputElement\(type: ['"]([\w-]+)/.exec(sourceOf(use.member))?.[1];
  const sections = inputType ? [`..type = ${writer.string(inputType)}`] : [];
  for (const [index, { name, value }] of use.arguments.entries()) {
    const old = name ?? (use.member.type.kind === 'function' ? use.member.type.positional[index]?.name : '');
    const setter = types.memberOn(type, PARAMETER_NAMES[old] ?? old, true);
    if (!setter) return undefined;
    if (value.kind === 'null') continue;
    const [plain, wanted] = [setter.member.name, rewriter.typeOf(value).nullable ? nullable(setter.type) : setter.type];
    // The old constructors skipped an argument that was null.
    const target = wanted.nullable ? `${plain}IfGiven` : plain;
    if (target !== plain)
      writer.help(
        writer.type(type),
        `set ${target}(${writer.type(wanted)} given) {\n  if (given != null) ${plain} = given;\n}`,
      );
    sections.push(`..${target} = ${atLeast(Binding.Loose, pass(rewriter, value, wanted))}`);
  }
  const [property, preset] = PRESETS[use.member.owner?.name ?? ''] ?? [];
  if (preset !== undefined && !use.arguments.some(({ name }) => name === property))
    sections.unshift(`..${property} = ${writer.string(preset)}`);
  if (use.member.owner?.name === 'SvgSvgElement') sections.push(writer.code("..setAttribute('version', '1.1')"));
  if (sections.length === 0) return made;
  const parent = code.parentOf(use.node);
  const gap =
    parent?.kind === 'cascade' && parent.target === use.node ? rewriter.between(use.node.end - 1, use.node.end) : '';
  const line = /\n[ \t]*$/.exec(gap)?.[0] ?? (sections.length > 1 ? `\n${rewriter.indentOf(use.node)}  ` : '');
  return {
    text: atLeast(Binding.Prefix, made) + sections.map((section) => line + section).join(''),
    binding: Binding.Cascade,
  };
}

function isDartObject({ types }: Rewriter, type: DartType): boolean {
  if (type.kind !== 'interface' || types.isJs(type)) return false;
  return (
    !type.info.library.sdkName ||
    type.arguments.some((one) => one.kind === 'interface' && !one.info.library.sdkName && !types.isJs(one))
  );
}

export function construction(rewriter: Rewriter, use: Use, old: ClassInfo): Snippet | undefined {
  const { types, writer } = rewriter;
  const type = types.typeFor(rewriter.facts.typeOf(use.node));
  const name = writer.type(type);
  if (old.name === 'SpeechRecognition' && use.call) {
    const made = "(globalContext['SpeechRecognition'] ?? globalContext['webkitSpeechRecognition']) as JSFunction";
    return primary(`(${writer.code(made)}).callAsConstructor<${name}>()`);
  }
  const detail = old.name === 'CustomEvent' && use.arguments.find((one) => one.name === 'detail');
  if (detail && isDartObject(rewriter, rewriter.typeOf(detail.value)))
    rewriter.todo(
      'dart:html handed this Dart object to listeners as it was. Pass it with toJSBox, and read it with toDart.',
    );
  if (use.call && type.kind === 'interface' && !name.includes(UNNAMED) && types.classFor(old)) {
    const signature = type.info.constructors.get('')?.type;
    const isElement = legacyNamesOf(old.thisType).includes('Element');
    const keyword = rewriter.textOf(use.node).startsWith('const') ? 'const ' : '';
    const made = isElement
      ? element(rewriter, use, type)
      : signature?.kind === 'function' && callWith(rewriter, use, primary(keyword + name), signature);
    if (made) return made;
  }
  const [jsName] = nativeNamesOf(old);
  const isPlain = use.call && use.name === '' && use.arguments.length <= 4 && use.arguments.every((one) => !one.name);
  if (isPlain && jsName && !types.classFor(old) && !legacyNamesOf(old.thisType).includes('Element')) {
    const args = use.arguments.map(({ value }) => pass(rewriter, value, types.anyJs).text).join(', ');
    return primary(`(globalContext[${writer.string(jsName)}] as JSFunction).callAsConstructor<${name}>(${args})`);
  }
  return rewriter.todo(
    `package:web has no such constructor of ${old.name}. Build it from the parts that ${rewriter.describe(type)} takes.`,
  );
}
