/** Every command, by its name. Each is loaded on demand, so that a check can consult the names without loading oclif. */
export const COMMAND_LOADERS = {
  check: () => import('./commands/check.ts'),
  why: () => import('./commands/why.ts'),
  explain: () => import('./commands/explain.ts'),
  fix: () => import('./commands/fix.ts'),
  upgrade: () => import('./commands/upgrade.ts'),
  patch: () => import('./commands/patch.ts'),
  badge: () => import('./commands/badge.ts'),
  init: () => import('./commands/init.ts'),
  lsp: () => import('./commands/lsp.ts'),
  kernels: () => import('./commands/kernels.ts'),
};

export type CommandName = keyof typeof COMMAND_LOADERS;

/** Splits off the command's name. Arguments that begin with none are a check's. */
export function splitCommand(argv: readonly string[]): { name: CommandName; rest: string[] } {
  if (Object.hasOwn(COMMAND_LOADERS, argv[0])) return { name: argv[0] as CommandName, rest: argv.slice(1) };
  return { name: 'check', rest: [...argv] };
}
