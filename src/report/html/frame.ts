import type { Finding } from '../../findings/schema.ts';
import type { LinesOf } from '../../project/source-lines.ts';
import { type Content, html, type Markup } from './markup.ts';

const CONTEXT_LINES = 2;
const MOST_MARKED_LINES = 6;
/** In UTF-16 units: how much of a line is shown, and how much of that lies before a finding far to the right. */
const WINDOW = 200;
const LEAD = 40;

function frameLine(text: string, line: number, finding: Finding): Markup {
  const isMarked = line >= finding.line && line <= finding.endLine;
  const start = !isMarked ? 0 : line === finding.line ? finding.column - 1 : text.length - text.trimStart().length;
  const end = !isMarked ? 0 : line === finding.endLine ? finding.endColumn - 1 : text.length;
  const from = start > WINDOW - LEAD ? start - LEAD : 0;
  const to = from + WINDOW;
  const piece = (first: number, last: number): string => text.slice(first, Math.min(last, to)).replaceAll('\t', '  ');
  const marked = end > start && html`<mark>${piece(start, end)}</mark>`;
  const code = [from > 0 && '…', piece(from, start), marked, piece(end, to), text.length > to && '…'];
  return html`<span data-line="${line}">${code}</span>`;
}

/** The lines around a finding, with its span marked. Nothing if the source can no longer be read. */
export function frameOf(finding: Finding, linesOf: LinesOf): Content {
  const lines = linesOf(finding.path);
  if (finding.line > lines.length) return undefined;
  const first = Math.max(1, finding.line - CONTEXT_LINES);
  const last = Math.min(finding.endLine + CONTEXT_LINES, finding.line + MOST_MARKED_LINES - 1);
  const shown = lines.slice(first - 1, last);
  while (shown.at(-1) === '') shown.pop();
  return html`<pre class="frame">${shown.map((text, index) => frameLine(text, first + index, finding))}</pre>`;
}
