import { ancestorsOf } from '../../src/semantics/code.ts';
import { KEY } from '../../src/semantics/flow/paths.ts';
import { holdersOf, type Occurrence } from '../../src/semantics/flow/track.ts';
import { comparedWith } from '../../src/semantics/surroundings.ts';
import type { Call, Expression, Node } from '../../src/syntax/ast.ts';
import { has, Modifier } from '../../src/syntax/declaration-ast.ts';
import type { Tokens } from '../../src/syntax/tokens.ts';
import { Token } from '../../wasm-runtime/token.ts';
import { onCall } from '../match.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';

const SYMBOL_FROM_TEXT: Diagnostic = {
  code: 139,
  name: 'symbol-from-text',
  severity: 'warning',
  impact: 'runtime',
  help: 'Write the name as a literal, such as #port, or call the function with its arguments.',
  docsUrl: 'https://api.dart.dev/dart-core/Symbol/Symbol.html',
};

/** Whether the symbol has to match a name in the program, which a release build has minified. */
function namesMember({ code, node, path }: Occurrence): boolean {
  const { facts, parentOf } = code;
  const isCoreMember = (named: Expression, owner: string, name: string): boolean => {
    const member = facts.members.get(named);
    return member?.name === name && member.owner?.coreName === owner;
  };
  const parent = parentOf(node);
  if (path.length === 1 && path[0] === KEY)
    return (
      parent?.kind === 'call' && isCoreMember(parent.callee, 'Function', 'apply') && parent.arguments[2]?.value === node
    );
  if (path.length > 0) return false;
  if (parent?.kind === 'index' && parent.index === node)
    return isCoreMember(parent.target, 'Invocation', 'namedArguments');
  return comparedWith(code, node).some(
    (other) => other.kind === 'symbol' || isCoreMember(other, 'Invocation', 'memberName'),
  );
}

function isConstant(context: CodeContext, node: Call): boolean {
  const { member, file } = context;
  const { kinds } = file.unit.tokens;
  const startsConst = ({ start }: Node): boolean => kinds[start] === Token.Const || kinds[start - 1] === Token.Const;
  if (startsConst(node) || (member.node.kind === 'variable' && has(member.node, Modifier.Const))) return true;
  return ancestorsOf(context, node).some(([parent]) =>
    parent.kind === 'localVariables' ? parent.isConst : startsConst(parent),
  );
}

function checkCreation(context: CodeContext, node: Call): void {
  if (context.facts.constructed.get(node.callee)?.coreName !== 'Symbol' || isConstant(context, node)) return;
  if (holdersOf(context, node).some(namesMember))
    context.report(SYMBOL_FROM_TEXT, node, {
      message:
        'a release build for Wasm minifies the names of members and parameters, so a Symbol made from text matches none',
    });
}

export const symbolFromText: Rule = {
  diagnostics: [SYMBOL_FROM_TEXT],
  sniff: (tokens: Tokens): number[] =>
    tokens.findWord('Symbol').filter((at) => tokens.kinds[at + 1] === Token.OpenParen),
  matchers: [onCall(['Symbol'], checkCreation)],
};
