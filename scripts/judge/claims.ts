// The record: small programs, each with what the real tools did with it. docs/judge.md has the format.
import fs from 'node:fs';
import path from 'node:path';
import { installedPath } from '../../src/project/installation.ts';
import { readRulePage } from '../../src/project/rule-pages.ts';
import { formatResults, parseResults, type Results } from './results.ts';

export const CLAIMS_FOLDER: string = installedPath('test', 'claims');

const OPTIONS = ['alone', 'run', 'language', 'example', 'needs-flutter', 'everywhere', 'disagrees'] as const;
export type Option = (typeof OPTIONS)[number];

export interface Program {
  name: string;
  /** An option without a value has the empty one. */
  options: Partial<Record<Option, string>>;
  /** By path under `lib/`, or by `package:` URI for the file of a dependency. */
  files: Record<string, string>;
}

export interface Claim extends Program {
  /** The code as it stands in the record. */
  text: string;
  results: Results;
}

export function parseFiles(text: string): Record<string, string> {
  const parts = ['main.dart', ...text.split(/^-- (\S+)\n/m)];
  return Object.fromEntries(parts.flatMap((name, index) => (index % 2 === 0 ? [[name, parts[index + 1]]] : [])));
}

export function formatFiles({ 'main.dart': main, ...others }: Record<string, string>): string {
  return [main, ...Object.entries(others).map(([name, text]) => `-- ${name}\n${text}`)].join('');
}

/** The code of `RULE/bad` or `RULE/good`, from the rule's page. */
function exampleNamed(name: string): string {
  const [rule, which] = name.split('/');
  const [bad, good] = [...readRulePage(rule).matchAll(/^```dart\n(.*?)^```/gms)].map((match) => match[1]);
  return which === 'bad' ? bad : good;
}

function parseOptions(name: string, words: readonly string[]): Program['options'] {
  const entries = words.map((word): [string, string] => [word.split('=')[0], word.split('=')[1] ?? '']);
  const unknown = entries.find(([option]) => !OPTIONS.includes(option as Option));
  if (unknown) throw new Error(`${name}: there is no option '${unknown[0]}'. Take one of ${OPTIONS.join(', ')}.`);
  return Object.fromEntries(entries);
}

export function parseClaims(record: string): Claim[] {
  let code = '';
  return record
    .split(/^## /m)
    .slice(1)
    .map((block): Claim => {
      const [, head, resultLines, body] = /^(.*)\n((?:#> .*\n)*)(.*(?:\n.*)*)$/.exec(block) as RegExpExecArray;
      const [name, ...words] = head.trim().split(/ +/);
      const options = parseOptions(name, words);
      const text = body.trim() === '' ? '' : `${body.trimEnd()}\n`;
      // A claim with no code has that of the one before it.
      code = text || code;
      const files = parseFiles(code);
      if ('example' in options) files['example.dart'] = exampleNamed(name);
      return { name, options, files, text, results: parseResults(resultLines) };
    });
}

export function formatClaim({ name, options, text, results }: Claim): string {
  const words = Object.entries(options).map(([option, value]) => (value ? `${option}=${value}` : option));
  return `## ${[name, ...words].join(' ')}\n${formatResults(results)}${text}`;
}

export function recordFiles(): string[] {
  const names = fs.readdirSync(CLAIMS_FOLDER).filter((name) => name.endsWith('.txt'));
  return names.sort().map((name) => path.join(CLAIMS_FOLDER, name));
}

export function readClaims(file: string): Claim[] {
  return parseClaims(fs.readFileSync(file, 'utf8').replaceAll('\r\n', '\n'));
}

/** Keeps the words before the first claim, which say what the file is about. */
export function writeClaims(file: string, claims: readonly Claim[]): void {
  const [preface] = fs.readFileSync(file, 'utf8').split(/^## /m);
  fs.writeFileSync(file, preface + claims.map(formatClaim).join('\n'));
}
