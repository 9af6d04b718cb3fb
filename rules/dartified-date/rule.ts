import { Form } from '../../src/semantics/flow/shape.ts';
import type { TaintedSink } from '../../src/semantics/flow/tainted-sink.ts';
import type { Diagnostic, Rule, SinkFinding } from '../rule.ts';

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
  checkSink({ sink, targetType, taint, isLocal }: TaintedSink): SinkFinding | undefined {
    if (taint.family !== 'converted' || !(taint.forms & Form.Date) || targetType?.shape.dart !== Form.Date)
      return undefined;
    if (sink.to?.variable || (sink.kind !== 'as' && sink.kind !== 'is')) return undefined;
    const outcome = sink.kind === 'is' ? 'this test for DateTime never passes' : 'this cast to DateTime throws';
    return {
      diagnostic: DARTIFIED_DATE,
      message: `under Wasm dartify() leaves a Date a JS value, so ${outcome}`,
      types: [sink.from, targetType.spelled],
      quietedBy: sink.ifJs ?? (sink.kind === 'is' && !isLocal && 'test-for-other-callers'),
    };
  },
};
