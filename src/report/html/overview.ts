// The top of the page: the verdict, and what it does not cover.

import type { Report, ReportProblem } from '../../findings/schema.ts';
import type { RenderContext } from '../formats.ts';
import { verdictOf } from '../verdict.ts';
import { counted, describeProblem } from '../wording.ts';
import { type Content, html, type Markup, withCodeSpans } from './markup.ts';
import { packageNameOf } from './tally.ts';

function describeSpread({ findings }: Report): string | undefined {
  if (findings.length === 0) return undefined;
  const own = findings.filter(({ origin }) => origin === 'app').length;
  const share = own === findings.length ? 'all' : own === 0 ? 'none' : own;
  return `Findings lie in ${counted(new Set(findings.map(packageNameOf)).size, 'package')}; your own code has ${share}.`;
}

export function verdictHeader(report: Report, context: RenderContext, project: string, links: Content): Markup {
  const { tone, headline, tally, gate } = verdictOf(report, context);
  return html`<header class="${tone}">
    <p><b>${project}</b></p>
    <h1>${headline}</h1>
    <p>${tally} ${describeSpread(report)}</p>
    ${gate && html`<p>${withCodeSpans(gate)}</p>`}
    <nav>${links}</nav>
  </header>`;
}

function notesList(introduction: string, notes: readonly Omit<ReportProblem, 'kind'>[]): Content {
  if (notes.length === 0) return undefined;
  return html`<p class="note">${introduction}</p>
    <ul class="card problems">${notes.map((note) => html`<li>${withCodeSpans(describeProblem(note))}</li>`)}</ul>`;
}

export function problemsList({ problems, unchecked = [] }: Report): Content {
  return notesList('What could not be read may hold more findings.', [...problems, ...unchecked]);
}

export function unusedList({ unusedSuppressions = [] }: Report): Content {
  return notesList('Ignores and baseline entries that match no finding.', unusedSuppressions);
}
