import type { Code } from '../../src/semantics/code.ts';
import { evaluate } from '../../src/semantics/constants.ts';
import { annotationsOf } from '../../src/semantics/interop/annotations.ts';
import { callsJavaScript, jsClassOf } from '../../src/semantics/interop/crossings.ts';
import { typedCode, usesInLibrary } from '../../src/semantics/library-uses.ts';
import { memberIndex, nodesBelow } from '../../src/semantics/member-index.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import { comparedWith, conditionAround, readsOfValue, textOf } from '../../src/semantics/usage.ts';
import type { Expression, Node } from '../../src/syntax/ast.ts';
import { isCore } from '../../src/types/type.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';
import { mentioning } from '../triggers.ts';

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
    return memberIndex(code).nodes.some((inner) => readsSkwasm(code, inner));
  });
}

/** Whether the library tells the renderers apart, beside this test or wherever it uses the result. Flutter itself does. */
function knowsSkwasm(context: CodeContext, test: Node): boolean {
  const { member } = context;
  if (memberIndex(context).nodes.some((node) => readsSkwasm(context, node))) return true;
  const conditions = readsOfValue(context, conditionAround(context, test) as Expression);
  if (conditions.some((condition) => providesForWasm(context, conditionAround(context, condition)))) return true;
  const uses = usesInLibrary(member);
  if (uses.length > 0)
    return uses.every(
      ({ code, node }) => !runsUnderWasm(code, node) || providesForWasm(code, conditionAround(code, node)),
    );
  return member.library.package?.origin === 'sdk';
}

function asksWhetherSet(context: CodeContext, node: Expression): boolean {
  return (
    isCore(context.facts.typeOf(node), 'bool') ||
    readsOfValue(context, node).some((read) => {
      const parent = context.parentOf(read);
      if (parent?.kind === 'property')
        return (
          ['isUndefinedOrNull', 'isDefinedAndNotNull', 'isTruthy'].includes(parent.name) ||
          (parent.name === 'toDart' && jsClassOf(context, context.facts.typeOf(read)) === 'JSBoolean')
        );
      return comparedWith(context, read).some(({ kind }) => kind === 'null');
    })
  );
}

export const rendererProbe: Rule = {
  diagnostics: [RENDERER_PROBE],
  triggers: {
    ...mentioning('has', 'hasProperty', 'isUndefinedOrNull', 'isDefinedAndNotNull', 'isTruthy'),
    binary: ({ left, right }) => left.kind === 'null' || right.kind === 'null',
  },
  checkNode(context: CodeContext, node: Node): void {
    if (node.kind !== 'identifier' && node.kind !== 'property' && node.kind !== 'index' && node.kind !== 'call') return;
    if (!/(?:^|\.)flutterCanvasKit$/.test(nameReadBy(context, node) ?? '') || !asksWhetherSet(context, node)) return;
    const parent = context.parentOf(node);
    if (!runsUnderWasm(context, node) || knowsSkwasm(context, parent?.kind === 'property' ? parent : node)) return;
    context.report(RENDERER_PROBE, node, {
      message:
        'flutterCanvasKit is not set under skwasm, the renderer of a Wasm build, so this takes it for the HTML renderer',
    });
  },
};
