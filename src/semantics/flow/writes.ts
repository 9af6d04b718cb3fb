// Whether code changes a collection.
import type { Expression } from '../../syntax/ast.ts';
import type { Code } from '../code.ts';
import { writesToCollection } from './known-members.ts';
import { type Occurrence, usesOf } from './track.ts';

/** Whether the expression is the collection in `list.add(x)`, `list[i] = x`, `list.length = n` and the like. */
export function isWrittenAt({ parentOf }: Pick<Code, 'parentOf'>, collection: Expression): boolean {
  const selection = parentOf(collection);
  if ((selection?.kind !== 'index' && selection?.kind !== 'property') || selection.target !== collection) return false;
  const outer = parentOf(selection);
  if ((outer?.kind === 'assignment' || outer?.kind === 'increment') && outer.target === selection) return true;
  return selection.kind === 'property' && writesToCollection(selection.name);
}

/** Where the collection that this expression gives is changed, here or in the code that it is handed to. */
export function writesTo(code: Code, collection: Expression): Occurrence[] {
  if (isWrittenAt(code, collection)) return [{ code, node: collection, path: [], forms: 0 }];
  return usesOf(code, collection).filter((use) => isWrittenAt(use.code, use.node));
}
