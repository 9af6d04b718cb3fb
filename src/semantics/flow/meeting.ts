import type { SourceFile } from '../../program/library.ts';
import type { Fact } from './search.ts';
import type { Cargo, Check, Wanted } from './summary.ts';
import type { Step } from './trace.ts';

/** A followed value at a check. Whether that is a fault is for a rule to say. */
export interface Meeting {
  /** Where the check is. */
  file: SourceFile;
  check: Omit<Check, 'kind'> & { kind: Check['kind'] | 'escape' };
  /** Equal for the checks of one expression, and for the escapes of one source. */
  subject: string;
  /** What the check asks for. If it names a type variable, one of the types that the variable is given. */
  wanted: Wanted | undefined;
  cargo: Cargo;
  /** A noun phrase for the source, such as "a 'JSString'" or "dartify()". */
  source: string;
  /** The source and the check lie in one member. */
  isLocal: boolean;
  /** The value has lain in a Dart field, and so keeps its wrapper. */
  isKept?: boolean;
  /** From the source to the check. */
  trace(): Step[];
}

/** A meeting, and the last fact of the search that led to it. */
export type Met = [fact: Fact, meeting: Meeting];
