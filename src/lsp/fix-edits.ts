// Asks `fix` for a change, and turns it into edits of the editor's text.
import { basename } from 'node:path';
import { diffLines } from 'diff';
import { Range, TextEdit } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { CheckOptions } from '../check/options.ts';
import { decode } from '../fix/encoding.ts';
import { planAllFixes } from '../fix/fix-members.ts';
import type { FixPlan, Leftover } from '../fix/plan-fixes.ts';
import type { FixScope } from '../fix/scope.ts';
import { relativePath } from '../project/paths.ts';
import { counted, listed } from '../report/wording.ts';
import { mayBeSiteFile } from '../site/file-kinds.ts';
import { editorRange, withoutByteOrderMark } from './byte-order-mark.ts';
import { type EditorFiles, isDart } from './editor-files.ts';

export interface FixRequest {
  only: FixScope;
  unsafe: boolean;
}

export interface FixEdits {
  /** By absolute path. Empty if the fix does not hold. */
  edits: Map<string, TextEdit[]>;
  /** Why it does not hold, or what is left to do after it. */
  note: string | undefined;
}

function textOf(stored: Buffer): string {
  return withoutByteOrderMark(decode(stored).toString());
}

/** Only the lines that differ are replaced, so that the cursor, folds and breakpoints stay where they are. */
function editsBetween(before: string, after: string, open: TextDocument | undefined): TextEdit[] {
  const document = TextDocument.create('', '', 0, before);
  const changes: { from: number; to: number; text: string }[] = [];
  let offset = 0;
  for (const { value, added, removed } of diffLines(before, after)) {
    const to = added ? offset : offset + value.length;
    const text = added ? value : '';
    const last = changes.at(-1);
    if ((added || removed) && last?.to === offset) Object.assign(last, { to, text: last.text + text });
    else if (added || removed) changes.push({ from: offset, to, text });
    offset = to;
  }
  return changes.map(({ from, to, text }) =>
    TextEdit.replace(editorRange(open, Range.create(document.positionAt(from), document.positionAt(to))), text),
  );
}

function isPubspec(file: string): boolean {
  return basename(file) === 'pubspec.yaml';
}

/** What to tell the user after a migration: what is left, which other files change, and what to run. */
function adviceAfterMove({ root, changes, migrated }: FixPlan, path: string, left: readonly Leftover[]): string[] {
  const others = changes.filter((change) => change.path !== path).map((change) => relativePath(root, change.path));
  return [
    left.length > 0 &&
      `The move leaves ${counted(left.length, 'place')} for you, first line ${left[0].line}: ${left[0].reason}`,
    others.length > 0 && `It also changes ${listed(others, 3)}.`,
    changes.some((change) => isPubspec(change.path)) && 'Save the changes, and run `dart pub get`.',
    ...new Set(migrated.flatMap(({ notes }) => notes)),
  ].filter((sentence) => sentence !== false);
}

function noteOf(plan: FixPlan, { only: { path, finding } }: FixRequest): string | undefined {
  const inFile = plan.left.filter((one) => one.path === path);
  if (plan.changes.length === 0) {
    const own = inFile.find(({ line, column }) => !finding || (line === finding.line && column === finding.column));
    return `Nothing was changed. ${own?.reason ?? 'There is no automatic fix for this.'}`;
  }
  return (plan.migrated.length > 0 && adviceAfterMove(plan, path, inFile).join(' ')) || undefined;
}

export async function fixEdits(request: FixRequest, options: CheckOptions, editor: EditorFiles): Promise<FixEdits> {
  // A migration edits the pubspec too, and an edit must fit the text on the screen.
  const overlay = new Map(
    [...editor.texts()].filter(([file]) => isDart(file) || isPubspec(file) || mayBeSiteFile(file)),
  );
  const plan = await planAllFixes({ ...options, ...request, overlay });
  return {
    edits: new Map(
      plan.changes.map(({ path, before, after }) => [
        path,
        editsBetween(textOf(before), textOf(after), editor.documentAt(path)),
      ]),
    ),
    note: noteOf(plan, request),
  };
}
