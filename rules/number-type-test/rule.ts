import { branchesOf } from '../../src/semantics/branches.ts';
import type { Code } from '../../src/semantics/code.ts';
import { Form, shapeOf } from '../../src/semantics/flow/shape.ts';
import { nodesBelow, nodesOf, perMember } from '../../src/semantics/member-index.ts';
import { comparedWith } from '../../src/semantics/surroundings.ts';
import { valueKey } from '../../src/semantics/type-checks.ts';
import type { Expression, Node, TypeNode, TypeTest } from '../../src/syntax/ast.ts';
import type { Tokens } from '../../src/syntax/tokens.ts';
import { type DartType, isCore } from '../../src/types/type.ts';
import { Token } from '../../wasm-runtime/token.ts';
import { type Named, on, onName } from '../match.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';

const NUMBER_TYPE_TEST: Diagnostic = {
  code: 144,
  name: 'number-type-test',
  severity: 'warning',
  impact: 'runtime',
  help: 'Test for num, and ask whether it is whole with value == value.roundToDouble().',
  docsUrl: 'https://dart.dev/resources/language/number-representation',
};

type NumberType = 'int' | 'double';

/** One test for a type of number, and the code that it leads to. */
interface NumberCase {
  test: Node;
  type: NumberType;
  /** Equal for tests of the same value. */
  subject: string;
  branch: readonly Node[];
}

const CONVERTERS = ['toDouble', 'toInt', 'round', 'truncate', 'floor', 'ceil'];

function numberTypeOf(type: DartType | undefined): NumberType | undefined {
  return (['int', 'double'] as const).find((name) => type && isCore(type, name));
}

function casesAt(context: Code, node: Node): NumberCase[] {
  const { facts } = context;
  if (node.kind === 'is') {
    const type = numberTypeOf(facts.writtenTypes.get(node.type));
    const branch = type && branchesOf(context, node)?.taken;
    return type && branch
      ? [{ test: node, type, subject: valueKey(context, { expression: node.operand, depth: 0 }), branch }]
      : [];
  }
  if (node.kind !== 'switch' && node.kind !== 'switchExpression') return [];
  const arms =
    node.kind === 'switch'
      ? node.groups.flatMap(({ tests, statements }) => tests.map((test) => ({ test, branch: statements as Node[] })))
      : node.arms.map(({ test, value }) => ({ test, branch: [value] }));
  return arms.flatMap(({ test: { pattern, guard }, branch }) => {
    const type =
      !guard && 'type' in pattern && pattern.type ? numberTypeOf(facts.requiredTypes.get(pattern)) : undefined;
    return type ? [{ test: pattern, type, subject: `@${node.start}`, branch }] : [];
  });
}

/** By the second of two tests that tell a value's ints from its doubles, both of them. */
const pairsIn: (context: Code) => Map<Node, [NumberCase, NumberCase]> = perMember((context) => {
  const cases = nodesOf(context).flatMap((node) => casesAt(context, node));
  const pairs = [...Map.groupBy(cases, ({ subject }) => subject).values()].flatMap(([first, ...others]) => {
    const second = others.find(({ type }) => type !== first.type);
    return second ? [[second.test, [first, second]] as [Node, [NumberCase, NumberCase]]] : [];
  });
  return new Map(pairs);
});

/** Code 13 reports `if (x is double) ... else if (x is int)`. */
function isElseIfAfterDouble({ facts, parentOf }: Code, [first, second]: readonly NumberCase[]): boolean {
  const branching = parentOf(first.test);
  const isChain = branching?.kind === 'if' && branching.whenFalse === parentOf(second.test);
  return first.type === 'double' && isChain && first.test.kind === 'is' && facts.locals.has(first.test.operand);
}

function checkPair(context: CodeContext, node: Node): void {
  const pair = pairsIn(context).get(node);
  if (!pair || isElseIfAfterDouble(context, pair)) return;
  const [one, other] = pair.map(({ branch }) => branch.map((part) => context.file.unit.tokens.source(part)).join(''));
  const converts = nodesBelow(...pair.flatMap(({ branch }) => branch)).some(
    (part) => part.kind === 'property' && CONVERTERS.includes(part.name),
  );
  const [first, second] = pair;
  context.report(NUMBER_TYPE_TEST, node, {
    message: `in JavaScript every whole number takes the branch for ${first.type}; under Wasm ${second.type === 'int' ? 'an int' : 'a whole double'} takes this one`,
    quietedBy: one === other ? 'equal-branches' : converts && 'branches-convert',
  });
}

function checkTest(context: CodeContext, node: TypeTest): void {
  const tested = numberTypeOf(context.facts.writtenTypes.get(node.type));
  const own = numberTypeOf(context.facts.typeOf(node.operand));
  // With a literal, it is a test for the web, which code 114 reports.
  if (tested && own && tested !== own && node.operand.kind !== own)
    context.report(NUMBER_TYPE_TEST, node, {
      message: `under Wasm this ${own} is never ${tested === 'int' ? 'an int' : 'a double'}, as a whole one is in JavaScript`,
    });
  else checkPair(context, node);
}

/** In JavaScript the `runtimeType` of 2.0 is `int`. */
function checkRuntimeType(context: CodeContext, node: Named): void {
  const receiver = node.kind === 'property' && shapeOf(context.facts.typeOf(node.target));
  const isNumberType = (other: Expression): boolean =>
    other.kind === 'identifier' && isNamedNumber(other.name) && isCore(context.facts.typeOf(other), 'Type');
  if (receiver && receiver.dart & Form.Double && comparedWith(context, node).some(isNumberType))
    context.report(NUMBER_TYPE_TEST, node, {
      message: "a whole double's runtimeType is int in JavaScript, and double under Wasm",
    });
}

function isNamedNumber(name: string): boolean {
  return name === 'int' || name === 'double';
}

function namesNumber({ type }: { type?: TypeNode }): boolean {
  return type?.kind === 'namedType' && isNamedNumber(type.name);
}

function numberTests(tokens: Tokens): number[] {
  const { kinds } = tokens;
  const isTested = (at: number): boolean =>
    [Token.Is, Token.Case].includes(kinds[at - 1]) ||
    [Token.Is, Token.Case].includes(kinds[at - 2]) ||
    kinds[at + 1] === Token.OpenParen ||
    [kinds[at + 1], kinds[at + 2], kinds[at + 3]].includes(Token.Arrow);
  return [...tokens.findWord('int'), ...tokens.findWord('double')]
    .filter(isTested)
    .concat(tokens.findWord('runtimeType'));
}

export const numberTypeTest: Rule = {
  diagnostics: [NUMBER_TYPE_TEST],
  scope: 'web-only app',
  sniff: numberTests,
  matchers: [
    on(['is'], checkTest, namesNumber),
    on(['variablePattern', 'objectPattern'], checkPair, namesNumber),
    onName(['runtimeType'], checkRuntimeType),
  ],
};
