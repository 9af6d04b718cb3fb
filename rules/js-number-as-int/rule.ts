import type { Meeting } from '../../src/semantics/flow/meeting.ts';
import { Form } from '../../src/semantics/flow/shape.ts';
import type { Diagnostic, Fault, Rule } from '../rule.ts';

const JS_NUMBER_AS_INT: Diagnostic = {
  code: 110,
  name: 'js-number-as-int',
  severity: 'warning',
  impact: 'runtime',
  help: 'Test or cast for num, and convert with toInt().',
  docsUrl: 'https://dart.dev/resources/language/number-representation',
};

/** What an `int` has and a `double` lacks, as a check's action spells it. */
const INT_MEMBERS: ReadonlySet<string> = new Set(
  '& | ^ << >> >>> isEven isOdd bitLength toRadixString toSigned toUnsigned gcd modPow'
    .split(' ')
    .map((name) => `'${name}'`),
);

export const jsNumberAsInt: Rule = {
  diagnostics: [JS_NUMBER_AS_INT],
  judgeFlow({ check, wanted, cargo, source }: Meeting): Fault | undefined {
    if (cargo.family !== 'converted' || !(cargo.forms & Form.Double) || check.allowsDouble) return undefined;
    const cause = `under Wasm every number from ${source} is a double`;
    if (check.kind === 'parse')
      return {
        diagnostic: JS_NUMBER_AS_INT,
        message: `${cause}, so 7 is printed as '7.0', which ${check.action} rejects`,
        help: 'Parse the text with num.parse() and round it, or convert the number with toInt() before it is printed.',
      };
    if (check.kind === 'use' && INT_MEMBERS.has(check.action ?? ''))
      return { diagnostic: JS_NUMBER_AS_INT, message: `${cause}, so ${check.action} throws NoSuchMethodError` };
    if ((check.kind !== 'is' && check.kind !== 'as') || wanted?.shape.dart !== Form.Int) return undefined;
    const to = check.to?.variable ? `'${check.to.spelled}', where that is int,` : 'int';
    const outcome = check.kind === 'is' ? `this test for ${to} never passes` : `this cast to ${to} throws`;
    return {
      diagnostic: JS_NUMBER_AS_INT,
      message: `${cause}, so ${outcome}`,
      types: [check.from, check.to?.spelled ?? ''],
    };
  },
};
