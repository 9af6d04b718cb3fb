// What a source is, as data. It is put into words only for a message.

export type Origin =
  /** A value of a static type, such as a `JSString` that is about to lose that type. */
  | { kind: 'typed'; type: string }
  /** What a member of the SDK or Flutter gives. */
  | { kind: 'sdk'; name: string; isCall: boolean }
  | { kind: 'external'; name: string }
  | { kind: 'callbackParameter' | 'rejection' | 'newList' | 'unknownCaller' };

export const DARTIFY: Origin = { kind: 'sdk', name: 'dartify', isCall: true };

export function isDartify(origin: Origin): boolean {
  return origin.kind === 'sdk' && origin.name === 'dartify';
}

/** Whether it names what gave the value, and not the value itself. */
export function isMemberOrigin({ kind }: Origin): boolean {
  return kind === 'sdk' || kind === 'external';
}

/** A noun phrase, such as "a 'JSString'" or "dartify()". */
export function describeOrigin(origin: Origin): string {
  switch (origin.kind) {
    case 'typed':
      return `${/^[aeio]/i.test(origin.type) ? 'an' : 'a'} '${origin.type}'`;
    case 'sdk':
      return origin.isCall ? `${origin.name}()` : origin.name;
    case 'external':
      return `'${origin.name}'`;
    case 'callbackParameter':
      return "a callback's parameter";
    case 'rejection':
      return 'a rejected promise';
    case 'newList':
      return 'a list made in Dart';
    case 'unknownCaller':
      return "a caller's value";
  }
}
