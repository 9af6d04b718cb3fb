import type { Node } from '../../src/syntax/ast.ts';
import { possibleWasmPragmas } from '../../src/syntax/pragmas.ts';
import type { Alias } from '../../src/types/alias.ts';
import type { ClassInfo } from '../../src/types/class-info.ts';
import type { Member } from '../../src/types/member.ts';
import type { CodeContext, Rule, TypedContext } from '../rule.ts';
import { mentioning } from '../triggers.ts';
import { checkCall, checkTearOff } from './check-calls.ts';
import { checkPragmas } from './check-pragmas.ts';
import { REJECTED_INTEROP } from './diagnostic.ts';

export const rejectedInterop: Rule = {
  diagnostics: [REJECTED_INTEROP],
  sniff: possibleWasmPragmas,
  checkDeclaration(context: TypedContext, entity: ClassInfo | Alias | Member): void {
    if (entity.entity !== 'alias') checkPragmas(context, entity);
  },
  triggers: mentioning('isA', 'createJSInteropWrapper'),
  checkNode(context: CodeContext, node: Node): void {
    if (node.kind === 'call') checkCall(context, node);
    else if (node.kind === 'property' || node.kind === 'identifier') checkTearOff(context, node);
  },
};
