import type { Code } from '../../src/semantics/code.ts';
import { RETURNED } from '../../src/semantics/flow/paths.ts';
import { type Occurrence, originsOf } from '../../src/semantics/flow/track.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import type { Call, Expression, Node } from '../../src/syntax/ast.ts';
import type { Tokens } from '../../src/syntax/tokens.ts';
import { Token } from '../../wasm-runtime/token.ts';
import { onCall } from '../match.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';

const COMPARATOR_WITHOUT_ZERO: Diagnostic = {
  code: 140,
  name: 'comparator-without-zero',
  severity: 'warning',
  impact: 'runtime',
  help: 'Use compareTo, and a second key for the elements that tie.',
  docsUrl: 'https://api.dart.dev/dart-core/List/sort.html',
};

function isNonZeroLiteral({ code, node, path }: Occurrence): boolean {
  const literal = node.kind === 'prefix' && node.operator === '-' ? node.operand : node;
  return path.length === 0 && literal.kind === 'int' && Number(code.file.unit.tokens.source(literal)) !== 0;
}

/** The expressions that a closure's last statement can return. */
function lastResultsOf(node: Node | undefined): Node[] {
  switch (node?.kind) {
    case 'block':
      return lastResultsOf(node.statements.findLast(({ kind }) => kind === 'return'));
    case 'return':
      return lastResultsOf(node.value);
    case 'parenthesized':
      return lastResultsOf(node.inner);
    case 'conditional':
      return [node.whenTrue, node.whenFalse].flatMap(lastResultsOf);
    default:
      return node ? [node] : [];
  }
}

/** Most comparators end in a `0` or in the SDK's `compareTo`, which spares following their results. */
function plainlyGivesZero(code: Code, comparator: Expression): boolean {
  const mayBeZero = (result: Node): boolean => {
    if (result.kind !== 'call') return result.kind === 'int' && Number(code.file.unit.tokens.source(result)) === 0;
    const called = code.facts.members.get(result.callee);
    return called?.name === 'compareTo' && called.library.sdkName !== undefined;
  };
  const results = comparator.kind === 'function' ? lastResultsOf(comparator.body.content) : [];
  return results.some((result) => mayBeZero(result) && runsUnderWasm(code, result));
}

function checkSort(context: CodeContext, node: Call): void {
  const comparator = node.arguments[0]?.value;
  if (!comparator || context.facts.members.get(node.callee)?.owner?.coreName !== 'List') return;
  if (plainlyGivesZero(context, comparator)) return;
  const results = originsOf(context, comparator, { path: [RETURNED] });
  if (results.length > 0 && results.every((result) => result && isNonZeroLiteral(result)))
    context.report(COMPARATOR_WITHOUT_ZERO, comparator, {
      message: 'this comparator never gives 0, so elements that tie end up in another order under Wasm',
    });
}

export const comparatorWithoutZero: Rule = {
  diagnostics: [COMPARATOR_WITHOUT_ZERO],
  scope: 'own code',
  sniff: (tokens: Tokens): number[] =>
    tokens
      .findWord('sort')
      .filter((at) => tokens.kinds[at + 1] === Token.OpenParen && tokens.kinds[at + 2] !== Token.CloseParen),
  matchers: [onCall(['sort'], checkSort)],
};
