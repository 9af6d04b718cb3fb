// Runs the rules that look at expressions over one member.

import { RULES } from '../../rules/index.ts';
import { nameOf } from '../../rules/match.ts';
import type { CodeContext, Matcher, Rule, SyntaxContext, TypedContext } from '../../rules/rule.ts';
import { factsOf, parentsIn } from '../semantics/code.ts';
import { involvesJsTypes } from '../semantics/interop/js-code.ts';
import { runsUnderWasm } from '../semantics/reachability.ts';
import type { Node } from '../syntax/ast.ts';
import { NONE } from '../syntax/cursor.ts';
import { plainBodyOf } from '../syntax/plain-externals.ts';
import { nodesIn } from '../syntax/walk.ts';
import type { ClassInfo } from '../types/class-info.ts';
import { codeOf } from '../types/infer/members.ts';
import type { Member } from '../types/member.ts';
import type { LibraryResult } from './library-result.ts';
import { appliesTo } from './typed-context.ts';

interface Match {
  rule: Rule;
  matcher: Matcher;
  node: Node;
}

type Candidates = readonly Omit<Match, 'node'>[];

/** By name, the matchers for a kind of node, in the order of the rules. Under undefined are those for any other name. */
function byName(candidates: Candidates): Map<string | undefined, Candidates> {
  const names = [undefined, ...candidates.flatMap(({ matcher }) => matcher.names ?? [])];
  return new Map(
    names.map((name) => [name, candidates.filter(({ matcher }) => matcher.names?.includes(name ?? '') ?? true)]),
  );
}

const MATCHERS: ReadonlyMap<Node['kind'], Map<string | undefined, Candidates>> = new Map(
  Map.groupBy(
    RULES.flatMap((rule) =>
      (rule.matchers ?? []).flatMap((matcher) => matcher.kinds.map((kind) => ({ kind, rule, matcher }))),
    ),
    ({ kind }) => kind,
  )
    .entries()
    .map(([kind, candidates]) => [kind, byName(candidates)]),
);

function candidatesFor(node: Node): Candidates {
  const ofKind = MATCHERS.get(node.kind);
  return (ofKind && (ofKind.get(nameOf(node)) ?? ofKind.get(undefined))) ?? NONE;
}

function matchesIn(
  { world }: TypedContext,
  code: readonly Node[],
  syntax: SyntaxContext,
  isWanted: (rule: Rule) => boolean,
): Match[] {
  const matches: Match[] = [];
  for (const node of nodesIn(code)) {
    for (const { rule, matcher } of candidatesFor(node)) {
      if (isWanted(rule) && appliesTo(world, syntax.scope.library, rule) && (matcher.when?.(node, syntax) ?? true))
        matches.push({ rule, matcher, node });
    }
  }
  return matches;
}

/** Whether an extension type has no code worth typing, as told without parsing its members. */
export function isInertBinding(context: TypedContext, { node, scope }: ClassInfo): boolean {
  const { exposure } = context;
  const initializers = exposure && plainBodyOf(context.file.unit, node)?.initializers;
  if (!initializers) return false;
  return (
    matchesIn(context, initializers, { exposure, scope, parentOf: parentsIn(initializers) }, () => true).length === 0
  );
}

export function checkCode(
  context: TypedContext,
  member: Member,
  isWanted: (rule: Rule) => boolean,
  result: LibraryResult,
): void {
  const code = codeOf(member);
  const parentOf = parentsIn(code);
  const matches = matchesIn(context, code, { exposure: context.exposure, scope: member.scope, parentOf }, isWanted);
  if (matches.length === 0) return;
  let [current] = matches;
  const codeContext: CodeContext = {
    ...context,
    member,
    facts: factsOf(member),
    parentOf,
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
