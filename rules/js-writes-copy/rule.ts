import type { TaintedSink } from '../../src/semantics/flow/tainted-sink.ts';
import { type Named, onName } from '../match.ts';
import type { CodeContext, Diagnostic, Rule, SinkFinding } from '../rule.ts';
import { isFilledByJavaScript } from './output-buffers.ts';

const JS_WRITES_COPY: Diagnostic = {
  code: 118,
  name: 'js-writes-copy',
  severity: 'warning',
  impact: 'runtime',
  help: 'Keep the result of toJS in a variable, pass that, and read it back with toDart.',
  docsUrl: 'https://dart.dev/interop/js-interop/js-types#conversions',
};

const MESSAGE = 'under Wasm toJS copies this list, so JavaScript fills the copy and the list stays as it was';

function checkConversion(context: CodeContext, node: Named): void {
  if (node.kind === 'property' && isFilledByJavaScript(context, node))
    context.report(JS_WRITES_COPY, node, { message: MESSAGE });
}

export const jsWritesCopy: Rule = {
  diagnostics: [JS_WRITES_COPY],
  matchers: [onName(['toJS'], checkConversion)],
  checkSink({ sink, taint }: TaintedSink): SinkFinding | undefined {
    if (sink.kind !== 'filled' || taint.family !== 'dart') return undefined;
    return { diagnostic: JS_WRITES_COPY, message: MESSAGE };
  },
};
