import type { Step } from '../../plan/cuts.ts';
import type { Project } from '../../project/model.ts';
import { foldSteps } from '../plan.ts';
import { printable } from '../printable.ts';
import { describeStep, subjectOf } from '../step-wording.ts';
import { counted, listed } from '../wording.ts';
import type { Style } from './style.ts';

/** How many of the folded steps are named. */
const NAME_LIMIT = 4;

export function stepLines(
  steps: readonly Step[],
  projectOf: (step: Step) => Project,
  style: Style,
  verbose: boolean,
): string[] {
  const { shown, rest } = verbose ? { shown: steps, rest: [] } : foldSteps(steps);
  const lines = shown.map((step, index) =>
    printable(`  ${steps.length > 1 ? `${index + 1}. ` : ''}${describeStep(step, projectOf(step))}`),
  );
  if (rest.length === 0) return lines;
  const subjects = listed([...new Set(rest.map(({ cut }) => subjectOf(cut)))], NAME_LIMIT);
  return [...lines, style.faint(printable(`  ... and ${counted(rest.length, 'smaller step')}: ${subjects}`))];
}
