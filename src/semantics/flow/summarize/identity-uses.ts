// The uses of a value, held as `Object` or `dynamic`, that go by its identity.
import type { Property } from '../../../syntax/ast.ts';
import { servesAsId } from '../../interop/identity.ts';
import { knownMember } from '../known-members.ts';
import type { Use } from './calls.ts';
import type { Value } from './graph.ts';
import type { Walk } from './walk.ts';

export function checkIdentityUse(walk: Walk, { member, span, values }: Use): void {
  const value = values.get('0');
  if (!value?.place.shape.isWide || !knownMember(member)?.goesByIdentity) return;
  const subject = { value, type: walk.code.world.core('Object'), key: '' };
  walk.addSink(subject, 'identity', span, { member: member.owner?.name ?? member.name });
}

export function checkHashCode(walk: Walk, node: Property, value: Value): void {
  if (value.place.shape.isWide && servesAsId(walk.code, node))
    walk.addSink({ value, type: walk.facts.typeOf(node.target), key: '' }, 'identity', node, { member: 'hashCode' });
}
