import { Command, type Interfaces } from '@oclif/core';
import { checkOptionsOf } from '../check-command.ts';
import { CHECK_FLAGS, PROJECT_FLAGS } from '../check-flags.ts';
import { tuneEngineForServer } from '../engine.ts';
import type { FlagTable, FlagValues } from '../flag-table.ts';
import { oclifFlags } from '../oclif-flags.ts';

/** One server checks many projects, so it takes no flag that names a file of one. */
const { config: _config, packages: _packages, ...COMPILER_FLAGS } = PROJECT_FLAGS;

const LSP_FLAGS = {
  stdio: { type: 'boolean', description: 'Changes nothing: the server always uses stdin and stdout.' },
  // The protocol names this flag, and vscode-languageserver reads it from the command line itself.
  clientProcessId: { type: 'string', helpValue: 'PID', description: "End when this process, the editor's, is gone." },
  ...COMPILER_FLAGS,
  'no-cache': CHECK_FLAGS['no-cache'],
} as const satisfies FlagTable;

export default class Lsp extends Command {
  static override summary = 'Run the language server, which shows findings in an editor.';

  static override description = "An editor starts it, beside Dart's own server, and talks to it on stdin and stdout.";

  static override flags: Interfaces.FlagInput = oclifFlags(LSP_FLAGS);

  async run(): Promise<never> {
    const flags = (await this.parse(Lsp)).flags as FlagValues<typeof LSP_FLAGS>;
    const options = checkOptionsOf(flags, []);
    const { serve } = await import('../../lsp/server.ts');
    tuneEngineForServer();
    serve(options);
    // The protocol says when the process ends, and with which code.
    return new Promise(() => {});
  }
}
