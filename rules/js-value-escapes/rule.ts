import { describeOrigin } from '../../src/semantics/flow/origin.ts';
import { Form } from '../../src/semantics/flow/shape.ts';
import type { TaintedSink } from '../../src/semantics/flow/tainted-sink.ts';
import type { Diagnostic, Rule, SinkFinding } from '../rule.ts';

const JS_VALUE_ESCAPES: Diagnostic = {
  code: 121,
  name: 'js-value-escapes',
  severity: 'warning',
  impact: 'runtime',
  help: 'Convert the value with toDart or dartify() before it leaves, or declare its JS type.',
  docsUrl: 'https://dart.dev/interop/js-interop/js-types#conversions',
};

/** An object or a function, or what is left once the code has picked out the strings. Callers can only hand it back. */
function isHandle(forms: Form): boolean {
  return !(forms & Form.Text) && (forms & (Form.Other | Form.Function)) !== 0;
}

export const jsValueEscapes: Rule = {
  diagnostics: [JS_VALUE_ESCAPES],
  checkSink({ sink, taint, origin }: TaintedSink): SinkFinding | undefined {
    if (sink.kind !== 'escape') return undefined;
    const message = `'${sink.member}' hands out ${describeOrigin(origin)} as Object or dynamic: under dart2js its callers can use that as a Dart value, under Wasm they cannot`;
    return {
      diagnostic: JS_VALUE_ESCAPES,
      message,
      quietedBy: sink.ifJs ?? (isHandle(taint.forms) && 'opaque-handle'),
    };
  },
};
