// Reads an open file by itself, whether or not a check reaches it.
import { type Position, Range } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { Kernels } from '../check/kernels.ts';
import { Cursor } from '../syntax/cursor.ts';
import { parseHeader } from '../syntax/parse-directives.ts';
import { Tokens } from '../syntax/tokens.ts';
import { NEWEST_VERSION } from '../syntax/version.ts';

const kernels = new Kernels();

/** The tokens are valid only until the next call, which reuses their memory. */
export function tokensOf(bytes: Buffer): Tokens {
  return new Tokens(bytes, kernels.scanner.scan(bytes));
}

export interface Import {
  uri: string;
  range: Range;
}

export function importsIn(document: TextDocument): Import[] {
  const bytes = Buffer.from(document.getText());
  const positionAt = (offset: number): Position => document.positionAt(bytes.toString('utf8', 0, offset).length);
  return parseHeader(new Cursor(tokensOf(bytes), NEWEST_VERSION, [], 0))
    .directives.filter(({ kind }) => kind === 'import')
    .map(({ uri, from, to }) => ({ uri, range: Range.create(positionAt(from), positionAt(to)) }));
}
