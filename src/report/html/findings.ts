import { gravestRankOf, isUnused, rankOf } from '../../findings/consequence.ts';
import type { Finding, Report, TraceStep } from '../../findings/schema.ts';
import { fullAdviceOf } from '../advice.ts';
import type { RenderContext } from '../formats.ts';
import { packagesAlong, pubChainOf } from '../package-chain.ts';
import { isPinned, neverCalledLine, type Section, sectionsOf } from '../sections.ts';
import { groupBy } from '../text/folding.ts';
import { ownCallLines, placeOfStep } from '../trace-steps.ts';
import { counted, listed, membersNote, nounOf, placeOf, tallyOf } from '../wording.ts';
import { frameOf } from './frame.ts';
import { type Content, html, type Markup, withCodeSpans } from './markup.ts';
import { byWeight, consequenceBadges, packageNameOf } from './tally.ts';

/** A longer list starts folded, so that every package can be seen at once. */
const MOST_UNFOLDED = 20;
const MOST_IMPORTERS = 3;

function stepsList(title: string, steps: readonly TraceStep[] | undefined, finding: Finding): Content {
  const items = steps?.map((step) => html`<li><code>${placeOfStep(step, finding)}</code> ${step.message}</li>`);
  return items && html`<details class="trace" open><summary>${title}</summary><ol>${items}</ol></details>`;
}

function findingEntry(finding: Finding, context: RenderContext): Markup {
  const { severity, rule, code, message, via } = finding;
  const chain = html`<details class="via"><summary>Reached through ${counted(via.length - 1, 'file')}</summary>
    <ol>${via.map((step) => html`<li>${step}</li>`)}</ol></details>`;
  return html`<article class="finding ${severity}" data-rule="${rule}" data-severity="${severity}">
    <h3><span class="severity">${severity}</span> ${message}</h3>
    <p class="place"><span>${placeOf(finding)}</span> <a href="#rule-${rule}">${rule} (${code})</a>
      <span>${nounOf(finding)}</span></p>
    ${ownCallLines(finding).map((line) => html`<p class="place">${line}</p>`)}
    ${frameOf(finding, context.sources.linesOf)}
    <p>${withCodeSpans(fullAdviceOf(finding, context))}</p>
    ${stepsList('How it is called', finding.calls, finding)}
    ${stepsList('How the value gets here', finding.trace, finding)}
    ${via.length > 1 && chain}
  </article>`;
}

/** The imports decide what is in the build, so pub's chain is given only where no dependency imports the package. */
function describeOrigin(findings: readonly Finding[], report: Report): string {
  const [{ origin, package: name, packageVersion }] = findings;
  if (origin === 'app') return 'your code';
  const [app, ...chain] = pubChainOf(report, name, packageVersion);
  const importers = findings
    .map((finding) => packagesAlong(finding).findLast((other) => other !== name))
    .flatMap((importer) => (importer === undefined || importer === app ? [] : [importer]));
  if (importers.length > 0) return `imported by ${listed([...new Set(importers)], MOST_IMPORTERS)}`;
  return chain.length > 1 ? `comes with ${chain[0]}` : '';
}

function packageGroup(findings: readonly Finding[], report: Report, context: RenderContext): Markup {
  const [first] = findings;
  const name = packageNameOf(first);
  const errorsFirst = findings.toSorted((a, b) => rankOf(a) - rankOf(b) || byWeight([a], [b]));
  const isShort = (first.origin === 'app' ? findings : report.findings).length <= MOST_UNFOLDED;
  const isOpen = isShort || findings.some(isPinned);
  return html`<details class="package" data-package="${name}"${isOpen && html` open`}>
    <summary><span class="title"><b>${name}</b> ${first.packageVersion} <span class="note">${describeOrigin(findings, report)}${membersNote(findings)}</span></span>
      ${consequenceBadges(findings)}</summary>
    ${errorsFirst.map((finding) => findingEntry(finding, context))}
  </details>`;
}

function filter(name: string, findings: readonly Finding[], keyOf: (finding: Finding) => string): Markup {
  const options = groupBy(findings, keyOf)
    .map((group) => ({ value: keyOf(group[0]), count: group.length }))
    .sort((a, b) => (a.value < b.value ? -1 : 1))
    .map(({ value, count }) => html`<option value="${value}">${value} (${count})</option>`);
  return html`<label>${name} <select name="${name.toLowerCase()}"><option value="">all</option>${options}</select></label>`;
}

/** What is never called starts as one line. */
function sectionGroup({ title, findings }: Section, report: Report, context: RenderContext): Markup {
  const isOwn = ([{ origin }]: Finding[]): number => Number(origin === 'app');
  const groups = groupBy(findings, (one) => `${packageNameOf(one)} ${one.packageVersion}`).sort(
    (a, b) => gravestRankOf(a) - gravestRankOf(b) || isOwn(b) - isOwn(a) || byWeight(a, b),
  );
  const isFolded = isUnused(findings[0]) && !context.verbose;
  return html`<details class="consequence"${!isFolded && html` open`}>
    <summary>${isFolded ? neverCalledLine(findings) : `${title}: ${tallyOf(findings)}`}</summary>
    <div class="card list">${groups.map((group) => packageGroup(group, report, context))}</div>
  </details>`;
}

export function findingsList(report: Report, context: RenderContext): Content {
  const { findings } = report;
  if (findings.length === 0) return undefined;
  return html`<form class="filters" autocomplete="off" hidden>
      ${filter('Package', findings, packageNameOf)}
      ${filter('Rule', findings, ({ rule }) => rule)}
      ${filter('Severity', findings, ({ severity }) => severity)}
      <button type="button">Show all</button>
      <output>${findings.length} of ${findings.length} shown</output>
    </form>
    ${sectionsOf(findings).map((section) => sectionGroup(section, report, context))}
    <p class="no-match" hidden>No finding passes all three filters.</p>`;
}
