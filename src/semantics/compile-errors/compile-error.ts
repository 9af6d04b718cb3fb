import type { Span } from '../../syntax/ast.ts';

export type CompileErrorKind =
  | 'name'
  | 'member'
  | 'constructor'
  | 'arguments'
  | 'assignability'
  | 'nullable'
  | 'await'
  | 'override'
  | 'constant'
  | 'void'
  | 'exhaustiveness'
  | 'supertype'
  | 'declaration';

/** Code that does not compile, because it does not fit the declarations that it uses. */
export interface CompileError {
  kind: CompileErrorKind;
  /** Tokens of the file that was checked. */
  place: Span;
  /** What is wrong, as a clause without a full stop. */
  message: string;
  /** It is a constant that fails with a value which only Wasm's environment gives, so no other tool reports it. */
  restsOnEnvironment?: boolean;
}

export function tokenAt(index: number): Span {
  return { start: index, end: index + 1 };
}
