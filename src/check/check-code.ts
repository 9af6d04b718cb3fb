// Runs the rules that look at expressions over one member.
import { RULES } from '../../rules/index.ts';
import type { CodeContext, Rule, SyntaxContext, TypedContext } from '../../rules/rule.ts';
import type { Exposure } from '../program/exposure.ts';
import { factsOf, parentsIn } from '../semantics/code.ts';
import type { Node } from '../syntax/ast.ts';
import { plainBodyOf } from '../syntax/plain-externals.ts';
import type { ClassInfo } from '../types/class-info.ts';
import { codeOf } from '../types/infer/members.ts';
import type { Member } from '../types/member.ts';
import type { Scope } from '../types/scope.ts';
import type { LibraryResult } from './library-result.ts';
import { appliesTo } from './typed-context.ts';

type Parents = Map<Node, Node | undefined>;

interface Trigger {
  rule: Rule;
  test: true | ((node: Node, context: SyntaxContext) => boolean);
}

const NODE_RULES = RULES.filter((rule) => rule.checkNode);
const TRIGGERS: Map<string, Trigger[]> = new Map();
for (const rule of NODE_RULES) {
  for (const [kind, test] of Object.entries(rule.triggers ?? {}))
    TRIGGERS.set(kind, [...(TRIGGERS.get(kind) ?? []), { rule, test: test as Trigger['test'] }]);
}

function triggeredRules(parents: Parents, exposure: Exposure, scope: Scope): Rule[] {
  const context: SyntaxContext = { exposure, scope, parentOf: (node) => parents.get(node) };
  const rules: Rule[] = [];
  parents.forEach((_parent, node) => {
    const triggers = TRIGGERS.get(node.kind);
    for (let index = 0; triggers && index < triggers.length; index++) {
      const { rule, test } = triggers[index];
      if ((test === true || test(node, context)) && !rules.includes(rule)) rules.push(rule);
    }
  });
  return rules;
}

/** Whether an extension type has no code worth typing, as told without parsing its members. */
export function isInertBinding({ exposure, file }: TypedContext, { node, scope }: ClassInfo): boolean {
  const initializers = exposure && plainBodyOf(file.unit, node)?.initializers;
  if (!initializers) return false;
  return initializers.length === 0 || triggeredRules(parentsIn(initializers), exposure, scope).length === 0;
}

export function checkCode(context: TypedContext, member: Member, result: LibraryResult): void {
  const code = codeOf(member);
  const parents = parentsIn(code);
  const candidates = context.exposure ? triggeredRules(parents, context.exposure, member.scope) : NODE_RULES;
  const rules = candidates.filter((rule) => appliesTo(member.library, rule));
  if (code.length === 0 || rules.length === 0) return;
  const codeContext: CodeContext = {
    ...context,
    member,
    facts: factsOf(member),
    parentOf: (node) => parents.get(node),
    countTypeTest: (isResolved) => {
      result.typeTests.total++;
      if (!isResolved) result.typeTests.unresolved++;
    },
  };
  for (const rule of rules) parents.forEach((_parent, node) => void rule.checkNode?.(codeContext, node));
}
