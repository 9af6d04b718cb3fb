import type { Finding, Report } from '../findings/schema.ts';
import { printable } from './printable.ts';

const HEADER = 'Found incompatibilities with WebAssembly.';
const IMPORT_CODES: readonly number[] = [0, 1, 14, 15, 16, 103];
const INTEROP_CODE = 2;
const TYPE_TEST_CODES: readonly number[] = [6, 7, 8, 9, 10, 11, 12, 17];
const DOUBLE_AND_INT_CODE = 13;

/** The dry run has three passes, and reports in their order: imports, interop, analyzer. */
function passOf({ code }: Finding): number {
  if (IMPORT_CODES.includes(code)) return 0;
  return code === INTEROP_CODE ? 1 : 2;
}

function lintPrefixOf({ code }: Finding): string {
  if (TYPE_TEST_CODES.includes(code)) return 'invalid_runtime_check_with_js_interop_types lint violation: ';
  return code === DOUBLE_AND_INT_CODE ? 'avoid_double_and_int_checks lint violation: ' : '';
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
