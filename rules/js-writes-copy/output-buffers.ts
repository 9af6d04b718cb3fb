// A buffer that any JS function is meant to fill. The browser's own fillers are in the table of known members.
import type { Code } from '../../src/semantics/code.ts';
import { filledArgumentOf } from '../../src/semantics/flow/known-members.ts';
import { definitionOf, usesOf } from '../../src/semantics/flow/track.ts';
import { isWrittenAt, writesTo } from '../../src/semantics/flow/writes.ts';
import { callsJavaScript } from '../../src/semantics/interop/crossings.ts';
import { isInteropMemberNamed } from '../../src/semantics/interop/js-types.ts';
import { mentionsOf } from '../../src/semantics/references.ts';
import type { Call, Expression, Node, Property } from '../../src/syntax/ast.ts';

/** `Uint8List(n)` and its kin, which hold nothing but zeros. */
function makesEmptyBuffer({ facts }: Code, node: Expression): boolean {
  const created = node.kind === 'call' && facts.constructed.get(node.callee);
  return !!created && created.library.sdkName === 'typed_data' && !facts.members.get(node.callee)?.name;
}

/** The call of JavaScript that gets the value as its receiver or as an argument. */
function jsCallWith({ facts, parentOf }: Code, value: Node): Call | undefined {
  const parent = parentOf(value);
  const call = parent?.kind === 'property' ? parentOf(parent) : parent;
  const called = call?.kind === 'call' ? facts.members.get(call.callee) : undefined;
  return called && callsJavaScript(called) && filledArgumentOf(called) === undefined ? (call as Call) : undefined;
}

function readsContent({ parentOf }: Code, mention: Expression): boolean {
  const parent = parentOf(mention);
  return parent?.kind !== 'property' || !['toJS', 'length', 'lengthInBytes'].includes(parent.name);
}

/** Whether Dart makes an empty buffer, hands its copy to JavaScript, and then reads the buffer that it never wrote to. */
export function isFilledByJavaScript(code: Code, conversion: Property): boolean {
  const { facts } = code;
  const variable = facts.locals.get(conversion.target);
  if (!variable || !isInteropMemberNamed(facts.members.get(conversion), 'toJS')) return false;
  if (!makesEmptyBuffer(code, definitionOf(code, conversion.target))) return false;
  const copies = usesOf(code, conversion, { within: 'member' }).map(({ node }) => node);
  const call = copies.map((copy) => jsCallWith(code, copy)).find((one) => one);
  const isReadBack = copies.some((copy) =>
    isInteropMemberNamed(facts.members.get(code.parentOf(copy) as Expression), 'toDart'),
  );
  if (!call || isReadBack) return false;
  const others = mentionsOf(code, variable).filter((mention) => readsContent(code, mention));
  const [before, after] = [
    others.filter(({ start }) => start < call.end),
    others.filter(({ start }) => start >= call.end),
  ];
  // Code that gets the buffer beforehand may fill it in ways that we do not see.
  return (
    before.length === 0 && after.length > 0 && !isWrittenAt(code, after[0]) && writesTo(code, after[0]).length === 0
  );
}
