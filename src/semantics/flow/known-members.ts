// What the SDK, Flutter and package:stream_channel do with a value, where a member's signature does not tell.
// A generic member needs no entry: what goes in as a `T` comes out as a `T` (summarize/signature-flows.ts).
import type { Member } from '../../types/member.ts';
import { isOpaque } from './member-ids.ts';
import type { Path } from './paths.ts';
import { argument, ELEMENT, ENCODED, KEY, PRINTED, SENT } from './paths.ts';
import type { CheckKind, Edge, Port } from './summary.ts';
import { RECEIVER, RESULT } from './summary.ts';

export type End = readonly [port: Port, ...path: Path];

export interface KnownMember {
  /** These replace the flows of the signature. */
  flows?: readonly (readonly [from: End, to: End, kind?: Edge['kind']])[];
  /** A check of what lies at one end. A test or cast is for the type of the result's elements. */
  checks?: readonly [kind: CheckKind, end: End];
  /** The result is made of Dart values, unless an argument of this name is passed. */
  decodes?: { as: string; unless: Port };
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
  checks: [kind, [from, ELEMENT]],
});

const ENCODES_JSON: KnownMember = { flows: [[['0'], [RESULT, ENCODED]]], checks: ['encode', ['0']] };
const DECODES_JSON: KnownMember = {
  flows: [[['0', ENCODED], [RESULT]]],
  decodes: { as: 'jsonDecode()', unless: 'reviver' },
};
const PARSES_INT: KnownMember = { checks: ['parse', ['0', PRINTED]] };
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
  ['MethodCall.arguments', { decodes: { as: 'MethodCall.arguments', unless: '' } }],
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

/** The browser's methods that fill a typed array, with its position among their arguments. */
export const FILLED_ARGUMENTS: ReadonlyMap<string, number> = new Map([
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
