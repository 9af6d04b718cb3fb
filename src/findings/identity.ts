// What makes a finding the same one after edits, on other machines and in later releases. Baselines store it, so a
// change here needs a new baseline version. Lines, messages, package versions and absolute paths are no part of it.
import path from 'node:path';
import { relativePath } from '../project/paths.ts';
import type { LinesOf } from '../project/source-lines.ts';
import type { Finding } from './schema.ts';

export interface Identity {
  /** The `package:` URI, or without one the path from the project's root. */
  file: string;
  code: number;
  /** The code that the finding marks. */
  source: string;
}

/**
 * How much of the marked code a baseline stores, and how much of that is compared once spaces, commas and quotes are
 * dropped, in UTF-16 units. The margin keeps the compared part whole when a formatter adds spaces to the code.
 */
const STORED_LENGTH = 180;
const COMPARED_LENGTH = 60;

const DIRECTIVE = /^(?:import|export)\s*['"]/;
const AFTER_URIS = /(?<=['"])\s*(?:;|(?:deferred|as|show|hide)\s.*)$/;

/** The code that a finding marks, on one line. */
function sourceOf({ line, column, endLine, endColumn }: Finding, lines: readonly string[]): string {
  const marked = lines.slice(line - 1, endLine);
  if (marked.length === 0) return '';
  marked[marked.length - 1] = marked[marked.length - 1].slice(0, endColumn - 1);
  const text = marked
    .join(' ')
    .slice(column - 1)
    .replace(/\s+/g, ' ');
  // Only the URIs of an import or export count: a changed `show`, `hide` or `as` leaves it the same finding.
  return (DIRECTIVE.test(text) ? text.replace(AFTER_URIS, '') : text).slice(0, STORED_LENGTH).toWellFormed();
}

export function identitiesOf(findings: readonly Finding[], root: string, linesOf: LinesOf): Identity[] {
  return findings.map((finding) => ({
    file: finding.uri.startsWith('package:') ? finding.uri : relativePath(root, path.resolve(root, finding.path)),
    code: finding.code,
    source: sourceOf(finding, linesOf(finding.path)),
  }));
}

/** The string by which identities are compared. It leaves out what a formatter changes: spaces, commas and quotes. */
export function keyOf({ file, code, source }: Identity): string {
  return `${code} ${file}\n${source.replace(/[\s,'"]/g, '').slice(0, COMPARED_LENGTH)}`;
}
