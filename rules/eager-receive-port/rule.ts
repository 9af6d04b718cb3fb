import type { Code } from '../../src/semantics/code.ts';
import { evaluate } from '../../src/semantics/constants.ts';
import { typedCode, usesInLibrary } from '../../src/semantics/library-uses.ts';
import { memberIndex, nodesBelow } from '../../src/semantics/member-index.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import { isInTry, readsOfValue } from '../../src/semantics/usage.ts';
import type { Call, Node } from '../../src/syntax/ast.ts';
import { has, Modifier } from '../../src/syntax/declaration-ast.ts';
import type { Tokens } from '../../src/syntax/tokens.ts';
import type { Member } from '../../src/types/member.ts';
import { Token } from '../../wasm-runtime/token.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';
import { mentioning } from '../triggers.ts';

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
  return memberIndex(code).nodes.some(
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

/** Whether dart2js gets past this port, in code that is meant to run on the web. */
function survivesInJavaScript(context: CodeContext, node: Call): boolean {
  const field = eagerField(context, node);
  if (field)
    return (
      !usesInLibrary(field).some(
        ({ code, node: use }) => code.member.node.kind === 'constructor' && throwsInJavaScript(code, use),
      ) && (field.owner?.members ?? []).some((member) => testsForWeb(typedCode(member)))
    );
  const uses = readsOfValue(context, node).slice(1);
  return uses.some((use) => !runsUnderWasm(context, use)) && !uses.some((use) => throwsInJavaScript(context, use));
}

export const eagerReceivePort: Rule = {
  diagnostics: [EAGER_RECEIVE_PORT],
  sniff: (tokens: Tokens): number[] =>
    tokens.findWord('ReceivePort').filter((at) => tokens.kinds[at + 1] === Token.OpenParen),
  triggers: mentioning('ReceivePort'),
  checkNode(context: CodeContext, node: Node): void {
    if (node.kind !== 'call' || !context.file.unit.tokens.spells(node.callee.end - 1, 'ReceivePort')) return;
    if (context.facts.constructed.get(node.callee)?.library.sdkName !== 'isolate') return;
    if (
      !runsUnderWasm(context, node) ||
      isInTry(context, node, 'UnsupportedError') ||
      !survivesInJavaScript(context, node)
    )
      return;
    context.report(EAGER_RECEIVE_PORT, node, {
      message: 'under Wasm ReceivePort() throws at once, while dart2js makes the port and throws only when it is used',
    });
  },
};
