import type { Meeting } from '../../src/semantics/flow/meeting.ts';
import { Form } from '../../src/semantics/flow/shape.ts';
import type { Diagnostic, Fault, Rule } from '../rule.ts';

const DARTIFIED_DATE: Diagnostic = {
  code: 122,
  name: 'dartified-date',
  severity: 'warning',
  impact: 'runtime',
  help: 'Read the JS date with getTime(), and build the DateTime from that.',
  docsUrl: 'https://dart.dev/interop/js-interop/js-types#conversions',
};

export const dartifiedDate: Rule = {
  diagnostics: [DARTIFIED_DATE],
  judgeFlow({ check, wanted, cargo, isLocal }: Meeting): Fault | undefined {
    if (cargo.family !== 'converted' || !(cargo.forms & Form.Date) || wanted?.shape.dart !== Form.Date)
      return undefined;
    // Far from the source, a test for dates is mostly there for the values of other callers.
    if (check.allowsJs || check.to?.variable || (check.kind !== 'as' && (check.kind !== 'is' || !isLocal)))
      return undefined;
    const outcome = check.kind === 'is' ? 'this test for DateTime never passes' : 'this cast to DateTime throws';
    return {
      diagnostic: DARTIFIED_DATE,
      message: `under Wasm dartify() leaves a Date a JS value, so ${outcome}`,
      types: [check.from, wanted.spelled],
    };
  },
};
