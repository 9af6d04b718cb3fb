// A field is one place for all objects of its class. Some hold a JS value in one object and a Dart value in the next,
// such as a handle that is an `int` on one platform, and each reader knows which of the two it gets.
import { parseId } from './member-ids.ts';
import type { Joined } from './network.ts';
import type { Fact } from './search.ts';
import type { Check } from './summary.ts';

/** The fields of classes that the value itself has lain in, on its way to here. */
function fieldsOnWay(last: Fact): Joined[] {
  const fields: Joined[] = [];
  for (let fact: Fact | undefined = last; fact; fact = fact.previous) {
    const { member, place, path } = fact;
    const isField = path.length === 0 && member.file && member.summary.places[place].isShared;
    if (isField && parseId(member.summary.id).owner) fields.push(member);
  }
  return fields;
}

/** A field is taken for a union if the code fills it with both kinds of value, and casts what it reads to both. */
export class Unions {
  private readonly castToDart: Set<Joined> = new Set();
  private readonly castToJs: Set<Joined> = new Set();

  /** A JS value has reached a check, or the demand of a check has found a Dart value. */
  note(fact: Fact, { kind, to }: Pick<Check, 'to'> & { kind: string }): void {
    if (kind !== 'as' || !to || to.shape.isWide) return;
    const { family } = fact.cargo;
    const fields = family === 'dart' ? this.castToJs : family === 'js' && !to.shape.js ? this.castToDart : undefined;
    if (fields) for (const field of fieldsOnWay(fact)) fields.add(field);
  }

  areOnWay(fact: Fact): boolean {
    if (this.castToDart.size === 0 || this.castToJs.size === 0) return false;
    return fieldsOnWay(fact).some((field) => this.castToDart.has(field) && this.castToJs.has(field));
  }
}
