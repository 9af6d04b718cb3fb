import { accessAt, ancestorsOf, type Code } from '../../src/semantics/code.ts';
import { callsJavaScript, jsClassOf } from '../../src/semantics/interop/crossings.ts';
import { isInteropMemberNamed } from '../../src/semantics/interop/js-types.ts';
import { typedCode, usesInLibrary } from '../../src/semantics/library-uses.ts';
import { runsUnderWasm } from '../../src/semantics/reachability.ts';
import { definitionOf, mentionsOf, methodCalledOn, readsOfValue } from '../../src/semantics/usage.ts';
import type { Expression, Node, Property } from '../../src/syntax/ast.ts';
import { codeOf } from '../../src/types/infer/members.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';
import { mentioning } from '../triggers.ts';

const WRITE_AFTER_TO_JS: Diagnostic = {
  code: 135,
  name: 'write-after-to-js',
  severity: 'warning',
  impact: 'runtime',
  help: 'Call toJS after the last write, or write to the list that toDart gives for the JS array.',
  docsUrl: 'https://dart.dev/interop/js-interop/js-types#conversions',
};

const WRITERS = 'add addAll insert insertAll remove removeAt removeLast clear sort setAll setRange fillRange'.split(
  ' ',
);

function isWrittenAt(context: Code, list: Expression): boolean {
  const parent = context.parentOf(list);
  const outer = parent && context.parentOf(parent);
  if (parent?.kind === 'index' && parent.target === list)
    return (outer?.kind === 'assignment' || outer?.kind === 'increment') && outer.target === parent;
  const name = methodCalledOn(context, list)?.name ?? '';
  return WRITERS.includes(name) || /^set(?:Int|Uint|Float)\d+$/.test(name);
}

/** Whether an expression makes a list in Dart's memory. One that came from JavaScript is shared under Wasm too. */
function makesList({ facts }: Code, node: Node | undefined): boolean {
  if (node?.kind !== 'call') return node?.kind === 'list';
  const isView = ['view', 'sublistView'].includes(facts.members.get(node.callee)?.name ?? '');
  return facts.constructed.get(node.callee)?.library.sdkName !== undefined && !isView;
}

/** A write to a local list, after which the old copy is still in use. */
function staleLocalWrite(context: CodeContext, node: Property): Node | undefined {
  if (!makesList(context, definitionOf(context, node.target))) return undefined;
  const mentions = mentionsOf(context, node.target);
  const isConvertedAfter = (write: Node): boolean =>
    mentions.some(
      (mention) =>
        mention.start > write.start && accessAt(context, context.parentOf(mention) ?? mention)?.name === 'toJS',
    );
  const copies = readsOfValue(context, node);
  const parent = context.parentOf(node);
  const isStoredInJs = parent?.kind === 'assignment' && callsJavaScript(context.facts.members.get(parent.target));
  return mentions.find(
    (write) =>
      write.start > node.start &&
      isWrittenAt(context, write) &&
      !isConvertedAfter(write) &&
      (isStoredInJs || copies.some((copy) => copy.start > write.end && isOutside(context, copy, write))),
  );
}

/** Whether a read comes after the statement of a write, and is no operand of it. */
function isOutside(context: Code, read: Node, write: Node): boolean {
  for (const [parent] of ancestorsOf(context, write))
    if (parent.kind === 'expressionStatement') return read.start >= parent.end;
  return false;
}

/** Whether one field is initialised with the copy of another, which the library goes on writing to. */
function copiesWrittenField(context: CodeContext, node: Property): boolean {
  const { member, parentOf, facts } = context;
  const field = facts.members.get(node.target);
  const parent = parentOf(node);
  const isKept =
    member.node.kind === 'variable'
      ? !parent
      : member.node.kind === 'constructor' && parent?.kind === 'assignment' && !facts.locals.has(parent.target);
  if (!isKept || field?.node.kind !== 'variable' || field.library !== member.library) return false;
  if (!makesList(typedCode(field), codeOf(field)[0])) return false;
  const uses = usesInLibrary(field).filter(({ code }) => code.member !== member);
  return (
    uses.some(({ code, node: use }) => code.member.node.kind !== 'constructor' && isWrittenAt(code, use)) &&
    !uses.some(({ code, node: use }) => accessAt(code, code.parentOf(use) ?? use)?.name === 'toJS')
  );
}

export const writeAfterToJs: Rule = {
  diagnostics: [WRITE_AFTER_TO_JS],
  triggers: mentioning('toJS'),
  checkNode(context: CodeContext, node: Node): void {
    if (node.kind !== 'property' || !isInteropMemberNamed(context.facts.members.get(node), 'toJS')) return;
    if (!/Array|DataView/.test(jsClassOf(context, context.facts.typeOf(node)) ?? '')) return;
    const place = context.facts.locals.has(node.target)
      ? staleLocalWrite(context, node)
      : copiesWrittenField(context, node) && node;
    if (!place || !runsUnderWasm(context, place) || !runsUnderWasm(context, node)) return;
    context.report(WRITE_AFTER_TO_JS, place, {
      message: 'under Wasm toJS copies this list, so JavaScript does not see what is written to it afterwards',
    });
  },
};
