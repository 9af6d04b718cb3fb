import type { Report } from '../../findings/schema.ts';
import type { RenderContext } from '../formats.ts';
import { actionOf, gainOf, hasErrorsInDependencies, planOf, UPGRADE_HINT } from '../plan.ts';
import { fold } from '../text/folding.ts';
import { counted, tallyOf } from '../wording.ts';
import { type Content, html } from './markup.ts';

const STEP_LIMIT = 5;

export function planList(report: Report, context: RenderContext): Content {
  const steps = planOf(report, context);
  if (steps.every(({ cut }) => cut.kind === 'own')) return undefined;
  const { project } = context.program();
  const items = steps.map(
    (step) => html`<li>${actionOf(step.cut, project)} <span class="gain">${gainOf(step)}</span></li>`,
  );
  const { length: shown } = fold(steps, STEP_LIMIT, () => 'step').shown;
  const rest = steps.slice(shown);
  const smaller = html`<details>
    <summary>${counted(rest.length, 'smaller step')} for ${tallyOf(rest.flatMap((step) => step.findings))}</summary>
    <ol start="${shown + 1}">${items.slice(shown)}</ol>
  </details>`;
  const hint = hasErrorsInDependencies(steps) && html` <code>wasmcheck upgrade</code> ${UPGRADE_HINT}`;
  return html`<p class="note">The changes that take the most out of the build. No finding is counted twice.${hint}</p>
    <div class="card steps"><ol>${items.slice(0, shown)}</ol>${rest.length > 0 && smaller}</div>`;
}
