import type { TaintedSink } from '../../src/semantics/flow/tainted-sink.ts';

import type { Diagnostic, Rule, SinkFinding } from '../rule.ts';

const UNDEFINED_BECOMES_NULL: Diagnostic = {
  code: 123,
  name: 'undefined-becomes-null',
  severity: 'warning',
  impact: 'runtime',
  help: 'Leave the argument out, or set the property only when there is a value.',
  docsUrl: 'https://dart.dev/interop/js-interop/js-types#null-vs-undefined',
};

export const undefinedBecomesNull: Rule = {
  diagnostics: [UNDEFINED_BECOMES_NULL],
  checkSink({ sink, taint }: TaintedSink): SinkFinding | undefined {
    if (sink.kind !== 'external' || taint.family !== 'undefined') return undefined;
    return {
      diagnostic: UNDEFINED_BECOMES_NULL,
      message: `under Wasm undefined turns into null in Dart, so '${sink.member}' gets null here`,
    };
  },
};
