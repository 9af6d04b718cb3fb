import type { Diagnostic } from '../../rules/rule.ts';
import type { SourceFile } from '../program/library.ts';

const COMMENT = /\/\*[\s\S]*?\*\/|\/\/[^\r\n]*/g;
/** As in the analyzer, `ignore_for_file` takes exactly two slashes, and `ignore` two or more. */
const IGNORE = /^\/\/(?:\/* *ignore| *(ignore_for_file)):(.*)/;

/** The names in a comment. Free text may follow the last. */
export function namesIn(list: string): string[] {
  return list
    .toLowerCase()
    .replace(/\s*=\s*/g, '=')
    .split(',')
    .map((item) => item.trim().split(/\s/)[0]);
}

export function spellingsOf({ name, analyzerNames = [] }: Diagnostic): string[] {
  return [name, name.replaceAll('-', '_'), ...analyzerNames];
}

/** Whether a file may ignore a diagnostic anywhere, as told without scanning it. */
export function mayIgnore(file: SourceFile, diagnostic: Diagnostic): boolean {
  const { bytes } = file.positions;
  const spellings = spellingsOf(diagnostic);
  for (let at = bytes.indexOf('ignore'); at >= 0;) {
    const lineEnd = bytes.indexOf(10, at);
    const end = lineEnd < 0 ? bytes.length : lineEnd;
    const text = bytes.toString('latin1', at, end).toLowerCase().replaceAll(' ', '');
    if (spellings.some((spelling) => text.includes(spelling))) return true;
    at = bytes.indexOf('ignore', end);
  }
  return false;
}

/** The `// ignore:` and `// ignore_for_file:` comments of one file. */
export class IgnoreComments {
  private readonly inFile: Set<string> = new Set();
  private readonly byLine: Map<number, string[]> = new Map();

  constructor(file: SourceFile) {
    const { tokens } = file.unit;
    const text = tokens.ascii(0, tokens.bytes.length);
    for (let token = 0; token < tokens.kinds.length; token++) {
      const gapStart = token === 0 ? 0 : tokens.ends[token - 1];
      if (tokens.starts[token] - gapStart < '//ignore:'.length) continue;
      const gap = text.slice(gapStart, tokens.starts[token]);
      for (const comment of gap.includes('ignore') ? gap.matchAll(COMMENT) : []) {
        const [, forFile, list] = IGNORE.exec(comment[0]) ?? [];
        if (forFile) for (const name of namesIn(list)) this.inFile.add(name);
        if (forFile || list === undefined) continue;
        const line = file.positions.lineOf(gapStart + comment.index);
        const followsCode = token > 0 && file.positions.lineOf(gapStart - 1) === line;
        const target = followsCode ? line : line + 1;
        this.byLine.set(target, [...(this.byLine.get(target) ?? []), ...namesIn(list)]);
      }
    }
  }

  covers(diagnostic: Diagnostic, line: number): boolean {
    const onLine = this.byLine.get(line);
    return spellingsOf(diagnostic).some((one) => this.inFile.has(one) || onLine?.includes(one));
  }
}
