import { possibleWasmPragmas } from '../../src/syntax/pragmas.ts';
import type { Alias } from '../../src/types/alias.ts';
import type { ClassInfo } from '../../src/types/class-info.ts';
import type { Member } from '../../src/types/member.ts';
import { onCall, onName } from '../match.ts';
import type { Rule, TypedContext } from '../rule.ts';
import { checkCall, checkTearOff } from './check-calls.ts';
import { checkPragmas } from './check-pragmas.ts';
import { REJECTED_INTEROP } from './diagnostic.ts';

export const rejectedInterop: Rule = {
  diagnostics: [REJECTED_INTEROP],
  sniff: possibleWasmPragmas,
  checkDeclaration(context: TypedContext, entity: ClassInfo | Alias | Member): void {
    if (entity.entity !== 'alias') checkPragmas(context, entity);
  },
  includesDeadCode: true,
  matchers: [onCall(['isA', 'createJSInteropWrapper'], checkCall), onName(['isA'], checkTearOff)],
};
