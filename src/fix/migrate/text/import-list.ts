// A library's directives as lines that can be added and removed, in the order that the usual lints want.
import type { Directive } from '../../../syntax/declaration-ast.ts';
import { isLegacyUri } from '../mapping/legacy.ts';

interface Line {
  /** Blank lines, and comments that belong to the place and not to the directive. */
  space: string;
  /** The directive, with the comments above and beside it, and its line end. */
  text: string;
  kind: Directive['kind'];
  uri: string;
  /** Undefined for a new one. */
  directive?: Directive;
}

/** Lints that only a legacy import sets off. */
const STALE_IGNORE =
  /[ \t]*\/\/ *ignore: *((avoid_web_libraries_in_flutter|deprecated_member_use|depend_on_referenced_packages|unused_import|uri_does_not_exist),? *)+(?=\r?\n|$)/g;

function rankOf({ kind, uri }: Pick<Line, 'kind' | 'uri'>): number {
  if (kind !== 'import') return 3;
  return uri.startsWith('dart:') ? 0 : uri.startsWith('package:') ? 1 : 2;
}

export class ImportList {
  private readonly lines: Line[] = [];
  /** Where the last directive's line ends in the old text. */
  readonly end: number = 0;

  constructor(text: string, directives: readonly Directive[]) {
    for (const directive of directives) {
      const gap = text.slice(this.end, directive.from);
      const attached =
        (this.lines.length === 0
          ? /(?:^|(?<=\n))(?:[ \t]*\/\/ *ignore:.*\r?\n)*[ \t]*$/
          : /(?:^|(?<=\n))(?:[ \t]*[^\s].*\r?\n)*[ \t]*$/
        ).exec(gap)?.[0] ?? '';
      const rest = /^[ \t]*(\/\/.*)?(\r?\n|$)/.exec(text.slice(directive.to))?.[0] ?? '';
      const own = attached + text.slice(directive.from, directive.to) + rest;
      this.lines.push({
        space: gap.slice(0, gap.length - attached.length),
        text: own,
        kind: directive.kind,
        uri: directive.uri,
        directive,
      });
      this.end = directive.to + rest.length;
    }
  }

  add(uri: string, source: string): void {
    const { lines } = this;
    const line: Line = { space: '', text: `${source}\n`, kind: 'import', uri };
    const rank = rankOf(line);
    // A legacy import is about to go, and may be out of order.
    const staying = lines.filter((one) => !isLegacyUri(one.uri));
    const peers = staying.filter((one) => rankOf(one) === rank);
    const earlier =
      peers.length > 0 ? peers.findLast((one) => one.uri <= uri) : staying.findLast((one) => rankOf(one) < rank);
    const at = earlier ? lines.indexOf(earlier) + 1 : Math.max(lines.indexOf(peers[0]), 0);
    const next = lines[at];
    if (earlier && !earlier.text.endsWith('\n')) earlier.text += '\n';
    if (!earlier && next) [line.space, next.space] = [next.space, ''];
    if (peers.length === 0 && earlier) line.space = '\n';
    if (peers.length === 0 && next) next.space ||= '\n';
    lines.splice(at, 0, line);
  }

  /** Comments beside the directive stay, unless they only silenced a lint about it. */
  remove(directive: Directive, source: string): void {
    const at = this.lines.findIndex((line) => line.directive === directive);
    const [line, next] = [this.lines[at], this.lines[at + 1]];
    const comments = line.text
      .replace(source, '')
      .replace(STALE_IGNORE, '')
      .replace(/(?<=^|\n)(?:\s*\n|[ \t]+)/g, '');
    if (comments.trim()) Object.assign(line, { text: comments, directive: undefined });
    else if (next || at > 0) {
      if (next)
        next.space = at === 0 || /\S/.test(line.space) ? line.space + next.space.trimStart() : next.space || line.space;
      else if (/\S/.test(line.space)) this.lines[at - 1].text += line.space;
      this.lines.splice(at, 1);
    } else line.text = '';
  }

  rewrite(directive: Directive, source: string, replacement: string): void {
    const line = this.lines.find((one) => one.directive === directive);
    if (line) line.text = line.text.replace(source, () => replacement);
  }

  /** The file, given its text after the directives. */
  before(rest: string): string {
    const header = this.lines.map(({ space, text }) => space + text).join('');
    return header + (this.lines.every(({ text }) => !text) ? rest.replace(/^\s*\n/, '') : rest);
  }
}
