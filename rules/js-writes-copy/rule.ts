import type { Meeting } from '../../src/semantics/flow/meeting.ts';
import type { Diagnostic, Fault, Rule } from '../rule.ts';

const JS_WRITES_COPY: Diagnostic = {
  code: 118,
  name: 'js-writes-copy',
  severity: 'warning',
  impact: 'runtime',
  help: 'Keep the result of toJS in a variable, pass that, and read it back with toDart.',
  docsUrl: 'https://dart.dev/interop/js-interop/js-types#conversions',
};

export const jsWritesCopy: Rule = {
  diagnostics: [JS_WRITES_COPY],
  judgeFlow({ check, cargo }: Meeting): Fault | undefined {
    if (check.kind !== 'filled' || cargo.family !== 'dart') return undefined;
    return {
      diagnostic: JS_WRITES_COPY,
      message: 'under Wasm toJS copies this list, so JavaScript fills the copy and the list stays as it was',
    };
  },
};
