import type { Span } from '../../syntax/ast.ts';

export type MisfitKind =
  | 'name'
  | 'member'
  | 'constructor'
  | 'arguments'
  | 'assignability'
  | 'nullable'
  | 'await'
  | 'override'
  | 'constant'
  | 'declaration';

/** Code that does not compile, because it does not fit the declarations that it uses. */
export interface Misfit {
  kind: MisfitKind;
  /** Tokens of the file that was checked. */
  place: Span;
  /** What is wrong, as a clause without a full stop. */
  message: string;
}

export function tokenAt(index: number): Span {
  return { start: index, end: index + 1 };
}
