import { accessAt } from '../../src/semantics/code.ts';
import { definitionOf } from '../../src/semantics/flow/track.ts';
import { annotationsOf } from '../../src/semantics/interop/annotations.ts';
import { callsJavaScript, hasJavaScriptCall } from '../../src/semantics/interop/crossings.ts';
import { isInteropMemberNamed, isInteropType } from '../../src/semantics/interop/js-types.ts';
import { nodesOf } from '../../src/semantics/member-index.ts';
import { comparedWith, isInTry, textOf } from '../../src/semantics/surroundings.ts';
import type { Expression } from '../../src/syntax/ast.ts';
import type { Member } from '../../src/types/member.ts';
import { spell } from '../../src/types/spell.ts';
import { isEquality, on, onName } from '../match.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';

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

type NullTest = 'getter' | 'operator';

/** Another package's bindings follow a specification, so a test of them is a leftover unless it looks for a feature. */
function isLeftover({ file }: CodeContext, { library, owner, node }: Member, test: NullTest): boolean {
  if (library.sdkName !== undefined || library.package === file.library.package) return false;
  return node.kind === 'method' || (test === 'operator' && !GLOBAL_TYPES.includes(owner?.name ?? ''));
}

/** Whether the member has asked for the property with `has` or `hasProperty` before it reads it. */
function isAskedFor(context: CodeContext, read: Expression, member: Member): boolean {
  const name = annotationsOf(member).jsName?.split('.').at(-1) || member.name;
  return nodesOf(context).some((node) => {
    if (node.kind !== 'call' || node.end > read.start) return false;
    const called = context.facts.members.get(node.callee);
    const key =
      called?.library.sdkName === 'js_interop_unsafe' &&
      ['has', 'hasProperty'].includes(called.name) &&
      node.arguments[0]?.value;
    return key && textOf(context, key.kind === 'property' && key.name === 'toJS' ? key.target : key) === name;
  });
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

function checkTested(context: CodeContext, tested: Expression, test: NullTest): void {
  if (!hasJavaScriptCall(context)) return;
  const node = definitionOf(context, tested);
  if (node.kind !== 'identifier' && node.kind !== 'property' && node.kind !== 'call') return;
  const type = context.facts.typeOf(node);
  const member = type.kind === 'interface' && !type.nullable && sourceOf(context, node);
  if (!member || isNullAware(node) || !callsJavaScript(member) || isInTry(context, node, 'TypeError')) return;
  // Of the SDK's externals, only those whose result the caller types can give null.
  if (member.library.sdkName !== undefined && member.typeParameters.length === 0) return;
  context.report(NON_NULLABLE_JS_RESULT, node, {
    message: `'${member.name}' is declared to give a '${spell(type)}', so under Wasm a null or undefined throws before it can be tested`,
    quietedBy: isLeftover(context, member, test)
      ? 'binding-follows-standard'
      : isAskedFor(context, node, member) && 'asked-beforehand',
  });
}

export const nonNullableJsResult: Rule = {
  diagnostics: [NON_NULLABLE_JS_RESULT],
  matchers: [
    onName(NULL_TESTS, (context, node) => {
      if (node.kind === 'property' && isInteropMemberNamed(context.facts.members.get(node), node.name))
        checkTested(context, node.target, 'getter');
    }),
    on(
      ['binary'],
      (context, { left, right }) => checkTested(context, left.kind === 'null' ? right : left, 'operator'),
      (node) =>
        node.operator === '??' || (isEquality(node) && (node.left.kind === 'null' || node.right.kind === 'null')),
    ),
    on(['switch', 'switchExpression'], (context, { subject }) => {
      if (comparedWith(context, subject).some(({ kind }) => kind === 'null')) checkTested(context, subject, 'operator');
    }),
  ],
};
