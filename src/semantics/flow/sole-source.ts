// Whether a sink can get no other value than the wrong one.
import type { Expression } from '../../syntax/ast.ts';
import type { World } from '../../types/world.ts';
import { typedCode } from '../code.ts';
import { mayJudge, nodesStartingAt } from '../member-index.ts';
import { membersHolding } from './library-answers.ts';
import type { TaintedSink } from './tainted-sink.ts';
import { allOriginsAre, type Occurrence } from './track.ts';

/** False for a sink that is not one expression's, such as the cast of each element, of which there may be none. */
export function getsOnly(world: World, { file, sink }: TaintedSink, isWrong: (source: Occurrence) => boolean): boolean {
  const member = membersHolding(world, file, [sink.start]).find(
    ({ node }) => node.start <= sink.start && sink.end <= node.end,
  );
  if (!member || !mayJudge(member, sink.start)) return false;
  const code = typedCode(member);
  const node = nodesStartingAt(code, sink.start).find(({ end }) => end === sink.end);
  if (!node) return false;
  let value: Expression | undefined;
  if (node.kind === 'as') value = node.operand;
  else if (code.facts.implicitCasts.has(node) && code.facts.types.get(node as Expression)?.kind === 'dynamic')
    value = node as Expression;
  return value !== undefined && allOriginsAre(code, value, isWrong);
}
