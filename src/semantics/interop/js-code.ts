import type { Code } from '../code.ts';
import { perMember } from '../member-index.ts';
import { containsInteropType } from './js-types.ts';

/** Whether a member's code has a value of a JS type, or names such a type. Any sound exposure takes in such a member. */
export const involvesJsTypes: (code: Code) => boolean = perMember(({ facts }) =>
  [facts.types, facts.writtenTypes].some((types) => types.values().some(containsInteropType)),
);
