// What a member's code needs in order to compile. Inference only notes these; `src/semantics/fit` judges them.

import type { Call, Identifier, Node, Property, Span } from '../../syntax/ast.ts';
import type { ClassInfo } from '../class-info.ts';
import type { DartType, FunctionType } from '../type.ts';
import type { FactMap } from './pending.ts';

export type Role =
  | 'argument'
  | 'assignment'
  | 'return'
  | 'yield'
  | 'condition'
  | 'element'
  | 'spread'
  | 'iterable'
  | 'pattern'
  | 'throw';

/** A value that must be assignable to a type. If the value is `dynamic`, this is an implicit cast. */
export interface Expectation {
  /** Usually the value. For a loop variable, a spread's elements or a compound assignment, what stands for it. */
  node: Node;
  actual: DartType;
  expected: DartType;
  role: Role;
}

/** A name that found nothing. It may still exist in code that we could not read. */
export type Miss = { place: Span; name: string } & (
  | { kind: 'name'; prefix: string /** The `this` that was searched too. */; receiver: DartType | undefined }
  /** `nullable` means that the member exists, but the receiver may be null. */
  | { kind: 'member' | 'nullable' | 'super'; receiver: DartType; isSetter: boolean }
  | { kind: 'static' | 'constructor'; owner: ClassInfo; isSetter: boolean }
  /** A variable or accessor outside any class that lacks the half which is used. */
  | { kind: 'accessor'; isSetter: boolean }
  /** A typedef that is used as a class, and stands for none. */
  | { kind: 'class' }
);

/** A call of something whose signature is known. */
export interface Invocation {
  node: Call;
  /** With its type arguments filled in, unless their number is wrong. */
  signature: FunctionType;
  generic: FunctionType;
}

/** A way out of a function with a declared result that gives no value, or a value where none is taken. */
export interface BadExit {
  place: Span;
  kind: 'end' | 'bare return' | 'value' | 'void value';
  returns: DartType;
}

export class Demands {
  readonly expectations: Expectation[] = [];
  readonly misses: Miss[] = [];
  readonly invocations: Invocation[] = [];
  readonly badExits: BadExit[] = [];
  /** The reads of a local variable that is not definitely assigned. */
  readonly unassignedReads: (Identifier | Property)[] = [];

  constructor(private readonly implicitCasts: FactMap<Node, DartType>) {}

  expect(node: Node, actual: DartType, expected: DartType, role: Role): void {
    if (actual === expected || expected.kind === 'hole') return;
    this.expectations.push({ node, actual, expected, role });
    if (actual.kind === 'dynamic') this.implicitCasts.set(node, expected);
  }
}
