// What a member does, anywhere in its code, to provide for Wasm's values. A check that it provides for is no fault.
import type { Node, NodeOf, Pattern, TryStatement } from '../../../syntax/ast.ts';
import { isCore } from '../../../types/type.ts';
import type { Code } from '../../code.ts';
import { isInteropMemberNamed, isInteropType } from '../../interop/js-types.ts';
import { memberIndex, nodesBelow } from '../../member-index.ts';
import { subjectOf } from '../../origins.ts';
import { Form, shapeOf } from '../shape.ts';
import { jsTestAt, subjectKey, withoutCast } from './guards.ts';
import { predicateAt, roundsNumber } from './helpers.ts';

/** The key of every value that a pattern takes out of another. */
export const PART_OF_PATTERN = '@part';

/** As in `it is String ? it : it.toString()`, which gives the same text for a JS string. */
function printsOtherwise({ facts, file, parentOf }: Code, test: NodeOf<'is'>): boolean {
  const branching = parentOf(test);
  const type = facts.writtenTypes.get(test.type);
  if ((branching?.kind !== 'if' && branching?.kind !== 'conditional') || branching.condition !== test) return false;
  if (!type || !isCore(type, 'String') || !branching.whenFalse) return false;
  const subject = file.unit.tokens.source(test.operand);
  const [one, other] = [branching.whenTrue, branching.whenFalse].map((arm) =>
    file.unit.tokens.source(arm).replaceAll(`${subject}.toString()`, subject).replace(/\s/g, ''),
  );
  return one === other;
}

/** Each holds the keys of the expressions that the member tests or casts so. */
export class Provisions {
  readonly testedForInt: Set<string> = new Set();
  readonly testedForDouble: Set<string> = new Set();
  readonly testedForNum: Set<string> = new Set();
  readonly castToNumber: Set<string> = new Set();
  readonly takenForJs: Set<string> = new Set();
  /** The values that it reads with `toDartInt`, so that `dartify()` is only its fallback for other kinds. */
  readonly readAsInt: Set<string> = new Set();
  /** It turns some number into an int, and so knows that numbers may be whole. */
  rounds = false;

  constructor(code: Code) {
    const { facts } = code;
    for (const node of memberIndex(code).nodes) {
      this.rounds ||= roundsNumber(node);
      if (node.kind === 'property' && isInteropMemberNamed(facts.members.get(node), 'toDartInt'))
        this.readAsInt.add(subjectKey(code, withoutCast(node.target)));
      if (node.kind === 'is' && printsOtherwise(code, node)) this.takenForJs.add(subjectKey(code, node.operand));
      const test = node.kind === 'call' ? jsTestAt(code, node) : undefined;
      if (test) this.takenForJs.add(subjectKey(code, test.subject));
      const predicate = node.kind === 'call' ? predicateAt(code, node) : undefined;
      if (predicate?.asksJs) this.takenForJs.add(subjectKey(code, predicate.subject));
      const isWritten = node.kind === 'is' || node.kind === 'as';
      const type = isWritten ? facts.writtenTypes.get(node.type) : facts.requiredTypes.get(node as Pattern);
      if (!type) continue;
      const subject = isWritten ? { expression: node.operand, depth: 0 } : subjectOf(code, node as Pattern);
      const key = subject?.depth === 0 ? subjectKey(code, subject.expression) : PART_OF_PATTERN;
      const isTest = node.kind !== 'as' && node.kind !== 'castPattern';
      // A case for JS objects is not meant for the JS strings and numbers that it also gets under Wasm.
      const isObjectCase = isTest && !isWritten && shapeOf(type).js === Form.Other;
      if (isInteropType(type) && !isObjectCase) this.takenForJs.add(key);
      else if (isCore(type, 'int') && isTest) this.testedForInt.add(key);
      else if (isCore(type, 'double')) (isTest ? this.testedForDouble : this.castToNumber).add(key);
      else if (isCore(type, 'num')) (isTest ? this.testedForNum : this.castToNumber).add(key);
    }
  }

  allowsDouble(key: string, kind: 'is' | 'as'): boolean {
    if (this.testedForDouble.has(key)) return true;
    return kind === 'as' ? this.testedForInt.has(key) : this.testedForNum.has(key) || this.castToNumber.has(key);
  }

  /** The member picks out this value's numbers and rounds them, so what it passes on has no whole double left. */
  makesWhole(key: string): boolean {
    return this.rounds && (this.testedForDouble.has(key) || this.testedForNum.has(key));
  }

  get makesAnyWhole(): boolean {
    return this.rounds && this.testedForDouble.size + this.testedForNum.size > 0;
  }
}

const CATCHERS_OF_CASTS: readonly string[] = ['Object', 'Error', 'TypeError'];

/** Whether a failed cast in the block is caught, and the value then converted in another way. */
export function hasFallback({ facts }: Code, { catches }: TryStatement): boolean {
  const converts = (node: Node): boolean =>
    roundsNumber(node) ||
    (node.kind === 'property' && isInteropMemberNamed(facts.members.get(node), 'toJS', 'toDart', 'jsify', 'dartify'));
  return catches.some(({ type, body }) => {
    const caught = type && facts.writtenTypes.get(type);
    return (!caught || CATCHERS_OF_CASTS.some((name) => isCore(caught, name))) && nodesBelow(body).some(converts);
  });
}
