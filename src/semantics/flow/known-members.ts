// What the SDK, Flutter and package:stream_channel do with a value, where a member's signature does not tell.
// A generic member needs no entry: what goes in as a `T` comes out as a `T` (summarize/signature-flows.ts).
import type { Member } from '../../types/member.ts';
import { annotationsOf } from '../interop/annotations.ts';
import { isOpaque } from './member-ids.ts';
import type { Origin } from './origin.ts';
import type { Path } from './paths.ts';
import { argument, ELEMENT, ENCODED, INTERPOLATED, KEY, PRINTED, SENT } from './paths.ts';
import type { Edge, Port, SinkKind } from './summary.ts';
import { RECEIVER, RESULT } from './summary.ts';

export type End = readonly [port: Port, ...path: Path];

export interface KnownMember {
  /** These replace the flows of the signature. */
  flows?: readonly (readonly [from: End, to: End, kind?: Edge['kind']])[];
  /** A sink of what lies at one end. A test or cast is for the type of the result's elements. */
  sinks?: readonly [kind: SinkKind, end: End];
  /** The result is made of Dart values, unless an argument of this name is passed. */
  decodes?: { origin: Origin; unless: Port };
  /** It goes by the identity of its first argument. */
  goesByIdentity?: true;
}

const castsElements = (from: Port, kind: 'is' | 'as' = 'as'): KnownMember => ({
  flows: [
    [
      [from, ELEMENT],
      [RESULT, ELEMENT],
    ],
    [
      [from, KEY],
      [RESULT, KEY],
    ],
  ],
  sinks: [kind, [from, ELEMENT]],
});

const ENCODES_JSON: KnownMember = { flows: [[['0'], [RESULT, ENCODED]]], sinks: ['encode', ['0']] };
const DECODES_JSON: KnownMember = {
  flows: [[['0', ENCODED], [RESULT]]],
  decodes: { origin: { kind: 'sdk', name: 'jsonDecode', isCall: true }, unless: 'reviver' },
};
const PARSES_INT: KnownMember = { sinks: ['parse', ['0', PRINTED]] };
const KEEPS_TEXT: KnownMember = {
  flows: [PRINTED, INTERPOLATED].map((part) => [
    [RECEIVER, part],
    [RESULT, part],
  ]),
};
const view = (from: End, to: End): [End, End, 'view'] => [from, to, 'view'];
const MAKES_CHANNEL: KnownMember = {
  flows: [view(['0', ELEMENT], [RESULT, ELEMENT]), view(['1', ELEMENT], [RESULT, SENT])],
};

/** By `Class.member`, or by `.member` for any class. */
const OF_THE_SDK: ReadonlyMap<string, KnownMember> = new Map([
  ['.cast', castsElements(RECEIVER)],
  ['.whereType', castsElements(RECEIVER, 'is')],
  ['.castFrom', castsElements('0')],
  ...['List', 'Set', 'Map', 'LinkedHashMap', 'HashMap', 'Queue'].flatMap((name): [string, KnownMember][] => [
    [`${name}.from`, castsElements('0')],
    [`${name}.unmodifiable`, castsElements('0')],
  ]),
  ['.toString', { flows: [[[RECEIVER], [RESULT, PRINTED]]] }],
  ...['toLowerCase', 'toUpperCase', 'trim'].map((name): [string, KnownMember] => [`String.${name}`, KEEPS_TEXT]),
  [
    'num.clamp',
    {
      flows: [
        [[RECEIVER], [RESULT]],
        [['0'], [RESULT]],
        [['1'], [RESULT]],
      ],
    },
  ],
  ...['identityHashCode', 'Expando.[]', 'WeakReference.', 'Finalizer.attach'].map((name): [string, KnownMember] => [
    name,
    { goesByIdentity: true },
  ]),
  ['int.parse', PARSES_INT],
  ['int.tryParse', PARSES_INT],

  ['jsonEncode', ENCODES_JSON],
  ['JsonCodec.encode', ENCODES_JSON],
  ['JsonEncoder.convert', ENCODES_JSON],
  ['jsonDecode', DECODES_JSON],
  ['JsonCodec.decode', DECODES_JSON],
  ['Stream.pipe', { flows: [[[RECEIVER, ELEMENT], ['0', ELEMENT], 'write']] }],
  // A transformer holds what goes in by its first type argument, and what comes out by its last.
  [
    'Stream.transform',
    {
      flows: [
        [[RECEIVER, ELEMENT], ['0', KEY], 'write'],
        [
          ['0', ELEMENT],
          [RESULT, ELEMENT],
        ],
      ],
    },
  ],
  [
    'StreamTransformer.fromHandlers',
    {
      flows: [
        [[RESULT, KEY], ['handleData', argument('0')], 'write'],
        [
          ['handleData', argument('1'), ELEMENT],
          [RESULT, ELEMENT],
        ],
      ],
    },
  ],
  [
    'MethodCall.arguments',
    { decodes: { origin: { kind: 'sdk', name: 'MethodCall.arguments', isCall: false }, unless: '' } },
  ],
] satisfies [string, KnownMember][]);

/** A channel has two directions, and the two ends of a controller cross them. */
const OF_STREAM_CHANNEL: ReadonlyMap<string, KnownMember> = new Map([
  ['.stream', { flows: [view([RECEIVER, ELEMENT], [RESULT, ELEMENT])] }],
  ['.sink', { flows: [view([RECEIVER, SENT], [RESULT, ELEMENT])] }],
  ['.foreign', { flows: [view([RECEIVER, ELEMENT], [RESULT, ELEMENT]), view([RECEIVER, SENT], [RESULT, SENT])] }],
  ['.local', { flows: [view([RECEIVER, ELEMENT], [RESULT, SENT]), view([RECEIVER, SENT], [RESULT, ELEMENT])] }],
  ['.cast', castsElements(RECEIVER)],
  ['StreamChannel.', MAKES_CHANNEL],
  ['StreamChannel.withGuarantees', MAKES_CHANNEL],
  ['StreamChannel.withCloseGuarantee', MAKES_CHANNEL],
] satisfies [string, KnownMember][]);

export function knownMember({ owner, name, library }: Member): KnownMember | undefined {
  const table = isOpaque(library) ? OF_THE_SDK : library.package?.name === 'stream_channel' && OF_STREAM_CHANNEL;
  if (!table) return undefined;
  return owner ? (table.get(`${owner.name}.${name}`) ?? table.get(`.${name}`)) : table.get(name);
}

/** What a member of the SDK's collections does besides handing values on, which its signature tells. */
enum Effect {
  /** It changes the collection. */
  Writes = 1,
  /** Its first argument is a key or an index. */
  TakesKey = 2,
  /** It compares its argument, which may be any object, with the collection's own keys or elements. */
  LooksUp = 4,
}

const BYTE_SETTERS = ['Int', 'Uint', 'Float'].flatMap((kind) => [8, 16, 32, 64].map((bits) => `set${kind}${bits}`));

const COLLECTION_EFFECTS: ReadonlyMap<string, Effect> = new Map([
  ...[
    ...'add addAll addEntries addFirst addLast insert insertAll setAll setRange fillRange replaceRange'.split(' '),
    ...'clear removeAll removeAt removeFirst removeLast removeRange removeWhere retainAll retainWhere'.split(' '),
    ...'sort shuffle update updateAll'.split(' '),
    ...BYTE_SETTERS,
  ].map((name): [string, Effect] => [name, Effect.Writes]),
  ['[]=', Effect.Writes | Effect.TakesKey],
  ['putIfAbsent', Effect.Writes | Effect.TakesKey],
  ['remove', Effect.Writes | Effect.TakesKey | Effect.LooksUp],
  ['[]', Effect.TakesKey | Effect.LooksUp],
  ['elementAt', Effect.TakesKey],
  ['contains', Effect.LooksUp],
  ['containsKey', Effect.LooksUp],
  ['lookup', Effect.LooksUp],
]);

function hasEffect(name: string, effect: Effect): boolean {
  return ((COLLECTION_EFFECTS.get(name) ?? 0) & effect) !== 0;
}

/** By name, as the collection may be held as `dynamic`. */
export function writesToCollection(name: string): boolean {
  return hasEffect(name, Effect.Writes);
}

export function takesKey({ name }: Member): boolean {
  return hasEffect(name, Effect.TakesKey);
}

export function looksUp({ name, library }: Member): boolean {
  return library.sdkName === 'core' && hasEffect(name, Effect.LooksUp);
}

/** The browser's methods that fill a typed array, with its position among their arguments. */
const FILLED_ARGUMENTS: ReadonlyMap<string, number> = new Map([
  ['getRandomValues', 0],
  ['getByteFrequencyData', 0],
  ['getByteTimeDomainData', 0],
  ['getFloatFrequencyData', 0],
  ['getFloatTimeDomainData', 0],
  ['copyFromChannel', 0],
  ['copyTo', 0],
  ['encodeInto', 1],
  ['getBufferSubData', 2],
  ['readPixels', 6],
]);

export function filledArgumentOf(external: Member): number | undefined {
  return FILLED_ARGUMENTS.get(annotationsOf(external).jsName?.split('.').at(-1) || external.name);
}
