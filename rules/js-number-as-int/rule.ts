import { describeOrigin } from '../../src/semantics/flow/origin.ts';
import { isMapKey } from '../../src/semantics/flow/paths.ts';
import { Form } from '../../src/semantics/flow/shape.ts';
import type { TaintedSink } from '../../src/semantics/flow/tainted-sink.ts';
import type { Occurrence } from '../../src/semantics/flow/track.ts';
import { isInteropMemberNamed } from '../../src/semantics/interop/js-types.ts';
import { TYPE_ERROR } from '../../src/semantics/reach/handlers.ts';
import type { Diagnostic, Rule, SinkFinding } from '../rule.ts';

const JS_NUMBER_AS_INT: Diagnostic = {
  code: 110,
  name: 'js-number-as-int',
  severity: 'warning',
  impact: 'runtime',
  help: 'Test or cast for num, and convert with toInt().',
  docsUrl: 'https://dart.dev/resources/language/number-representation',
};

/** What an `int` has and a `double` lacks. */
const INT_MEMBERS: ReadonlySet<string | undefined> = new Set(
  '& | ^ << >> >>> isEven isOdd bitLength toRadixString toSigned toUnsigned gcd modPow'.split(' '),
);

type Consequence = Pick<SinkFinding, 'message' | 'help' | 'types' | 'quietedBy' | 'throwsFor'>;

/** Of a value that may be anything, only a part of a URL is worth a word: the others are mostly strings. */
function inText({ sink, taint, isLocal, isInSourcePackage }: TaintedSink): Consequence | undefined {
  if (!isInSourcePackage) return undefined;
  if (sink.kind === 'print' && (taint.forms === Form.Double || sink.role === 'url'))
    return {
      message: "7 is '7.0' in this text",
      help: 'Convert the number with toInt() before it is printed.',
      quietedBy: sink.role === 'prose' && !isLocal && 'text-is-not-data',
    };
  if (sink.kind === 'encode' && sink.member !== undefined && sink.role !== 'copy')
    return {
      message: '7 is 7.0 in this JSON',
      help: "Use JavaScript's JSON.stringify on the JS value, or convert its whole numbers with toInt().",
    };
  return undefined;
}

/** `dartify()` gives no int, as its result or as an entry. An element can be one, if it is a typed array's. */
function isNeverInt({ code: { facts }, node, path }: Occurrence): boolean {
  const isDartified = node.kind === 'call' && isInteropMemberNamed(facts.members.get(node.callee), 'dartify');
  return isDartified && (path.length === 0 || isMapKey(path[path.length - 1]));
}

function consequenceOf(tainted: TaintedSink): Consequence | undefined {
  const { sink, targetType } = tainted;
  if (sink.kind === 'parse')
    return {
      message: `7 is printed as '7.0', which ${sink.member} rejects`,
      help: 'Parse the text with num.parse() and round it, or convert the number with toInt() before it is printed.',
    };
  if (sink.kind === 'use' && INT_MEMBERS.has(sink.member))
    return { message: `'${sink.member}' throws NoSuchMethodError` };
  if ((sink.kind !== 'is' && sink.kind !== 'as') || targetType?.shape.dart !== Form.Int) return inText(tainted);
  const to = sink.to?.variable ? `'${sink.to.spelled}', where that is int,` : 'int';
  return {
    message: sink.kind === 'is' ? `this test for ${to} never passes` : `this cast to ${to} throws`,
    types: [sink.from, sink.to?.spelled ?? ''],
    throwsFor:
      sink.kind === 'as' && !sink.to?.variable && !targetType.takesNull
        ? { error: TYPE_ERROR, isWrong: isNeverInt }
        : undefined,
  };
}

export const jsNumberAsInt: Rule = {
  diagnostics: [JS_NUMBER_AS_INT],
  checkSink(tainted: TaintedSink): SinkFinding | undefined {
    const { sink, taint, origin } = tainted;
    const numbers = sink.kind === 'encode' ? Form.Double | Form.Collection : Form.Double;
    const consequence = taint.family === 'converted' && taint.forms & numbers ? consequenceOf(tainted) : undefined;
    return (
      consequence && {
        ...consequence,
        diagnostic: JS_NUMBER_AS_INT,
        message: `under Wasm every number from ${describeOrigin(origin)} is a double, so ${consequence.message}`,
        quietedBy: sink.ifDouble ?? consequence.quietedBy,
      }
    );
  },
};
