// What makes a finding the same one after edits, on other machines and in later releases. Baselines store it, so a
// change here needs a new baseline version. Lines, messages, package versions and absolute paths are no part of it.
import path from 'node:path';
import { SourceLines } from '../project/source-lines.ts';
import type { Finding } from './schema.ts';

export interface Identity {
  /** The `package:` URI, or without one the path from the project's root. */
  file: string;
  code: number;
  /** The code that the finding marks. */
  source: string;
}

/** In UTF-16 units. Fewer are compared than stored, so that formatting cannot move the cut into what is compared. */
const STORED_LENGTH = 180;
const COMPARED_LENGTH = 60;

const DIRECTIVE = /^(?:import|export)\s*['"]/;
const AFTER_URIS = /(?<=['"])\s*(?:;|(?:deferred|as|show|hide)\s.*)$/;

export function relativePath(folder: string, file: string): string {
  return path.relative(folder, file).replaceAll(path.sep, '/');
}

function sourceOf({ line, column, endLine, endColumn }: Finding, lines: readonly string[]): string {
  const marked = lines.slice(line - 1, endLine);
  if (marked.length === 0) return '';
  marked[marked.length - 1] = marked[marked.length - 1].slice(0, endColumn - 1);
  const text = marked
    .join(' ')
    .slice(column - 1)
    .replace(/\s+/g, ' ');
  // An import is as forbidden after its `show` has changed.
  return (DIRECTIVE.test(text) ? text.replace(AFTER_URIS, '') : text).slice(0, STORED_LENGTH).toWellFormed();
}

export function identitiesOf(findings: readonly Finding[], root: string): Identity[] {
  const lines = new SourceLines(root);
  return findings.map((finding) => ({
    file: finding.uri.startsWith('package:') ? finding.uri : relativePath(root, path.resolve(root, finding.path)),
    code: finding.code,
    source: sourceOf(finding, lines.of(finding.path)),
  }));
}

/** Equal for identities that differ only in what a formatter changes. */
export function keyOf({ file, code, source }: Identity): string {
  return `${code} ${file}\n${source.replace(/[\s,'"]/g, '').slice(0, COMPARED_LENGTH)}`;
}
