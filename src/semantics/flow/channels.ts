// A plugin's web side and its callers meet in no member, but in a channel that they both name. Each kind of message
// on a channel has a slot: a made-up field that the web side writes and the other side reads.
import { Token } from '../../../wasm-runtime/token.ts';
import type { Library } from '../../program/library.ts';
import type { Tokens } from '../../syntax/tokens.ts';
import { WIDE } from './shape.ts';
import type { MemberId, Summary } from './summary.ts';
import { RESULT } from './summary.ts';

interface Readers {
  /** A library that reads the slot has one of these words, */
  libraryWords: readonly string[];
  /** and the member that does so has one of these. */
  memberWords: readonly string[];
}

export const INVOKERS: readonly string[] = ['invokeMethod', 'invokeListMethod', 'invokeMapMethod'];

export const SLOTS = {
  results: { libraryWords: INVOKERS, memberWords: INVOKERS },
  arguments: { libraryWords: ['MethodCall', 'setMethodCallHandler'], memberWords: ['arguments'] },
  events: { libraryWords: ['receiveBroadcastStream'], memberWords: ['receiveBroadcastStream'] },
  code: { libraryWords: ['PlatformException'], memberWords: ['code'] },
  details: { libraryWords: ['PlatformException'], memberWords: ['details'] },
} as const satisfies Record<string, Readers>;

export type Slot = keyof typeof SLOTS;

const CHANNEL_CLASSES = ['MethodChannel', 'OptionalMethodChannel', 'EventChannel', 'PluginEventChannel'];

/** The string at a token, or the one that its name is given in the same file. */
function stringAt(tokens: Tokens, at: number): string | undefined {
  const definition =
    tokens.kinds[at] === Token.Identifier
      ? tokens.findWord(tokens.lexeme(at)).find((one) => tokens.kinds[one + 1] === Token.Equal)
      : undefined;
  const start = definition === undefined ? at : definition + 2;
  return tokens.stringValue({ start, end: start + 1 });
}

/** The names of the channels that a library creates. Its package stands for those that it gets from elsewhere. */
export function channelsOf(library: Library): string[] {
  const names = library.files.flatMap(({ unit: { tokens } }) =>
    CHANNEL_CLASSES.flatMap((word) => tokens.findWord(word)).flatMap((at) => {
      const opening = tokens.kinds.indexOf(Token.OpenParen, at);
      const isCreated = opening === at + 1 || tokens.kinds[at + 1] === Token.Less;
      return (isCreated ? stringAt(tokens, opening + 1) : undefined) ?? [];
    }),
  );
  return [...new Set([...names, `package:${library.package?.name ?? ''}`])];
}

export function isWebSide({ files }: Library): boolean {
  return files[0].summary.directives.some(({ uri }) =>
    /^(dart:js_interop|package:(web|flutter_web_plugins)\/)/.test(uri),
  );
}

export function slotId(slot: Slot, channel: string): MemberId {
  return `@${slot} ${channel}`;
}

export function parseSlot(id: MemberId): { slot: Slot; channel: string } | undefined {
  if (id[0] !== '@') return undefined;
  const space = id.indexOf(' ');
  return { slot: id.slice(1, space) as Slot, channel: id.slice(space + 1) };
}

export function slotSummary(id: MemberId): Summary {
  return {
    id,
    file: -1,
    ports: [
      ['0', 0],
      [RESULT, 0],
    ],
    places: [{ start: 0, end: 0, shape: WIDE, isShared: true }],
    edges: [],
    calls: [],
    sources: [],
    sinks: [],
  };
}
