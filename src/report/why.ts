import { alwaysThrows, byConsequence } from '../findings/consequence.ts';
import type { Trace } from '../plan/trace.ts';
import type { Link } from '../program/library.ts';
import type { Project } from '../project/model.ts';
import { printable } from './printable.ts';
import { placeOfLink } from './step-wording.ts';
import { joinParagraphs } from './text/paragraphs.ts';
import { stepLines } from './text/plan-paragraph.ts';
import type { Style } from './text/style.ts';
import { plainLines } from './trace-steps.ts';
import { counted, tallyOf } from './wording.ts';

function linkLine(link: Link, project: Project): string {
  const { directive, condition, sdkName, target, uri } = link;
  const fallback = directive.conditions.length > 0 ? ' (as no condition holds under Wasm)' : '';
  const reason = condition ? ` (if ${condition.name})` : fallback;
  const reached = sdkName === undefined && target?.uri.startsWith('package:') ? target.uri : uri;
  return printable(`  ${placeOfLink(link, project)} ${directive.kind}s ${reached}${reason}`);
}

function summary(trace: Trace, project: Project, style: Style): string[] {
  const { name, package: owner, libraries, sdkLinks, findings, chain, implementations = [] } = trace;
  const webSide = implementations.map((one) =>
    printable(`Its web implementation, ${one.name}, is counted in: Flutter registers it without any import.`),
  );
  const title = style.heading(printable([name, owner && project.versionOf(name)].filter(Boolean).join(' ')));
  const files = counted(sdkLinks ? libraries.length : libraries.flatMap((one) => one.files).length, 'file');
  const presence = chain
    ? `is in the Wasm build: ${sdkLinks ? 'imported by ' : ''}${files}, ${tallyOf(findings) || 'no findings'}.`
    : "is not in the Wasm build: under Wasm's conditions, no import leads to it.";
  const dependencies = owner ? project.dependencyChain(name) : [];
  const pubChain =
    dependencies.length > 1 ? [printable(`Shortest chain of pub dependencies: ${dependencies.join(' > ')}`)] : [];
  return [`${title} ${presence}`, ...webSide, ...pubChain];
}

function chainParagraph({ chain }: Trace, project: Project, style: Style): string[] {
  if (!chain) return [];
  const { entry, plugin, links } = chain;
  const start =
    plugin === undefined ? `${entry.uri} is an entry point` : `Flutter's plugin registrant imports ${entry.uri}`;
  return [
    style.heading('Shortest import chain'),
    `  ${printable(start)}`,
    ...links.map((link) => linkLine(link, project)),
  ];
}

function failuresParagraph({ findings }: Trace, style: Style): string[] {
  const lines = byConsequence(findings.filter(alwaysThrows)).flatMap(plainLines);
  return lines.length > 0 ? [style.heading('Where it throws'), ...lines.map((line) => printable(`  ${line}`))] : [];
}

export function renderTrace(trace: Trace, project: Project, style: Style, verbose: boolean): string {
  const { narrowest, steps } = trace;
  return joinParagraphs([
    summary(trace, project, style),
    failuresParagraph(trace, style),
    chainParagraph(trace, project, style),
    narrowest ? [style.heading('Every chain passes through'), linkLine(narrowest, project)] : [],
    steps.length > 0
      ? [style.heading(steps.length > 1 ? 'Cuts' : 'Cut'), ...stepLines(steps, () => project, style, verbose)]
      : [],
  ]);
}
