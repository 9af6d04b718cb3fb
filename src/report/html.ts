import { createHash } from 'node:crypto';
import path from 'node:path';
import type { Report } from '../findings/schema.ts';
import type { RenderContext } from './formats.ts';
import { acceptedList } from './html/accepted-list.ts';
import { findingsList } from './html/findings.ts';
import { packageGraph } from './html/graph.ts';
import { type Content, html, Markup } from './html/markup.ts';
import { problemsList, unusedList, verdictHeader } from './html/overview.ts';
import { planList } from './html/plan-list.ts';
import { rulePages } from './html/rule-pages.ts';
import { SCRIPT } from './html/script.ts';
import { STYLE } from './html/style.ts';
import { verdictOf } from './verdict.ts';

interface Section {
  id: string;
  title: string;
  /** A section without any is left out. */
  content: Content;
}

function hashSource(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

/** Defence in depth: text that slipped through unescaped could still neither run nor load anything. */
const POLICY: string = [
  "default-src 'none'",
  `script-src ${hashSource(SCRIPT)}`,
  `style-src ${hashSource(STYLE)}`,
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

export function render(report: Report, context: RenderContext): string {
  const { root, sources } = context;
  const program = context.program();
  const project = [...program.project.packages.values()].find((one) => one.root === root)?.name ?? path.basename(root);
  const sections: Section[] = [
    { id: 'problems', title: 'Not checked', content: problemsList(report) },
    { id: 'plan', title: 'Plan', content: planList(report, context) },
    { id: 'packages', title: 'Packages', content: packageGraph(context, report.findings) },
    { id: 'findings', title: 'Findings', content: findingsList(report, context) },
    { id: 'accepted', title: 'Accepted', content: acceptedList(report, context) },
    { id: 'unused', title: 'No longer needed', content: unusedList(report) },
    { id: 'rules', title: 'Rules', content: rulePages(report.findings, sources.rulePage) },
  ].filter(({ content }) => content);
  const links = sections.map(({ id, title }) => html`<a href="#${id}">${title}</a>`);
  return html`<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${new Markup(POLICY)}">
      <meta http-equiv="x-dns-prefetch-control" content="off">
      <meta name="referrer" content="no-referrer">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>${project}: ${verdictOf(report, context).headline}</title>
      <style>${new Markup(STYLE)}</style>
    </head>
    <body>
      ${verdictHeader(report, context, project, links)}
      <main>${sections.map(({ id, title, content }) => html`<section id="${id}"><h2>${title}</h2>${content}</section>`)}</main>
      <footer>Written by wasmcheck, from the source alone: nothing was compiled or run.</footer>
      <script>${new Markup(SCRIPT)}</script>
    </body>
    </html>
  `.source;
}
