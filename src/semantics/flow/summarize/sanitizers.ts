// What a member does, anywhere in its code, to provide for Wasm's values. A sink that it provides for is no fault.
import type { Node, Pattern, TryStatement } from '../../../syntax/ast.ts';
import { isCore } from '../../../types/type.ts';
import type { Code } from '../../code.ts';
import type { Guess } from '../../guesses.ts';
import { isInteropMemberNamed, isInteropType } from '../../interop/js-types.ts';
import { nodesBelow } from '../../member-index.ts';
import { subjectOf } from '../../type-checks.ts';
import { Form, shapeOf } from '../shape.ts';
import { convertsOtherwise, hasEqualBranches } from './failed-tests.ts';
import { jsTestAt, subjectKey, withoutCast } from './guards.ts';
import { predicateAt, roundsNumber } from './helpers.ts';

/** The key of every value that a pattern takes out of another. */
export const PART_OF_PATTERN = '@part';

/** Each set holds the keys of the expressions that the member tests or casts so. */
export class Sanitizers {
  readonly takenForJs: Set<string> = new Set();
  /** The values that it reads with `toDartInt`, so that `dartify()` is only its fallback for other kinds. */
  readonly readAsInt: Set<string> = new Set();
  /** It turns some number into an int, and so knows that numbers may be whole. */
  rounds = false;
  private readonly testedForInt: Set<string> = new Set();
  private readonly testedForDouble: Set<string> = new Set();
  private readonly testedForNum: Set<string> = new Set();
  private readonly castToNumber: Set<string> = new Set();
  /** The values whose test may fail with no harm. */
  private readonly mayFailTest: Map<string, Guess> = new Map();

  constructor(code: Code, nodes: readonly Node[]) {
    const { facts } = code;
    for (const node of nodes) {
      this.rounds ||= roundsNumber(node);
      if (node.kind === 'property' && isInteropMemberNamed(facts.members.get(node), 'toDartInt'))
        this.readAsInt.add(subjectKey(code, withoutCast(node.target)));
      if (node.kind === 'is' && hasEqualBranches(code, node))
        this.mayFailTest.set(subjectKey(code, node.operand), 'equal-branches');
      else if (node.kind === 'is' && convertsOtherwise(code, node))
        this.mayFailTest.set(subjectKey(code, node.operand), 'fallback-after-test');
      const test = node.kind === 'call' ? jsTestAt(code, node) : undefined;
      if (test) this.takenForJs.add(subjectKey(code, test.subject));
      const predicate = node.kind === 'call' ? predicateAt(code, node) : undefined;
      if (predicate?.asksJs) this.takenForJs.add(subjectKey(code, predicate.subject));
      this.noteTypeCheck(code, node);
    }
  }

  /** Why a test or cast of this value is taken to provide for a double. */
  ifDouble(key: string, kind: 'is' | 'as'): Guess | undefined {
    const isHandled =
      this.testedForDouble.has(key) ||
      (kind === 'as' ? this.testedForInt.has(key) : this.testedForNum.has(key) || this.castToNumber.has(key));
    return isHandled ? 'double-is-handled' : kind === 'is' ? this.mayFailTest.get(key) : undefined;
  }

  /** The same for a JS value. */
  ifJs(key: string, kind: 'is' | 'as' | 'equals'): Guess | undefined {
    return this.takenForJs.has(key) ? 'js-value-is-handled' : kind === 'is' ? this.mayFailTest.get(key) : undefined;
  }

  /** The member picks out this value's numbers and rounds them, so what it passes on has no whole double left. */
  makesWhole(key: string): boolean {
    return this.rounds && (this.testedForDouble.has(key) || this.testedForNum.has(key));
  }

  get makesAnyWhole(): boolean {
    return this.rounds && this.testedForDouble.size + this.testedForNum.size > 0;
  }

  private noteTypeCheck(code: Code, node: Node): void {
    const { facts } = code;
    const isWritten = node.kind === 'is' || node.kind === 'as';
    const type = isWritten ? facts.writtenTypes.get(node.type) : facts.requiredTypes.get(node as Pattern);
    if (!type) return;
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
