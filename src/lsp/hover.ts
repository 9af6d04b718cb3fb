import { type Hover, MarkupKind } from 'vscode-languageserver/node';
import type { Finding } from '../findings/schema.ts';
import { readRulePage } from '../project/rule-pages.ts';
import { codeBlock } from '../report/markdown-text.ts';
import { placeOf } from '../report/wording.ts';
import type { Mark } from './marks.ts';

const MAX_PAGES = 3;
const MAX_LISTED = 10;

/** The editor shows a mark's own message already. A pubspec's line needs the findings that it stands for. */
function listOf(findings: readonly Finding[]): string[] {
  const lines = findings.slice(0, MAX_LISTED).map((finding) => `${placeOf(finding)}: ${finding.message}`);
  if (findings.length > MAX_LISTED) lines.push(`... and ${findings.length - MAX_LISTED} more`);
  // These hold other people's names and paths, so they go into a fence, where nothing is a link or an image.
  return lines.length > 0 ? [codeBlock(lines).join('\n')] : [];
}

/** The pages of the rules behind some marks. Elsewhere there is none, which leaves the hover to Dart's own server. */
export function hoverOf(marks: readonly Mark[], takesMarkdown: boolean): Hover | null {
  const marked = marks.filter(({ findings }) => findings.length > 0);
  if (marked.length === 0) return null;
  const findings = marked.flatMap((mark) => mark.findings);
  const pages = [...new Set(findings.map(({ rule }) => rule))].slice(0, MAX_PAGES).map(readRulePage);
  const sections = [...listOf(findings.filter(({ origin }) => origin !== 'app')), ...pages];
  return {
    range: marked[0].diagnostic.range,
    contents: {
      kind: takesMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText,
      value: sections.map((section) => section.trimEnd()).join('\n\n---\n\n'),
    },
  };
}
