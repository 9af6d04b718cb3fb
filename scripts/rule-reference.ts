import { DIAGNOSTICS } from '../rules/index.ts';
import type { Diagnostic } from '../rules/rule.ts';
import { readRulePage } from '../src/project/rule-pages.ts';
import { summaryOf } from '../src/report/rule-summary.ts';

const INTRODUCTION = `<!-- Generated from rules/*/*.md by \`npx tsx scripts/build-rule-reference.ts\`. -->

# Rules

Codes and names never change meaning. Codes 0 to 18 are those of \`dart2wasm --dry-run\`, which has retired 3 to 5.
\`wasmcheck explain CODE\` prints a rule's page in the terminal.
`;

function tableRow({ code, name, severity }: Diagnostic): string[] {
  const summary = summaryOf(readRulePage(name)).replaceAll('|', '\\|');
  return [String(code), `[${name}](#${name}-${code})`, severity, summary];
}

/** A Markdown table, with its columns padded to line up. */
function tableOf(header: string[], rows: string[][]): string {
  const widths = header.map((_, column) => Math.max(...[header, ...rows].map((row) => row[column].length)));
  return [header, widths.map((width) => '-'.repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |\n`)
    .join('');
}

/** The text of docs/rules.md: a table of the rules, then their pages with each heading one level lower. */
export function ruleReference(): string {
  const diagnostics = [...DIAGNOSTICS.values()];
  const table = tableOf(['Code', 'Rule', 'Default', 'Finds'], diagnostics.map(tableRow));
  const pages = diagnostics.map(({ name }) =>
    readRulePage(name).replace(/^#+ /gm, '#$&').replaceAll('](../../docs/', ']('),
  );
  return [INTRODUCTION, table, ...pages].join('\n');
}
