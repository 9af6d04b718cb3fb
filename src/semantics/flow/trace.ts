// Tells the way that a search took, in the steps that a reader needs.
import type { SourceFile } from '../../program/library.ts';
import type { Span } from '../../syntax/ast.ts';
import { describeOrigin, isMemberOrigin, type Origin } from './origin.ts';
import { ENCODED, isArgument, PRINTED } from './paths.ts';
import type { MemberGraph } from './program-graph.ts';
import type { Fact } from './search.ts';
import { RESULT } from './summary.ts';

export interface Step {
  file: SourceFile;
  span: Span;
  message: string;
}

/** Of a longer way, the middle is left out. */
const MAX_STEPS = 24;

export function stepAt({ member, place }: Fact, message: string): Step[] {
  const { start, end } = member.summary.places[place];
  return member.file ? [{ file: member.file, span: { start, end }, message }] : [];
}

export function firstOf(fact: Fact): Fact {
  let first = fact;
  while (first.previous) first = first.previous;
  return first;
}

function stepOf({ move, previous, member, aliasDepth }: Fact): Step[] {
  if (!move || !previous) return [];
  if ('edge' in move) {
    const { from, to, toPath, kind } = move.edge;
    const at = (message: string): Step[] => stepAt({ ...previous, place: from }, message);
    if (toPath[0] === PRINTED || toPath[0] === ENCODED) return at('it is turned into text');
    if (kind === 'write') return at(isArgument(toPath[0]) ? 'it is passed to a callback' : 'it is put into an object');
    const isReturned =
      aliasDepth === 0 && member.adjacency[to].ports.includes(RESULT) && !member.summary.places[to].isShared;
    return isReturned ? at('it is returned') : [];
  }
  const { from, site, port } = move;
  const isOutward = (port === RESULT) === (aliasDepth === 0);
  const message =
    site.name === ''
      ? `it is ${isOutward ? 'received from' : 'sent over'} the platform channel`
      : `it ${isOutward ? 'comes from' : 'goes to'} '${site.name}'`;
  return from.file ? [{ file: from.file, span: { start: site.start, end: site.end }, message }] : [];
}

/** The steps between the first fact and this one, in the order in which the search took them. */
export function stepsTo(fact: Fact): Step[] {
  const steps: Step[] = [];
  for (let at: Fact | undefined = fact; at; at = at.previous) steps.push(...stepOf(at));
  return steps.reverse();
}

/** One step for each place, and no more than a reader can take. */
export function condensed(steps: readonly Step[]): Step[] {
  const distinct = steps.filter(({ file, span }, index) => {
    const before = steps[index - 1];
    return index === steps.length - 1 || before?.file !== file || before.span.start !== span.start;
  });
  if (distinct.length <= MAX_STEPS) return distinct;
  const [head, tail] = [distinct.slice(0, MAX_STEPS / 2), distinct.slice(-MAX_STEPS / 2)];
  const message = `after ${distinct.length - MAX_STEPS} more steps, ${tail[0].message}`;
  return [...head, { ...tail[0], message }, ...tail.slice(1)];
}

/** Whether the way stays within one member. */
export function isLocal(fact: Fact): boolean {
  for (let at: Fact | undefined = fact; at; at = at.previous) if (at.member !== fact.member) return false;
  return true;
}

export function lastStep({ file }: MemberGraph, { start, end }: Span, message: string): Step[] {
  return file ? [{ file, span: { start, end }, message }] : [];
}

export function startsAs(origin: Origin): string {
  return `the value starts as ${isMemberOrigin(origin) ? 'the result of ' : ''}${describeOrigin(origin)}`;
}
