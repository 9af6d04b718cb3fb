import type { Report } from '../../findings/schema.ts';
import type { Step } from '../../plan/cuts.ts';
import type { RenderContext } from '../formats.ts';
import { canUpgrade, extentOf, foldSteps, planOf, projectOf, UPGRADE_HINT } from '../plan.ts';
import { actionOf, gainOf, lastResortOf } from '../step-wording.ts';
import { counted } from '../wording.ts';
import { type Content, html, type Markup, withCodeSpans } from './markup.ts';

export function stepsCard(steps: readonly Step[], context: RenderContext): Markup {
  const itemOf = (step: Step): Markup => {
    const project = projectOf(step, context);
    const { action, work } = actionOf(step.cut, project);
    return html`<li>${withCodeSpans(action)} <span class="gain">${work}: ${gainOf(step)}${withCodeSpans(lastResortOf(step, project))}</span></li>`;
  };
  const { shown, rest } = foldSteps(steps);
  const smaller = html`<details>
    <summary>${counted(rest.length, 'smaller step')}</summary>
    <ol start="${shown.length + 1}">${rest.map(itemOf)}</ol>
  </details>`;
  return html`<div class="card steps"><ol>${shown.map(itemOf)}</ol>${rest.length > 0 && smaller}</div>`;
}

export function planList(report: Report, context: RenderContext): Content {
  const steps = planOf(report, context);
  if (steps.length === 0) return undefined;
  const hint = canUpgrade(steps, context) && html` <code>wasmcheck upgrade</code> ${UPGRADE_HINT}`;
  return html`<p class="note">${extentOf(steps)}, the gravest first.${hint}</p>${stepsCard(steps, context)}`;
}
