import type { Meeting } from '../../src/semantics/flow/meeting.ts';
import { ELEMENT } from '../../src/semantics/flow/paths.ts';
import { Form, shapeAt } from '../../src/semantics/flow/shape.ts';
import type { Wanted } from '../../src/semantics/flow/summary.ts';
import type { Details, Diagnostic, Fault, Rule } from '../rule.ts';

const WIDENED_JS_VALUE: Diagnostic = {
  code: 111,
  name: 'widened-js-value',
  severity: 'warning',
  impact: 'runtime',
  help: 'Keep the value typed as a JS type, test it with isA<T>(), and convert it with toDart or dartify().',
  docsUrl: 'https://dart.dev/interop/js-interop/js-types#compatibility-type-checks-and-casts',
};

/** What a `JSObject` can be too, which a cast shows the code to know. */
const SPECIAL_OBJECTS: Form = Form.List | Form.Bytes | Form.Function;
/** The JS values that dart2js takes for Dart ones, and that its codecs can therefore encode. */
const SHARED: Form = Form.Text | Form.Number | Form.Bool | Form.List | Form.Bytes;

function takenForDart({ check, cargo, source, isLocal }: Meeting, to: Wanted): Details | undefined {
  // Under dart2js a JS array is a list of anything, and so no `List<String>`.
  const isTypedList = shapeAt(to.shape, [ELEMENT])?.isWide === undefined;
  const coincides = (cargo.forms & to.shape.dart & (SHARED | Form.Function) & ~(isTypedList ? Form.List : 0)) !== 0;
  const holding = `this '${check.from}' holds ${source}, so under Wasm`;
  if (check.kind === 'is')
    return coincides && !check.allowsJs
      ? { message: `${holding} the test for '${to.spelled}' never passes` }
      : undefined;
  // A cast that dart2js would fail too lies on a way that the program does not take, unless it is plain to see.
  const passesInJs = coincides || (source === "a 'JSObject'" && to.shape.dart & SPECIAL_OBJECTS);
  return passesInJs || (isLocal && !check.to?.variable)
    ? { message: `${holding} the cast to '${to.spelled}' throws` }
    : undefined;
}

function ofJsValue(meeting: Meeting): Details | undefined {
  const { check, wanted, cargo, source } = meeting;
  switch (check.kind) {
    case 'is':
    case 'as':
      return wanted?.shape.dart && !wanted.shape.js ? takenForDart(meeting, wanted) : undefined;
    case 'use':
      return {
        message: `this 'dynamic' holds ${source}, so under Wasm ${check.action} throws NoSuchMethodError`,
        help: 'Give the value an interop type that declares the member, or use dart:js_interop_unsafe.',
      };
    case 'encode':
      return cargo.forms & SHARED
        ? {
            message: `this value holds ${source}, which under Wasm is no Dart value, so ${check.action} throws`,
            help: 'Convert the value with toDart or dartify() first.',
          }
        : undefined;
    default:
      return undefined;
  }
}

function ofRejection({ check, wanted }: Meeting): Details | undefined {
  if (check.kind !== 'as' || !wanted || wanted.shape.js || !(wanted.shape.dart & SHARED)) return undefined;
  return {
    message: `a JS promise rejects with a JS value, so under Wasm this cast to '${wanted.spelled}' throws`,
    help: 'Use toString(), or cast the error to its JS type and convert it with toDart.',
  };
}

function ofDartValue({ check, wanted, cargo, source, isLocal }: Meeting): Details | undefined {
  if (check.kind !== 'as' || !wanted) return undefined;
  const takesAny = (wanted.shape.js & Form.Text) !== 0 && (wanted.shape.js & Form.Other) !== 0;
  // An instance of a class means nothing to JavaScript, so one that comes from afar is on a way that is not taken.
  const passesInJs = cargo.forms & (takesAny ? SHARED | Form.Map | Form.Function : wanted.shape.js & SHARED);
  // `dartify()` leaves most JS objects as they are.
  if (!passesInJs && (!isLocal || source === 'dartify()')) return undefined;
  const content = /^an? /.test(source) ? source : `a Dart value from ${source}`;
  return {
    message: `this '${check.from}' holds ${content}, so under Wasm the cast to '${wanted.spelled}' throws`,
    help: 'Convert the value with toJS or jsify() instead of casting it.',
  };
}

const JUDGES: Partial<Record<Meeting['cargo']['family'], (meeting: Meeting) => Details | undefined>> = {
  js: ofJsValue,
  rejection: ofRejection,
  dart: ofDartValue,
};

export const widenedJsValue: Rule = {
  diagnostics: [WIDENED_JS_VALUE],
  judgeFlow(meeting: Meeting): Fault | undefined {
    const { check, cargo } = meeting;
    const details = JUDGES[cargo.family]?.(meeting);
    return (
      details && {
        ...details,
        diagnostic: WIDENED_JS_VALUE,
        ...(check.to && { types: [check.from, check.to.spelled] }),
      }
    );
  },
};
