// The edits that write an ignore comment.

import { Position, Range, TextEdit } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { commentIn } from '../site/file-kinds.ts';
import { firstAtLeast } from '../syntax/binary-search.ts';
import { editorPosition, withoutByteOrderMark } from './byte-order-mark.ts';
import { tokensOf } from './scan-text.ts';

/** Up to the first name. */
const IGNORE_LINE = /^\s*\/\/+ *ignore:\s*(?=\S)/;

function textOfLine(document: TextDocument, line: number): string {
  return document.getText(Range.create(line, 0, line + 1, 0));
}

function startOfLine(document: TextDocument, line: number): Position {
  return editorPosition(document, Position.create(line, 0));
}

function lineEndOf(document: TextDocument): string {
  return /\r\n?|\n/.exec(document.getText())?.[0] ?? '\n';
}

/** False if the line begins inside a string or a block comment, where our comment would be just more text. */
function beginsInCode(document: TextDocument, line: number): boolean {
  const bytes = Buffer.from(document.getText());
  const offset = Buffer.byteLength(document.getText(Range.create(0, 0, line, 0)));
  const { starts, ends } = tokensOf(bytes);
  const gapStart = ends[firstAtLeast(starts, offset) - 1] ?? 0;
  if (gapStart > offset) return false;
  if (gapStart === offset) return offset === 0;
  let depth = 0;
  const gap = bytes.toString('latin1', gapStart, offset);
  for (let at = 0; at < gap.length; at++) {
    const pair = gap.slice(at, at + 2);
    if (pair === '//' && depth === 0) at += gap.slice(at).search(/[\r\n]|$/);
    else if (pair === '/*' || pair === '*/') [depth, at] = [depth + (pair === '/*' ? 1 : -1), at + 1];
  }
  return depth === 0;
}

/** `line` counts from 0. Undefined if no comment can stand above it. */
export function ignoreOnLine(document: TextDocument, line: number, rule: string): TextEdit | undefined {
  if (!beginsInCode(document, line)) return undefined;
  // A comment covers only the next line, so a second one would push the first out of reach.
  const [known] = (line > 0 && IGNORE_LINE.exec(textOfLine(document, line - 1))) || [];
  if (known) return TextEdit.insert(Position.create(line - 1, known.length), `${rule}, `);
  const [indentation] = /^[ \t]*/.exec(withoutByteOrderMark(textOfLine(document, line))) ?? [''];
  return TextEdit.insert(startOfLine(document, line), `${indentation}// ignore: ${rule}${lineEndOf(document)}`);
}

export function ignoreInFile(document: TextDocument, rule: string): TextEdit {
  const line = withoutByteOrderMark(document.getText()).startsWith('#!') ? 1 : 0;
  return TextEdit.insert(startOfLine(document, line), `// ignore_for_file: ${rule}${lineEndOf(document)}`);
}

/** At the end, since a page's doctype, an XML declaration and a Dockerfile's directives must come first. */
export function ignoreInSiteFile(document: TextDocument, file: string, rule: string): TextEdit | undefined {
  const comment = commentIn(file, `ignore_for_file: ${rule}`);
  const text = document.getText();
  const lineEnd = lineEndOf(document);
  const lead = /[\r\n]$/.test(text) ? '' : lineEnd;
  return comment === undefined
    ? undefined
    : TextEdit.insert(document.positionAt(text.length), lead + comment + lineEnd);
}
