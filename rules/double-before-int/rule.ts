import type { IfStatement, Node, TypeTest } from '../../src/syntax/ast.ts';
import type { Tokens } from '../../src/syntax/tokens.ts';
import { isCore } from '../../src/types/type.ts';
import { Token } from '../../wasm-runtime/token.ts';
import { on } from '../match.ts';
import type { CodeContext, Diagnostic, Rule, SyntaxContext } from '../rule.ts';

const DOUBLE_BEFORE_INT: Diagnostic = {
  code: 13,
  name: 'double-before-int',
  severity: 'error',
  impact: 'runtime',
  help: 'Test for num instead, or test for int first.',
  docsUrl: 'https://dart.dev/tools/linter-rules/avoid_double_and_int_checks',
  analyzerNames: ['avoid_double_and_int_checks', 'type=lint'],
};

function bareTestOf(node: Node | undefined): TypeTest | undefined {
  return node?.kind === 'if' && !node.test && node.condition.kind === 'is' ? node.condition : undefined;
}

function testsDoubleThenInt(node: IfStatement, { scope }: SyntaxContext): boolean {
  const spells = (test: TypeTest | undefined, name: string): boolean =>
    test !== undefined && scope.file.unit.tokens.spells(test.type.end - 1, name);
  return spells(bareTestOf(node), 'double') && spells(bareTestOf(node.whenFalse), 'int');
}

function checkChain({ facts, report }: CodeContext, node: Node): void {
  const first = bareTestOf(node);
  const second = first && node.kind === 'if' ? bareTestOf(node.whenFalse) : undefined;
  const variable = first && facts.locals.get(first.operand);
  if (!first || !second || !variable || facts.locals.get(second.operand) !== variable) return;
  const tests = ({ type: written }: TypeTest, name: string): boolean => {
    const type = facts.writtenTypes.get(written);
    return type !== undefined && !type.nullable && isCore(type, name);
  };
  if (!tests(first, 'double') || !tests(second, 'int')) return;
  report(DOUBLE_BEFORE_INT, second, {
    message: `'${variable.name}' is tested for double and then for int: in JavaScript a whole number passes the first test, under Wasm the second`,
  });
}

export const doubleBeforeInt: Rule = {
  diagnostics: [DOUBLE_BEFORE_INT],
  includesDeadCode: true,
  /** `else if (name is int)`, in a file that has `double` too. */
  sniff(tokens: Tokens): number[] {
    const { kinds } = tokens;
    const found: number[] = [];
    if (!tokens.mayHave('double') || !tokens.mayHave('int')) return found;
    for (let at = kinds.indexOf(Token.Is); at >= 0; at = kinds.indexOf(Token.Is, at + 1)) {
      if (kinds[at - 4] !== Token.Else || kinds[at - 3] !== Token.If) continue;
      if (tokens.spells(tokens.values[at - 2] - 1, 'int')) found.push(at);
    }
    return found;
  },

  matchers: [on(['if'], checkChain, testsDoubleThenInt)],
};
