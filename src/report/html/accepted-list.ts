import type { Report } from '../../findings/schema.ts';
import { acceptedOf } from '../accepted.ts';
import type { RenderContext } from '../formats.ts';
import { placeOf, releaseOf } from '../wording.ts';
import { type Content, html } from './markup.ts';
import { stepsCard } from './plan-list.ts';
import { consequenceBadges } from './tally.ts';

export function acceptedList(report: Report, context: RenderContext): Content {
  const accepted = acceptedOf(report, context);
  if (!accepted) return undefined;
  const groups = accepted.groups.map(({ by, findings }) => {
    const items = findings.map((one) => html`<li><code>${placeOf(one)}</code> ${one.message} (${one.code})</li>`);
    return html`<details>
      <summary><span class="title"><b>${releaseOf(findings[0])}</b> <span class="note">by ${by}</span></span>
        ${consequenceBadges(findings)}</summary>
      <ul>${items}</ul>
    </details>`;
  });
  return html`<p>${accepted.summary}</p>
    ${accepted.steps.length > 0 && stepsCard(accepted.steps, context)}
    <div class="card list">${groups}</div>`;
}
