import { isUtf8 } from 'node:buffer';
import type { Files, ReadFailure } from '../project/files.ts';

export interface PolicyText {
  text: string;
  /** If not, the text is a guess: no byte tells one legacy code page from another. */
  isUtf8: boolean;
}

/** Reads a file that people edit by hand. One that is not Unicode is taken as Windows-1252, the commonest code page. */
export function readPolicyText(file: string, files: Files): PolicyText | ReadFailure {
  const bytes = files.readBytes(file);
  if ('failure' in bytes) return bytes;
  const isUnicode = isUtf8(bytes);
  const decoder = new TextDecoder(isUnicode ? 'utf-8' : 'windows-1252');
  // Without `stream`, some releases of Node take Windows-1252 for Latin-1, which lacks the euro sign and the quotes.
  return { text: decoder.decode(bytes, { stream: true }), isUtf8: isUnicode };
}
