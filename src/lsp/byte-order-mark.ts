// A check does not count a byte-order mark as a column. An editor that keeps the mark in its text does.
import { Position, Range } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';

export function withoutByteOrderMark(text: string): string {
  return text.replace(/^\ufeff/, '');
}

/** Turns a position as a check counts it into the editor's. */
export function editorPosition(document: TextDocument | undefined, position: Position): Position {
  const isShifted = position.line === 0 && document?.getText().startsWith('\ufeff');
  return isShifted ? Position.create(0, position.character + 1) : position;
}

export function editorRange(document: TextDocument | undefined, { start, end }: Range): Range {
  return Range.create(editorPosition(document, start), editorPosition(document, end));
}
