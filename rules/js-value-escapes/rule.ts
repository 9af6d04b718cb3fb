import type { Meeting } from '../../src/semantics/flow/meeting.ts';
import { Form } from '../../src/semantics/flow/shape.ts';
import type { Diagnostic, Fault, Rule } from '../rule.ts';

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
  judgeFlow({ check, cargo, source }: Meeting): Fault | undefined {
    if (check.kind !== 'escape' || isHandle(cargo.forms)) return undefined;
    const message = `'${check.action}' hands out ${source} as Object or dynamic: under dart2js its callers can use that as a Dart value, under Wasm they cannot`;
    return { diagnostic: JS_VALUE_ESCAPES, message };
  },
};
