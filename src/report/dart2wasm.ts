import { inCategory } from '../findings/categories.ts';
import type { Finding, Report } from '../findings/schema.ts';
import { printable } from './printable.ts';

const HEADER = 'Found incompatibilities with WebAssembly.';

/** The dry run has three passes, and reports in their order: imports, interop, analyzer. */
function passOf(finding: Finding): number {
  if (inCategory(finding, 'forbidden-import')) return 0;
  return inCategory(finding, 'interop-declaration') ? 1 : 2;
}

function lintPrefixOf(finding: Finding): string {
  if (inCategory(finding, 'type-test-lint')) return 'invalid_runtime_check_with_js_interop_types lint violation: ';
  return inCategory(finding, 'number-test-lint') ? 'avoid_double_and_int_checks lint violation: ' : '';
}

function lineOf(finding: Finding): string {
  const { uri, line, column, message, code } = finding;
  // Flutter takes the text before the first space for the URI.
  return printable(`${uri.replaceAll(' ', '%20')} ${line}:${column} - ${lintPrefixOf(finding)}${message} (${code})`);
}

export function render(report: Report): string {
  const errors = report.findings.filter((finding) => finding.severity === 'error');
  if (errors.length === 0) return '';
  const lines = errors.sort((a, b) => passOf(a) - passOf(b)).map(lineOf);
  return `${HEADER}\n\n${lines.join('\n')}\n`;
}
