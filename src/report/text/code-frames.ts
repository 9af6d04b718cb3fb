import stringWidth from 'string-width';
import type { Finding } from '../../findings/schema.ts';
import type { LinesOf } from '../../project/source-lines.ts';
import { printable } from '../printable.ts';
import type { Style } from './style.ts';

/** In UTF-16 units: how much of a line is shown, and how much of that lies before the finding in a longer one. */
const WINDOW = 120;
const LEAD = 40;
const CUT_MARK = '...';

function displayed(source: string): string {
  return printable(source.replaceAll('\t', '  '));
}

/** Steps back from the middle of a surrogate pair. */
function characterStart(line: string, index: number): number {
  return index > 0 && (line.codePointAt(index - 1) ?? 0) > 0xffff ? index - 1 : index;
}

/** Shows the source line of a finding, with its span marked. */
export class CodeFrames {
  constructor(
    private readonly linesOf: LinesOf,
    private readonly style: Style,
  ) {}

  /** No lines if the source can no longer be read. */
  frameOf(finding: Finding): string[] {
    const line: string | undefined = this.linesOf(finding.path)[finding.line - 1];
    if (line === undefined) return [];
    const start = Math.min(finding.column - 1, line.length);
    const end = finding.endLine === finding.line ? finding.endColumn - 1 : line.length;
    const from = line.length > WINDOW ? characterStart(line, Math.max(0, start - LEAD)) : 0;
    const to = characterStart(line, Math.min(line.length, from + WINDOW));
    const markEnd = Math.max(start, Math.min(end, to));
    const before = (from > 0 ? CUT_MARK : '') + displayed(line.slice(from, start));
    const marked = displayed(line.slice(start, markEnd));
    const after = displayed(line.slice(markEnd, to)) + (to < line.length ? CUT_MARK : '');
    const number = String(finding.line);
    const carets = this.style[finding.severity]('^'.repeat(Math.max(1, stringWidth(marked))));
    return [
      `${this.style.faint(`${number} |`)} ${before}${marked}${after}`,
      `${this.style.faint(`${' '.repeat(number.length)} |`)} ${' '.repeat(stringWidth(before))}${carets}`,
    ];
  }
}
