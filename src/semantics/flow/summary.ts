// What one member does with values, as plain data that the cache can store. It is a small graph: places, which stand
// for expressions and variables, and edges between them. Calls join the graphs of two members at their ports.
import type { Span } from '../../syntax/ast.ts';
import type { Guess } from '../guesses.ts';
import type { Origin } from './origin.ts';
import type { Path, Selector } from './paths.ts';
import type { Form, Shape } from './shape.ts';

/** The library's path, `#`, and `Class.member` or a top-level name. A getter and its setter are one member. */
export type MemberId = string;

/** A parameter's position or name, or one of these two. */
export type Port = string;
export const RESULT: Port = '>';
export const RECEIVER: Port = '<';

/** What a followed value is. */
export interface Taint {
  /**
   * `converted` is a Dart value that was made from a JS one, so that its numbers are doubles at any depth.
   * `dart` is what a backward search looks for: a Dart value that was never converted.
   * `tracked` is whatever a rule has asked about.
   */
  family: 'js' | 'converted' | 'rejection' | 'undefined' | 'dart' | 'tracked';
  forms: Form;
  /** It lay at one key and was then copied among other entries, so no read of one key is known to get it. */
  hasLostKey?: true;
}

export interface Place extends Span {
  shape: Shape;
  /** A field: what one caller puts there, any other can get. */
  isShared?: true;
  /** Its value, and all within it, are Dart values from this decoder. */
  decodedBy?: Origin;
  /** A JS value read from a Dart field, so that its wrapper is the same each time. */
  isKept?: true;
  /** It is a typed list that Dart has just made. */
  isNewList?: true;
}

/** What lies at `fromPath` in one place comes to lie at `toPath` in another. */
export interface Edge {
  from: number;
  fromPath: Path;
  to: number;
  toPath: Path;
  /** A `write` changes an object that others hold too. A `view` shares what it holds with its origin. */
  kind: 'copy' | 'write' | 'view';
  /** The entry that is overwritten on the way. */
  without?: Selector;
}

/** The type that a sink asks for. */
export interface TargetType {
  shape: Shape;
  spelled: string;
  takesNull?: boolean;
  /** Set for a type variable: the class or member that declares it, and its position there. */
  variable?: { owner: MemberId; index: number };
}

export interface CallSite extends Span {
  target: MemberId;
  /** How the trace names it. */
  name: string;
  isVirtual: boolean;
  ports: [Port, number][];
  /** The ports that the callee's signature already accounts for, through which nothing need enter it. */
  bypassed: Port[];
  /** Those of a generic function, or of a constructor's class. */
  typeArguments?: TargetType[];
}

export interface Source {
  place: number;
  path: Path;
  taint: Taint;
  origin: Origin;
}

export type SinkKind =
  | 'is'
  | 'as'
  /** A member is used through `dynamic`. */
  | 'use'
  | 'equals'
  /** Its hash code, or its identity, stands for it. */
  | 'identity'
  | 'parse'
  /** It becomes a part of a text. */
  | 'print'
  /** It is handed to a codec, which goes by the run-time type. */
  | 'encode'
  /** It is passed to JavaScript. */
  | 'external'
  /** JavaScript fills its `toJS`. */
  | 'filled';

/** Code that behaves differently according to the value in a place. */
export interface Sink extends Span {
  kind: SinkKind;
  place: number;
  /** The static type of the value. */
  from: string;
  to?: TargetType;
  /** The member or operator that is used, or for `identity` and `equals` its class. A channel's codec has none. */
  member?: string;
  /**
   * For `equals` in a look-up, the side that holds the value. For `print`, that the text is a URL, or prose. For `encode`, that
   * the text is decoded at once, as a way to copy.
   */
  role?: 'key' | 'collection' | 'url' | 'prose' | 'copy';
  /** Equal for the sinks of one expression in a member. */
  subject: string;
  /** Why the code is taken to provide for a double, or for a JS value. */
  ifDouble?: Guess;
  ifJs?: Guess;
}

export interface Summary {
  id: MemberId;
  /** Which of the library's files the spans are in. */
  file: number;
  ports: [Port, number][];
  places: Place[];
  edges: Edge[];
  calls: CallSite[];
  sources: Source[];
  sinks: Sink[];
  /** Those that cut a value off in this member. */
  guesses?: Guess[];
}

/** Whether the sink asks where its value comes from, rather than waiting for a followed value to reach it. */
export function searchesBackward({ kind, to }: Sink): boolean {
  return kind === 'filled' || (kind === 'as' && to !== undefined && to.shape.js !== 0 && !to.shape.isWide);
}

export function startsFlow({ sources, sinks }: Summary): boolean {
  return sources.length > 0 || sinks.some(searchesBackward);
}
