import { accessAt } from '../../src/semantics/code.ts';
import { callsJavaScript } from '../../src/semantics/interop/crossings.ts';
import { isInteropMemberNamed, isInteropType } from '../../src/semantics/interop/js-types.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import { comparedWith, isInTry, readsOfValue } from '../../src/semantics/usage.ts';
import type { Expression, Node } from '../../src/syntax/ast.ts';
import type { Member } from '../../src/types/member.ts';
import { spell } from '../../src/types/spell.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';
import { mentioning } from '../triggers.ts';

const NON_NULLABLE_JS_RESULT: Diagnostic = {
  code: 136,
  name: 'non-nullable-js-result',
  severity: 'warning',
  impact: 'runtime',
  help: "Declare the result nullable, or ask first with has('name').",
  docsUrl: 'https://dart.dev/interop/js-interop/usage',
};

const NULL_TESTS = ['isUndefinedOrNull', 'isDefinedAndNotNull'];

/** Where a browser has, or lacks, its features. */
const GLOBAL_TYPES = ['Window', 'Navigator'];

function expectsNull(context: CodeContext, read: Expression, { library, owner, node }: Member): boolean {
  // Another package's bindings follow a specification, so a test of them is a leftover unless it looks for a feature.
  const isForeign = library.sdkName === undefined && library.package !== context.file.library.package;
  if (isForeign && node.kind === 'method') return false;
  // Of the SDK's externals, only those whose result the caller types can give null.
  if (library.sdkName !== undefined && 'typeParameters' in node && node.typeParameters.length === 0) return false;
  const parent = context.parentOf(read);
  if (parent?.kind === 'property') return isInteropMemberNamed(context.facts.members.get(parent), ...NULL_TESTS);
  if (isForeign && !GLOBAL_TYPES.includes(owner?.name ?? '')) return false;
  if (parent?.kind === 'binary' && parent.operator === '??') return parent.left === read;
  return comparedWith(context, read).some(({ kind }) => kind === 'null');
}

/** Whether a `?.` in the chain is what the test for null is about. */
function isNullAware(node: Expression): boolean {
  for (let link = node; ;) {
    if (link.kind === 'call') link = link.callee;
    else if (link.kind === 'nonNull') link = link.operand;
    else if (link.kind !== 'property' && link.kind !== 'index') return false;
    else if (link.nullAware) return true;
    else link = link.target;
  }
}

/** The getter or method whose result this is, if a JS type is involved. */
function sourceOf({ facts }: CodeContext, node: Expression): Member | undefined {
  const member = facts.members.get(node.kind === 'call' ? node.callee : node);
  const isResult = node.kind === 'call' ? member?.node.kind === 'method' : member?.node.kind !== 'method';
  if (!member || !isResult || member.node.kind === 'constructor') return undefined;
  const receiver = accessAt({ facts }, node.kind === 'call' ? node.callee : node)?.receiver;
  return isInteropType(facts.typeOf(node)) || (receiver && isInteropType(facts.typeOf(receiver))) ? member : undefined;
}

export const nonNullableJsResult: Rule = {
  diagnostics: [NON_NULLABLE_JS_RESULT],
  triggers: {
    ...mentioning(...NULL_TESTS),
    binary: ({ operator, left, right }) => operator === '??' || left.kind === 'null' || right.kind === 'null',
    constantPattern: true,
  },
  checkNode(context: CodeContext, node: Node): void {
    if (node.kind !== 'identifier' && node.kind !== 'property' && node.kind !== 'call') return;
    const type = context.facts.typeOf(node);
    const member = type.kind === 'interface' && !type.nullable && sourceOf(context, node);
    if (!member || isNullAware(node) || !readsOfValue(context, node).some((read) => expectsNull(context, read, member)))
      return;
    if (!callsJavaScript(member) || !runsUnderWasm(context, node) || isInTry(context, node, 'TypeError')) return;
    context.report(NON_NULLABLE_JS_RESULT, node, {
      message: `'${member.name}' is declared to give a '${spell(type)}', so under Wasm a null or undefined throws before it can be tested`,
    });
  },
};
