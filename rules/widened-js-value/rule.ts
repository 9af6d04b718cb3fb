import { describeOrigin, isDartify, isMemberOrigin } from '../../src/semantics/flow/origin.ts';
import { ELEMENT } from '../../src/semantics/flow/paths.ts';
import { Form, shapeAt } from '../../src/semantics/flow/shape.ts';
import type { TargetType } from '../../src/semantics/flow/summary.ts';
import type { TaintedSink } from '../../src/semantics/flow/tainted-sink.ts';
import type { Occurrence } from '../../src/semantics/flow/track.ts';
import { counterpartOf } from '../../src/semantics/interop/counterparts.ts';
import { isInteropType } from '../../src/semantics/interop/js-types.ts';
import { TYPE_ERROR } from '../../src/semantics/reach/handlers.ts';
import type { Diagnostic, Rule, SinkFinding } from '../rule.ts';

const WIDENED_JS_VALUE: Diagnostic = {
  code: 111,
  name: 'widened-js-value',
  severity: 'warning',
  impact: 'runtime',
  help: 'Keep the value typed as a JS type, test it with isA<T>(), and convert it with toDart or dartify().',
  docsUrl: 'https://dart.dev/interop/js-interop/js-types#compatibility-type-sinks-and-casts',
};

/** What a `JSObject` can be too, which a cast shows the code to know. */
const SPECIAL_OBJECTS: Form = Form.List | Form.Bytes | Form.Function;
/** The JS values that dart2js takes for Dart ones, and that its codecs can therefore encode. */
const SHARED: Form = Form.Text | Form.Number | Form.Bool | Form.List | Form.Bytes;

const USES: ReadonlyMap<string | undefined, string> = new Map([
  ['call', 'calling it'],
  ['[]', 'indexing it'],
]);

type Fault = Omit<SinkFinding, 'diagnostic'>;

function isJsValue({ code, node, path }: Occurrence): boolean {
  return path.length === 0 && isInteropType(code.facts.typeOf(node));
}

/** A Dart value that dart2js takes for a JS one. */
function isDartValue({ code, node, path }: Occurrence): boolean {
  const type = code.facts.typeOf(node);
  return path.length === 0 && !type.nullable && counterpartOf(type) !== undefined;
}

function takenForDart({ sink, taint, origin, isLocal }: TaintedSink, to: TargetType): Fault | undefined {
  // Under dart2js a JS array is a list of anything, and so no `List<String>`.
  const isTypedList = shapeAt(to.shape, [ELEMENT])?.isWide === undefined;
  const coincides = (taint.forms & to.shape.dart & (SHARED | Form.Function) & ~(isTypedList ? Form.List : 0)) !== 0;
  const holding = `this '${sink.from}' holds ${describeOrigin(origin)}, so under Wasm`;
  if (sink.kind === 'is')
    return coincides
      ? { message: `${holding} the test for '${to.spelled}' never passes`, quietedBy: sink.ifJs }
      : undefined;
  const isAnyObject = origin.kind === 'typed' && origin.type === 'JSObject';
  const passesInJs = coincides || (isAnyObject && to.shape.dart & SPECIAL_OBJECTS);
  return {
    message: `${holding} the cast to '${to.spelled}' throws`,
    throwsFor:
      coincides && !to.takesNull && !sink.to?.variable && !sink.ifJs
        ? { error: TYPE_ERROR, isWrong: isJsValue }
        : undefined,
    quietedBy: !passesInJs && !(isLocal && !sink.to?.variable) && 'fails-in-both',
  };
}

function ofJsValue(tainted: TaintedSink): Fault | undefined {
  const { sink, targetType, taint, origin } = tainted;
  const source = describeOrigin(origin);
  switch (sink.kind) {
    case 'is':
    case 'as':
      return targetType?.shape.dart && !targetType.shape.js ? takenForDart(tainted, targetType) : undefined;
    case 'use':
      return {
        message: `this 'dynamic' holds ${source}, so under Wasm ${USES.get(sink.member) ?? `'${sink.member}'`} throws NoSuchMethodError`,
        help: 'Give the value an interop type that declares the member, or use dart:js_interop_unsafe.',
      };
    case 'encode':
      return taint.forms & SHARED
        ? {
            message: `this value holds ${source}, which under Wasm is no Dart value, so ${sink.member ?? "the channel's codec"} throws`,
            help: 'Convert the value with toDart or dartify() first.',
          }
        : undefined;
    default:
      return undefined;
  }
}

function ofRejection({ sink, targetType }: TaintedSink): Fault | undefined {
  if (sink.kind !== 'as' || !targetType || targetType.shape.js || !(targetType.shape.dart & SHARED)) return undefined;
  return {
    message: `a JS promise rejects with a JS value, so under Wasm this cast to '${targetType.spelled}' throws`,
    help: 'Use toString(), or cast the error to its JS type and convert it with toDart.',
  };
}

function ofDartValue({ sink, targetType, taint, origin, isLocal }: TaintedSink): Fault | undefined {
  if (sink.kind !== 'as' || !targetType) return undefined;
  const takesAny = (targetType.shape.js & Form.Text) !== 0 && (targetType.shape.js & Form.Other) !== 0;
  // An instance of a class means nothing to JavaScript, so one that comes from afar is on a way that is not taken.
  const passesInJs = taint.forms & (takesAny ? SHARED | Form.Map | Form.Function : targetType.shape.js & SHARED);
  // `dartify()` leaves most JS objects as they are.
  if (!passesInJs && isDartify(origin)) return undefined;
  const content = `${isMemberOrigin(origin) ? 'a Dart value from ' : ''}${describeOrigin(origin)}`;
  return {
    message: `this '${sink.from}' holds ${content}, so under Wasm the cast to '${targetType.spelled}' throws`,
    help: 'Convert the value with toJS or jsify() instead of casting it.',
    throwsFor: passesInJs && !sink.to?.variable && !sink.ifJs ? { error: TYPE_ERROR, isWrong: isDartValue } : undefined,
    quietedBy: !passesInJs && !isLocal && 'fails-in-both',
  };
}

const BY_FAMILY: Partial<Record<TaintedSink['taint']['family'], (tainted: TaintedSink) => Fault | undefined>> = {
  js: ofJsValue,
  rejection: ofRejection,
  dart: ofDartValue,
};

export const widenedJsValue: Rule = {
  diagnostics: [WIDENED_JS_VALUE],
  checkSink(tainted: TaintedSink): SinkFinding | undefined {
    const { sink, taint } = tainted;
    const details = BY_FAMILY[taint.family]?.(tainted);
    return (
      details && {
        ...details,
        diagnostic: WIDENED_JS_VALUE,
        ...(sink.to && { types: [sink.from, sink.to.spelled] }),
      }
    );
  },
};
