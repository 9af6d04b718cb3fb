// Sends values into the slots of a plugin's channel, and takes them out (see ../channels.ts).
import type { Expression, Span } from '../../../syntax/ast.ts';
import type { DartType } from '../../../types/type.ts';
import { DYNAMIC } from '../../../types/type.ts';
import type { Slot } from '../channels.ts';
import { channelsOf, INVOKERS, isWebSide, slotId } from '../channels.ts';
import type { Path } from '../paths.ts';
import { ELEMENT, keyed, WHOLE } from '../paths.ts';
import { WIDE } from '../shape.ts';
import type { Port } from '../summary.ts';
import { RESULT } from '../summary.ts';
import type { Use } from './calls.ts';
import type { Value } from './graph.ts';
import type { Walk } from './walk.ts';

function open(walk: Walk, slot: Slot, port: Port, { start, end }: Span): Value {
  const { graph, code } = walk;
  const content = graph.value(WIDE, { start, end });
  for (const channel of channelsOf(code.file.library)) {
    const ports: [Port, number][] = [[port, graph.indexOf(content)]];
    graph.calls.push({
      start,
      end,
      target: slotId(slot, channel),
      name: '',
      isVirtual: false,
      ports,
      bypassed: [],
    });
  }
  return content;
}

function send(walk: Walk, slot: Slot, value: Value | undefined, paths: readonly Path[], fromPath = WHOLE): void {
  if (!value || !isWebSide(walk.code.file.library)) return;
  const content = open(walk, slot, '0', value.place);
  for (const toPath of paths) walk.graph.connect(value, content, { fromPath, toPath });
}

function receive(walk: Walk, slot: Slot, into: Value, paths: readonly Path[], toPath = WHOLE): void {
  const isForOtherSide = slot !== 'code' && slot !== 'details';
  if (isForOtherSide && isWebSide(walk.code.file.library)) return;
  const content = open(walk, slot, RESULT, into.place);
  for (const fromPath of paths) walk.graph.connect(content, into, { fromPath, toPath });
}

function handledPaths({ handledMethods }: Walk): Path[] {
  return handledMethods.length === 0 ? [[ELEMENT]] : handledMethods.map((name) => [keyed(name)]);
}

function checkEncoded(walk: Walk, value: Value | undefined): void {
  if (value && isWebSide(walk.code.file.library)) walk.checkEncoded(value, value.place);
}

/** For what a function that takes a `MethodCall` returns. */
export function answerCall(walk: Walk, value: Value): void {
  send(walk, 'results', value, handledPaths(walk));
  checkEncoded(walk, value);
}

function invoke(walk: Walk, { member, span, values, key, typeArguments }: Use, result: Value): void {
  const method: Path[] = [[key ?? ELEMENT]];
  send(walk, 'arguments', values.get('1'), method);
  checkEncoded(walk, values.get('1'));
  const answer = walk.graph.value(WIDE, span);
  receive(walk, 'results', answer, method);
  walk.graph.connect(answer, result);
  const isWhole = member.name === 'invokeMethod';
  const value = isWhole ? answer : walk.graph.derive(answer, WIDE, span, { fromPath: [ELEMENT] });
  const type = typeArguments?.at(-1);
  if (type) walk.checkType({ value, type: DYNAMIC, key: `@${span.start}` }, 'as', type, span);
}

/** For a member of Flutter. */
export function useChannel(walk: Walk, use: Use, result: Value): void {
  const { member, values } = use;
  const owner = member.owner?.name ?? '';
  if (owner.endsWith('MethodChannel') && INVOKERS.includes(member.name)) invoke(walk, use, result);
  switch (`${owner}.${member.name}`) {
    case 'MethodCall.arguments':
      return receive(walk, 'arguments', result, handledPaths(walk));
    case 'PluginEventChannel.setController':
      return send(walk, 'events', values.get('0'), [WHOLE], [ELEMENT]);
    case 'EventChannel.receiveBroadcastStream':
      return receive(walk, 'events', result, [WHOLE], [ELEMENT]);
    case 'PlatformException.':
      send(walk, 'code', values.get('code'), [WHOLE]);
      return send(walk, 'details', values.get('details'), [WHOLE]);
    case 'PlatformException.code':
      return receive(walk, 'code', result, [WHOLE]);
    case 'PlatformException.details':
      return receive(walk, 'details', result, [WHOLE]);
  }
}

export function takesMethodCall(type: DartType): boolean {
  const [first] = type.kind === 'function' ? type.positional : [];
  return first?.type.kind === 'interface' && first.type.info.name === 'MethodCall';
}

/** The names that `call.method` is compared with. */
export function methodsNamed({ facts, code }: Walk, subject: Expression, names: readonly Expression[]): string[] {
  const member = facts.members.get(subject);
  if (member?.name !== 'method' || member.owner?.name !== 'MethodCall') return [];
  return names.flatMap((name) => code.file.unit.tokens.stringValue(name) ?? []);
}
