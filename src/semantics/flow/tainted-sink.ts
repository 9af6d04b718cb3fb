import type { SourceFile } from '../../program/library.ts';
import type { Origin } from './origin.ts';
import type { Sink, Taint, TargetType } from './summary.ts';
import type { Step } from './trace.ts';

/** A followed value at a sink. Whether that is a fault is for a rule to say. */
export interface TaintedSink {
  /** Where the sink is. */
  file: SourceFile;
  sink: Omit<Sink, 'kind'> & { kind: Sink['kind'] | 'escape' };
  /** Equal for the sinks of one expression, and for the escapes of one source. */
  subject: string;
  /** What the sink tests or casts for. If it names a type variable, one of the types that the variable is given. */
  targetType: TargetType | undefined;
  taint: Taint;
  origin: Origin;
  /** The source and the sink lie in one member. */
  isLocal: boolean;
  /** They lie in one package. */
  isInSourcePackage?: boolean;
  /** The value was taken out of the source, as an entry is out of a map. */
  isPartOfSource?: boolean;
  /** The value has lain in a Dart field, and so keeps its wrapper. */
  isKept?: boolean;
  /** From the source to the sink. */
  trace(): Step[];
}
