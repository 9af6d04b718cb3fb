import { type Code, typedCode } from '../../src/semantics/code.ts';
import { evaluate } from '../../src/semantics/constants.ts';
import { nodesBelow, nodesOf } from '../../src/semantics/member-index.ts';
import { UNSUPPORTED_ERROR } from '../../src/semantics/reach/handlers.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import { mentionsOf, referencesTo } from '../../src/semantics/references.ts';
import { isInTry } from '../../src/semantics/surroundings.ts';
import type { Call, Node } from '../../src/syntax/ast.ts';
import { has, Modifier } from '../../src/syntax/declaration-ast.ts';
import type { Tokens } from '../../src/syntax/tokens.ts';
import type { Member } from '../../src/types/member.ts';
import { Token } from '../../wasm-runtime/token.ts';
import { onCall } from '../match.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';

const EAGER_RECEIVE_PORT: Diagnostic = {
  code: 124,
  name: 'eager-receive-port',
  severity: 'warning',
  impact: 'runtime',
  help: 'Make the port where it is needed, behind the test for the web, or declare it late.',
  docsUrl: 'https://api.dart.dev/dart-isolate/ReceivePort-class.html',
};

/** The uses that dart2js survives. */
function isHarmless({ parentOf }: Code, use: Node): boolean {
  const parent = parentOf(use);
  return parent?.kind === 'property' ? parent.name === 'close' : parent?.kind === 'assignment' && parent.target === use;
}

function throwsInJavaScript(code: Code, use: Node): boolean {
  return !isHarmless(code, use) && runsUnderWasm(code, use) && !isInTry(code, use, 'UnsupportedError');
}

/** Code with no test for the web may never run there at all. */
function testsForWeb(code: Code): boolean {
  return nodesOf(code).some(
    (node) =>
      (node.kind === 'if' || node.kind === 'conditional') &&
      nodesBelow(node.condition).some(
        (part) => part.kind !== 'bool' && typeof evaluate(code, part, 'dart2wasm') === 'boolean',
      ),
  );
}

/** The field that each new object fills with the port. */
function eagerField({ member, facts, parentOf }: CodeContext, node: Call): Member | undefined {
  const parent = parentOf(node);
  if (member.node.kind === 'variable')
    return !parent && member.isInstanceMember && !has(member.node, Modifier.Late) ? member : undefined;
  if (member.node.kind !== 'constructor' || parent?.kind !== 'assignment' || !('name' in parent.target))
    return undefined;
  return facts.locals.has(parent.target) ? undefined : member.owner?.declared(parent.target.name);
}

/** Whether dart2js gets past a port that a local variable keeps, which only code for other platforms uses. */
function isKeptForOtherPlatforms(context: CodeContext, node: Call): boolean {
  const keeper = [...context.facts.locals.values()].find(({ sources }) => sources.length === 1 && sources[0] === node);
  const uses = mentionsOf(context, keeper);
  return uses.some((use) => !runsUnderWasm(context, use)) && !uses.some((use) => throwsInJavaScript(context, use));
}

function isUsedByConstructor(field: Member): boolean {
  return referencesTo(field).some(
    ({ code, node }) => code.member.node.kind === 'constructor' && throwsInJavaScript(code, node),
  );
}

function checkCreation(context: CodeContext, node: Call): void {
  if (
    context.facts.constructed.get(node.callee)?.library.sdkName !== 'isolate' ||
    isInTry(context, node, 'UnsupportedError')
  )
    return;
  const field = eagerField(context, node);
  if (field ? isUsedByConstructor(field) : !isKeptForOtherPlatforms(context, node)) return;
  const mayRunOnWeb = !field || (field.owner?.members ?? []).some((member) => testsForWeb(typedCode(member)));
  context.report(EAGER_RECEIVE_PORT, node, {
    message: 'under Wasm ReceivePort() throws at once, while dart2js makes the port and throws only when it is used',
    throws: UNSUPPORTED_ERROR,
    quietedBy: !mayRunOnWeb && 'never-on-the-web',
  });
}

export const eagerReceivePort: Rule = {
  diagnostics: [EAGER_RECEIVE_PORT],
  sniff: (tokens: Tokens): number[] =>
    tokens.findWord('ReceivePort').filter((at) => tokens.kinds[at + 1] === Token.OpenParen),
  matchers: [onCall(['ReceivePort'], checkCreation)],
};
