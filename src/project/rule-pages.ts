import fs from 'node:fs';
import { installedPath } from './installation.ts';

/** The Markdown page of a rule, which lies beside its code as `<name>.md`. */
export function readRulePage(name: string): string {
  const candidates = fs
    .readdirSync(installedPath('rules'))
    .map((folder) => installedPath('rules', folder, `${name}.md`));
  const page = candidates.find((file) => fs.existsSync(file));
  if (!page) throw new Error(`the page of the rule ${name} is not installed`);
  return fs.readFileSync(page, 'utf8');
}
