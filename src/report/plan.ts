// Which steps a report shows, for every format that has a plan.

import { alwaysThrows, CONSEQUENCES, gravestRankOf, isUnused } from '../findings/consequence.ts';
import { failsGate, stopsBuild } from '../findings/gate.ts';
import type { Finding, Report } from '../findings/schema.ts';
import { planCuts, type Step } from '../plan/cuts.ts';
import { joinPlans } from '../plan/join-plans.ts';
import type { Project } from '../project/model.ts';
import type { RenderContext } from './formats.ts';
import { counted, packagesIn } from './wording.ts';

/** How many steps are spelt out before those for mere risks are folded. */
const STEP_LIMIT = 5;

/**
 * The steps that clear what stops the build or throws, the errors in used code, and whatever else fails the gate.
 * None if those are all in the app's own code and none throws: the findings then say it all.
 */
export function planOf(
  { findings }: Pick<Report, 'findings'>,
  { failOn, program }: Pick<RenderContext, 'failOn' | 'program'>,
): Step[] {
  const isPlanned = (one: Finding): boolean =>
    stopsBuild(one) || alwaysThrows(one) || failsGate(one, failOn) || (one.severity === 'error' && !isUnused(one));
  const planned = findings.filter(isPlanned);
  const cut = (): Step[] =>
    joinPlans([...Map.groupBy(planned, (one) => program(one))].map(([graph, own]) => planCuts(graph, own)));
  if (planned.some(alwaysThrows)) return cut();
  const steps = planned.some(({ origin }) => origin !== 'app') ? cut() : [];
  return steps.every(({ cut }) => cut.kind === 'own' && !cut.package) ? [] : steps;
}

/** The project whose packages and paths a step speaks of. */
export function projectOf({ findings }: Step, { program }: Pick<RenderContext, 'program'>): Project {
  return program(findings[0]).project;
}

/** As `4 steps for 19 packages`. */
export function extentOf(steps: readonly Step[]): string {
  return `${counted(steps.length, 'step')} for ${packagesIn(steps.flatMap((step) => step.findings))}`;
}

/** A step without which the app does not work is always shown. */
export function foldSteps(steps: readonly Step[]): { shown: readonly Step[]; rest: readonly Step[] } {
  const needed = steps.filter(({ findings }) => gravestRankOf(findings) < CONSEQUENCES.indexOf('risk')).length;
  const limit = Math.max(STEP_LIMIT, needed);
  return steps.length > limit + 1
    ? { shown: steps.slice(0, limit), rest: steps.slice(limit) }
    : { shown: steps, rest: [] };
}

/** Follows the command's name wherever a plan points to it. */
export const UPGRADE_HINT: string = "finds the versions that clear your dependencies' errors.";

/** Whether `upgrade` has something to work on. */
export function canUpgrade(steps: readonly Step[], { program }: Pick<RenderContext, 'program'>): boolean {
  const isUpgradable = (one: Finding): boolean =>
    one.origin === 'dependency' &&
    one.severity === 'error' &&
    program(one).project.sourceOf(one.package ?? '') === 'hosted';
  return steps.some(({ findings }) => findings.some(isUpgradable));
}
