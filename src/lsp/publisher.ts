import type { Connection, Diagnostic, Position, Range } from 'vscode-languageserver/node';
import { groupBy } from '../report/text/folding.ts';
import type { EditorFiles } from './editor-files.ts';
import type { Mark } from './marks.ts';

function isBefore(a: Position, b: Position): boolean {
  return (a.line - b.line || a.character - b.character) < 0;
}

/** Two projects that share a dependency both report what is wrong in its files. */
function distinct(marks: readonly Mark[]): Mark[] {
  return groupBy(marks, ({ diagnostic: { range, message } }) => JSON.stringify([range, message])).map(([one]) => one);
}

/** Knows what the editor shows, and sends only the files for which that has changed. */
export class Publisher {
  private marks: Map<string, Mark[]> = new Map();
  /** The last message about each URI. */
  private readonly sent: Map<string, string> = new Map();

  constructor(
    private readonly connection: Connection,
    private readonly editor: EditorFiles,
  ) {}

  /** The marks that touch a range. */
  marksAt(uri: string, { start, end }: Range): Mark[] {
    const marks = this.marks.get(uri) ?? [];
    return marks.filter(({ diagnostic: { range } }) => !isBefore(range.end, start) && !isBefore(end, range.start));
  }

  /** Every version of an open file gets an answer, even if that is the same as for the last. */
  publish(marks: readonly Mark[]): void {
    const uris = new Map([...new Set(marks.map(({ path }) => path))].map((path) => [path, this.editor.uriOf(path)]));
    const groups = groupBy(marks, ({ path }) => uris.get(path));
    this.marks = new Map(groups.map((group) => [uris.get(group[0].path) ?? '', distinct(group)]));
    const wanted = new Set([...this.editor.openUris, ...this.marks.keys()]);
    // These go first: a file that is opened may get another spelling of the same URI.
    for (const uri of [...this.sent.keys()].filter((one) => !wanted.has(one))) {
      this.sent.delete(uri);
      void this.connection.sendDiagnostics({ uri, diagnostics: [] });
    }
    for (const uri of wanted) {
      const diagnostics: Diagnostic[] = (this.marks.get(uri) ?? []).map(({ diagnostic }) => diagnostic);
      const params = { uri, version: this.editor.documentOf(uri)?.version, diagnostics };
      const message = JSON.stringify(params);
      if (this.sent.get(uri) !== message) void this.connection.sendDiagnostics(params);
      this.sent.set(uri, message);
    }
  }
}
