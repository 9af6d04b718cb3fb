// Runs the rules that look at expressions over one member.
import { RULES } from '../../rules/index.ts';
import type { CodeContext, Matcher, Rule, SyntaxContext, TypedContext } from '../../rules/rule.ts';
import { factsOf, parentsIn } from '../semantics/code.ts';
import { involvesJsTypes } from '../semantics/interop/js-code.ts';
import { runsUnderWasm } from '../semantics/reachability.ts';
import type { Node } from '../syntax/ast.ts';
import { plainBodyOf } from '../syntax/plain-externals.ts';
import type { ClassInfo } from '../types/class-info.ts';
import { codeOf } from '../types/infer/members.ts';
import type { Member } from '../types/member.ts';
import type { Scope } from '../types/scope.ts';
import type { LibraryResult } from './library-result.ts';
import { appliesTo } from './typed-context.ts';

type Parents = Map<Node, Node | undefined>;

interface Match {
  rule: Rule;
  matcher: Matcher;
  node: Node;
}

const MATCHERS_BY_KIND = Map.groupBy(
  RULES.flatMap((rule) =>
    (rule.matchers ?? []).flatMap((matcher) => matcher.kinds.map((kind) => ({ kind, rule, matcher }))),
  ),
  ({ kind }) => kind,
);

function matchesIn(
  { exposure, world }: TypedContext,
  parents: Parents,
  scope: Scope,
  isWanted: (rule: Rule) => boolean,
): Match[] {
  const syntax: SyntaxContext = { exposure, scope, parentOf: (node) => parents.get(node) };
  const matches: Match[] = [];
  for (const node of parents.keys()) {
    for (const { rule, matcher } of MATCHERS_BY_KIND.get(node.kind) ?? []) {
      if (appliesTo(world, scope.library, rule) && isWanted(rule) && (matcher.when?.(node, syntax) ?? true))
        matches.push({ rule, matcher, node });
    }
  }
  return matches;
}

/** Whether an extension type has no code worth typing, as told without parsing its members. */
export function isInertBinding(context: TypedContext, { node, scope }: ClassInfo): boolean {
  const initializers = context.exposure && plainBodyOf(context.file.unit, node)?.initializers;
  if (!initializers) return false;
  return initializers.length === 0 || matchesIn(context, parentsIn(initializers), scope, () => true).length === 0;
}

export function checkCode(
  context: TypedContext,
  member: Member,
  isWanted: (rule: Rule) => boolean,
  result: LibraryResult,
): void {
  const parents = parentsIn(codeOf(member));
  const matches = matchesIn(context, parents, member.scope, isWanted);
  if (matches.length === 0) return;
  let [current] = matches;
  const codeContext: CodeContext = {
    ...context,
    member,
    facts: factsOf(member),
    parentOf: (node) => parents.get(node),
    // How much other code is exposed varies with the cache, and must not show in the report.
    countTypeTest: (isResolved) => {
      if (context.exposure && !involvesJsTypes(codeContext)) return;
      result.typeTests.total++;
      if (!isResolved) result.typeTests.unresolved++;
    },
    report: (diagnostic, place, details) => {
      const runs = (node: Node): boolean => runsUnderWasm(codeContext, node);
      if (current.rule.includesDeadCode || (runs(current.node) && runs(place as Node)))
        context.report(diagnostic, place, details);
    },
  };
  for (current of matches) current.matcher.check(codeContext, current.node);
}
