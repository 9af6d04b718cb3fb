import { conditionAround } from '../../src/semantics/branches.ts';
import { type Code, typedCode } from '../../src/semantics/code.ts';
import { evaluate } from '../../src/semantics/constants.ts';
import { definitionOf, usesOf } from '../../src/semantics/flow/track.ts';
import { annotationsOf } from '../../src/semantics/interop/annotations.ts';
import { callsJavaScript, hasJavaScriptCall } from '../../src/semantics/interop/crossings.ts';
import { nodesBelow, nodesOf, perMember } from '../../src/semantics/member-index.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import { referencesTo } from '../../src/semantics/references.ts';
import { textOf } from '../../src/semantics/surroundings.ts';
import type { Expression, Node } from '../../src/syntax/ast.ts';
import { isCore } from '../../src/types/type.ts';
import { isEquality, on, onCall, onName } from '../match.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';

const RENDERER_PROBE: Diagnostic = {
  code: 133,
  name: 'renderer-probe',
  severity: 'warning',
  impact: 'runtime',
  help: "Use Flutter's isSkiaWeb, or add kIsWasm to the test.",
  docsUrl: 'https://docs.flutter.dev/platform-integration/web/renderers',
};

/** The JS name that an expression reads: that of an external, or the key of `[]`, `has` or `getProperty`. */
function nameReadBy(context: Code, node: Node): string | undefined {
  const { members } = context.facts;
  const member = members.get(node.kind === 'call' ? node.callee : (node as Expression));
  if (!member || !callsJavaScript(member)) return undefined;
  if (member.library.sdkName === undefined) return annotationsOf(member).jsName || member.name;
  const key = node.kind === 'index' ? node.index : node.kind === 'call' ? node.arguments[0]?.value : undefined;
  return key && textOf(context, key.kind === 'property' && key.name === 'toJS' ? key.target : key);
}

function readsSkwasm(context: Code, node: Node): boolean {
  return /skwasm/i.test(nameReadBy(context, node) ?? '');
}

/** Whether a part of a condition tells Wasm or its renderer from the rest. */
function providesForWasm(context: Code, condition: Node): boolean {
  return nodesBelow(condition).some((part) => {
    if (readsSkwasm(context, part)) return true;
    if (evaluate(context, part, 'dart2wasm') === true && evaluate(context, part, 'dart2js') === false) return true;
    const member = context.facts.members.get(part as Expression);
    if (!member || !isCore(member.type, 'bool') || member.library.sdkName !== undefined) return false;
    const code = typedCode(member);
    return nodesOf(code).some((inner) => readsSkwasm(code, inner));
  });
}

/** Whether the library tells the renderers apart, beside this test or wherever it uses the result. Flutter itself does. */
function knowsSkwasm(context: CodeContext, test: Node): boolean {
  const { member } = context;
  if (nodesOf(context).some((node) => readsSkwasm(context, node))) return true;
  const conditions = usesOf(context, conditionAround(context, test) as Expression, { within: 'member' });
  if (conditions.some(({ node }) => providesForWasm(context, conditionAround(context, node)))) return true;
  const uses = referencesTo(member);
  if (uses.length > 0)
    return uses.every(
      ({ code, node }) => !runsUnderWasm(code, node) || providesForWasm(code, conditionAround(code, node)),
    );
  return member.library.package?.origin === 'sdk';
}

function readsCanvasKit(context: Code, node: Node): boolean {
  return /(?:^|\.)flutterCanvasKit$/.test(nameReadBy(context, node) ?? '');
}

/** Spares all other members the search for what they test. */
const hasReadOfCanvasKit: (code: Code) => boolean = perMember(
  (code) => hasJavaScriptCall(code) && nodesOf(code).some((node) => readsCanvasKit(code, node)),
);

/** `tested` is asked whether it is set. */
function checkTested(context: CodeContext, tested: Expression): void {
  if (!hasReadOfCanvasKit(context)) return;
  const node = definitionOf(context, tested);
  if (!readsCanvasKit(context, node)) return;
  const parent = context.parentOf(node);
  context.report(RENDERER_PROBE, node, {
    message:
      'flutterCanvasKit is not set under skwasm, the renderer of a Wasm build, so this takes it for the HTML renderer',
    quietedBy: knowsSkwasm(context, parent?.kind === 'property' ? parent : node) && 'knows-the-renderers',
  });
}

export const rendererProbe: Rule = {
  diagnostics: [RENDERER_PROBE],
  matchers: [
    onCall(['has', 'hasProperty'], checkTested),
    onName(
      ['isUndefinedOrNull', 'isDefinedAndNotNull', 'isTruthy'],
      (context, node) => node.kind === 'property' && checkTested(context, node.target),
    ),
    on(
      ['binary'],
      (context, { left, right }) => checkTested(context, left.kind === 'null' ? right : left),
      (node) => isEquality(node) && (node.left.kind === 'null' || node.right.kind === 'null'),
    ),
  ],
};
