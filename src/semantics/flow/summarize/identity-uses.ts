// The uses of a value, held as `Object` or `dynamic`, that go by its identity.
import type { Property } from '../../../syntax/ast.ts';
import { servesAsId } from '../../interop/identity.ts';
import type { Use } from './calls.ts';
import type { Value } from './graph.ts';
import type { Walk } from './walk.ts';

/** The members of `dart:core` that take their first argument by identity, as a message names them. */
const BY_IDENTITY: ReadonlyMap<string, string> = new Map([
  ['.identityHashCode', 'identityHashCode'],
  ['Expando.[]', 'an Expando'],
  ['WeakReference.', 'a WeakReference'],
  ['Finalizer.attach', 'a Finalizer'],
]);

export function checkIdentityUse(walk: Walk, { member, span, values }: Use): void {
  const value = values.get('0');
  const action = value?.place.shape.isWide && BY_IDENTITY.get(`${member.owner?.name ?? ''}.${member.name}`);
  if (action) walk.check({ value, type: walk.code.world.core('Object'), key: '' }, 'identity', span, { action });
}

export function checkHashCode(walk: Walk, node: Property, value: Value): void {
  if (value.place.shape.isWide && servesAsId(walk.code, node))
    walk.check({ value, type: walk.facts.typeOf(node.target), key: '' }, 'identity', node, { action: 'hashCode' });
}
