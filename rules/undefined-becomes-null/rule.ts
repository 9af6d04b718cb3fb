import type { Meeting } from '../../src/semantics/flow/meeting.ts';

import type { Diagnostic, Fault, Rule } from '../rule.ts';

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
  judgeFlow({ check, cargo }: Meeting): Fault | undefined {
    if (check.kind !== 'external' || cargo.family !== 'undefined') return undefined;
    return {
      diagnostic: UNDEFINED_BECOMES_NULL,
      message: `under Wasm undefined turns into null in Dart, so '${check.action}' gets null here`,
    };
  },
};
