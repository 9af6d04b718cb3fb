// Which lists and maps the old code writes to. Both sides shared those, and a conversion makes a copy.
import type { Code } from '../../../../semantics/code.ts';
import { ELEMENT } from '../../../../semantics/flow/paths.ts';
import { type Occurrence, usesOf } from '../../../../semantics/flow/track.ts';
import { isWrittenAt } from '../../../../semantics/flow/writes.ts';
import type { Expression, Node } from '../../../../syntax/ast.ts';
import { type DartType, isCore } from '../../../../types/type.ts';
import type { Rewriter } from '../rewriter.ts';

/** `passed on`: it is kept, or reaches code that may write to it unseen. */
export type Fate = 'read' | 'written' | 'passed on';

const READERS: readonly Node['kind'][] = [
  'property',
  'index',
  'binary',
  'as',
  'is',
  'await',
  'nonNull',
  'parenthesized',
  'conditional',
  'cascade',
  'forIn',
  'string',
  'spread',
  'expressionStatement',
];

export function isListOrMap(type: DartType): boolean {
  return isCore(type, 'List') || isCore(type, 'Map');
}

function isOnlyRead({ code: { facts, parentOf }, node }: Occurrence): boolean {
  const user = parentOf(node);
  if (user?.kind === 'call')
    return user.callee === node || facts.members.get(user.callee)?.library.sdkName !== undefined;
  return user !== undefined && READERS.includes(user.kind);
}

/** The uses of a collection, and of the collections in it. */
function usesOfCollection(code: Code, node: Expression): Occurrence[] {
  const items = usesOf(code, node, { path: [ELEMENT] }).filter((use) => isListOrMap(use.code.facts.typeOf(use.node)));
  return [...usesOf(code, node), ...items];
}

/** What becomes of the collection that an expression gives. */
export function fateOf({ code }: Rewriter, node: Node): Fate {
  const uses = usesOfCollection(code, node as Expression);
  if (uses.some((use) => isWrittenAt(use.code, use.node))) return 'written';
  return uses.every(isOnlyRead) ? 'read' : 'passed on';
}
