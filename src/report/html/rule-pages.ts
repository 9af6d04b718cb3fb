import { Marked, type Token } from 'marked';
import { DIAGNOSTICS } from '../../../rules/index.ts';
import type { Diagnostic } from '../../../rules/rule.ts';
import type { Finding } from '../../findings/schema.ts';
import { summaryOf } from '../rule-summary.ts';
import { html, Markup } from './markup.ts';
import { consequenceBadges } from './tally.ts';

/** The pages are our own, so their HTML is trusted. */
const markdown = new Marked({
  walkTokens(token: Token): void {
    if (token.type === 'heading') token.depth++;
  },
});

function rulePage({ name, code }: Diagnostic, page: string, findings: readonly Finding[]): Markup {
  const summary = new Markup(markdown.parseInline(summaryOf(page), { async: false }));
  const sections = new Markup(markdown.parse(page.slice(page.indexOf('\n## ')), { async: false }));
  return html`<details id="rule-${name}">
    <summary><span class="title"><b>${name}</b> (${code}) <span class="note">${summary}</span></span>
      ${consequenceBadges(findings.filter((finding) => finding.code === code))}</summary>
    <div class="page">${sections}</div>
  </details>`;
}

/** The rules that have findings; in a report without any, the rules that are on by default. */
export function rulePages(findings: readonly Finding[], pageOf: (name: string) => string): Markup {
  const rules = [...DIAGNOSTICS.values()].filter(({ code, severity }) =>
    findings.length > 0 ? findings.some((finding) => finding.code === code) : severity !== 'off',
  );
  return html`<div class="card list">${rules.map((rule) => rulePage(rule, pageOf(rule.name), findings))}</div>`;
}
