// Where code relies on a value's identity, which under Wasm is that of a passing wrapper.
import type { Node } from '../../syntax/ast.ts';
import { allSupertypes } from '../../types/supertypes.ts';
import type { DartType } from '../../types/type.ts';
import { ancestorsOf, type Code } from '../code.ts';

/** For a read of `hashCode`. Equal hash codes only slow a table down, and do no harm in a message. */
export function servesAsId(code: Code, node: Node): boolean {
  if (code.member.name === 'hashCode' || code.member.name === 'toString') return false;
  for (const [parent] of ancestorsOf(code, node)) {
    const called = parent.kind === 'call' ? code.facts.members.get(parent.callee) : undefined;
    if (parent.kind === 'throw' || parent.kind === 'assert') return false;
    if (parent.kind === 'binary' && ['^', '*', '%', '&'].includes(parent.operator)) return false;
    if (called?.library.sdkName !== undefined && ['print', 'log', 'hash', 'hashAll'].includes(called.name))
      return false;
  }
  return true;
}

/** `dartify()` converts plain objects only. Events and their targets are never plain, so they stay JS values. */
export function survivesDartify(type: DartType): boolean {
  if (type.kind !== 'interface') return false;
  return [type.info, ...allSupertypes(type).keys()].some(
    ({ name, library }) => library.package?.name === 'web' && (name === 'EventTarget' || name === 'Event'),
  );
}
