import { accessAt, ancestorsOf, type Code, typedCode } from '../../src/semantics/code.ts';
import { Form, shapeOf } from '../../src/semantics/flow/shape.ts';
import { definitionOf, usesOf } from '../../src/semantics/flow/track.ts';
import { writesTo } from '../../src/semantics/flow/writes.ts';
import { callsJavaScript } from '../../src/semantics/interop/crossings.ts';
import { isInteropMemberNamed, isInteropType } from '../../src/semantics/interop/js-types.ts';
import { mentionsOf, referencesTo } from '../../src/semantics/references.ts';
import type { Expression, Node, Property } from '../../src/syntax/ast.ts';
import { codeOf } from '../../src/types/infer/members.ts';
import { type Named, onName } from '../match.ts';
import type { CodeContext, Diagnostic, Rule } from '../rule.ts';

const WRITE_AFTER_TO_JS: Diagnostic = {
  code: 135,
  name: 'write-after-to-js',
  severity: 'warning',
  impact: 'runtime',
  help: 'Call toJS after the last write, or write to the list that toDart gives for the JS array.',
  docsUrl: 'https://dart.dev/interop/js-interop/js-types#conversions',
};

/** Whether an expression makes a list in Dart's memory. One that came from JavaScript is shared under Wasm too. */
function makesList({ facts }: Code, node: Node | undefined): boolean {
  if (node?.kind !== 'call') return node?.kind === 'list';
  const isView = ['view', 'sublistView'].includes(facts.members.get(node.callee)?.name ?? '');
  return facts.constructed.get(node.callee)?.library.sdkName !== undefined && !isView;
}

function isStoredInJs({ facts, parentOf }: Code, copy: Expression): boolean {
  const parent = parentOf(copy);
  if (parent?.kind === 'call')
    return (
      facts.members.get(parent.callee)?.name === 'setProperty' && callsJavaScript(facts.members.get(parent.callee))
    );
  if (parent?.kind !== 'assignment' || parent.value !== copy) return false;
  const { target } = parent;
  return target.kind === 'index'
    ? isInteropType(facts.typeOf(target.target))
    : callsJavaScript(facts.members.get(target));
}

/** A write to a local list, after which the old copy is still in use. */
function staleLocalWrite(context: CodeContext, node: Property): Node | undefined {
  if (!makesList(context, definitionOf(context, node.target))) return undefined;
  const mentions = mentionsOf(context, context.facts.locals.get(node.target));
  const isConvertedAfter = (write: Node): boolean =>
    mentions.some(
      (mention) =>
        mention.start > write.start && accessAt(context, context.parentOf(mention) ?? mention)?.name === 'toJS',
    );
  const copies = usesOf(context, node, { within: 'member' }).map((use) => use.node);
  const isKeptByJs = copies.some((copy) => isStoredInJs(context, copy));
  return mentions.find(
    (write) =>
      write.start > node.start &&
      writesTo(context, write).length > 0 &&
      !isConvertedAfter(write) &&
      (isKeptByJs || copies.some((copy) => copy.start > write.end && isOutside(context, copy, write))),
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
  const uses = referencesTo(field).filter(({ code }) => code.member !== member);
  return (
    uses.some(({ code, node: use }) => code.member.node.kind !== 'constructor' && writesTo(code, use).length > 0) &&
    !uses.some(({ code, node: use }) => accessAt(code, code.parentOf(use) ?? use)?.name === 'toJS')
  );
}

function checkConversion(context: CodeContext, node: Named): void {
  if (node.kind !== 'property' || !isInteropMemberNamed(context.facts.members.get(node), 'toJS')) return;
  if (!(shapeOf(context.facts.typeOf(node)).js & (Form.List | Form.Bytes))) return;
  const place = context.facts.locals.has(node.target)
    ? staleLocalWrite(context, node)
    : copiesWrittenField(context, node) && node;
  if (place)
    context.report(WRITE_AFTER_TO_JS, place, {
      message: 'under Wasm toJS copies this list, so JavaScript does not see what is written to it afterwards',
    });
}

export const writeAfterToJs: Rule = {
  diagnostics: [WRITE_AFTER_TO_JS],
  matchers: [onName(['toJS'], checkConversion)],
};
