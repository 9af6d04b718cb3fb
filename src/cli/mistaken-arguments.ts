// Error messages for misspelt commands, and for flags that belong to another command or tool.
import fs from 'node:fs';
import { didYouMean } from '../policy/suggestion.ts';
import { UsageError } from '../project/model.ts';
import { COMMAND_LOADERS, type CommandName } from './command-table.ts';

const WAYS_ON: Partial<Record<CommandName, string>> = {
  fix: '`wasmcheck fix` shows the changes, and `wasmcheck fix --apply` writes them',
  upgrade: '`wasmcheck upgrade` shows the new versions, and `wasmcheck upgrade --apply` writes them',
  patch: '`wasmcheck patch PACKAGE` shows the patch, and `wasmcheck patch PACKAGE --apply` writes it',
};

/** The cure for a flag that `command` lacks. `flagsOf` holds the names of each command's flags. */
export function cureForFlag(
  command: CommandName,
  flag: string,
  flagsOf: ReadonlyMap<string, readonly string[]>,
): string {
  const name = flag.replace(/^-+|=.*/gs, '');
  if (name !== command && flagsOf.has(name))
    return `It is a command: ${WAYS_ON[name as CommandName] ?? `run \`wasmcheck ${name}\``}.`;
  const ownFlags = flagsOf.get(command) ?? [];
  if (name === 'dry-run' && ownFlags.includes('apply')) return 'Leave it out: nothing is written without --apply.';
  const owners = [...flagsOf].filter(([other, flags]) => other !== command && flags.includes(name));
  if (owners.length > 0) return `It belongs to ${owners.map(([other]) => `\`wasmcheck ${other}\``).join(' and ')}.`;
  const spellings = name.length > 2 ? ownFlags.map((own) => `--${own}`) : [];
  return didYouMean(`--${name}`, spellings) ?? `\`wasmcheck ${command} --help\` lists the flags.`;
}

/** A first word that is no command is taken for a target. This refuses one that is neither, but is nearly a command. */
export function refuseMisspeltCommand(word: string | undefined): void {
  if (word === undefined || !/^[a-z]+$/i.test(word) || fs.existsSync(word)) return;
  if (Object.hasOwn(COMMAND_LOADERS, word))
    throw new UsageError(`A command goes before its flags. Start with \`wasmcheck ${word}\`.`);
  const hint = word === 'help' ? 'Run `wasmcheck --help`.' : didYouMean(word, Object.keys(COMMAND_LOADERS));
  if (hint) throw new UsageError(`There is no command or folder "${word}". ${hint}`);
}
