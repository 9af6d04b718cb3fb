// Asks `fix` for a change, and turns it into edits of the editor's text.
import { diffLines } from 'diff';
import { Range, TextEdit } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { CheckOptions } from '../check/options.ts';
import { decode } from '../fix/encoding.ts';
import { type FixPlan, planFixes } from '../fix/plan-fixes.ts';
import type { FixScope } from '../fix/scope.ts';
import { counted } from '../report/wording.ts';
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

/** As an editor has it: without a byte-order mark. */
function textOf(stored: Buffer): string {
  return decode(stored)
    .toString()
    .replace(/^\ufeff/, '');
}

/** Only the lines that differ are replaced, so that the cursor, folds and breakpoints stay where they are. */
function editsBetween(before: string, after: string): TextEdit[] {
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
    TextEdit.replace(Range.create(document.positionAt(from), document.positionAt(to)), text),
  );
}

function noteOf({ changes, left, migrated }: FixPlan, { only }: FixRequest): string | undefined {
  const { path, finding } = only;
  const inFile = left.filter((one) => one.path === path);
  if (changes.length === 0) {
    const own = inFile.find(({ line, column }) => !finding || (line === finding.line && column === finding.column));
    return `Nothing was changed. ${own?.reason ?? 'There is no automatic fix for this.'}`;
  }
  if (migrated.length === 0 || inFile.length === 0) return undefined;
  return `The move leaves ${counted(inFile.length, 'place')} for you, first line ${inFile[0].line}: ${inFile[0].reason}`;
}

export async function fixEdits(request: FixRequest, options: CheckOptions, editor: EditorFiles): Promise<FixEdits> {
  const overlay = new Map([...editor.texts()].filter(([file]) => isDart(file)));
  const plan = await planFixes({ ...options, ...request, overlay });
  return {
    edits: new Map(plan.changes.map(({ path, before, after }) => [path, editsBetween(textOf(before), textOf(after))])),
    note: noteOf(plan, request),
  };
}
