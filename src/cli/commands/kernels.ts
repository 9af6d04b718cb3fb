import { Args, Command, Flags, type Interfaces } from '@oclif/core';
import { Session } from '../../check/session.ts';
import { readKernelSource } from '../../project/installed-files.ts';
import { CHECK_FLAGS } from '../check-flags.ts';
import { ExitCode } from '../exit-code.ts';
import { kernelTable } from '../kernel-report/table.ts';
import { oclifFlags } from '../oclif-flags.ts';
import { print } from '../streams.ts';

const { packages, sdk, 'dart-version': dartVersion } = CHECK_FLAGS;

export default class Kernels extends Command {
  static override summary = 'Lower the Wasm kernels afresh, and time each beside its TypeScript twin.';

  static override description =
    "The kernels run on the project's own sources, and on what a check of it asks about its classes. It exits with 2 if a kernel's results differ from its twin's.";

  static override examples: Command.Example[] = [
    { description: 'Measure them on the app around the current folder:', command: '<%= config.bin %> kernels' },
    { description: "Read the scanner's core IR:", command: '<%= config.bin %> kernels --kernel scan --print ir' },
  ];

  static override args: Interfaces.ArgInput = {
    target: Args.string({
      description: 'A Dart file or a folder; by default the nearest pubspec.yaml.',
      ignoreStdin: true,
    }),
  };

  static override flags: Interfaces.FlagInput = {
    json: Flags.boolean({ description: 'Print JSON instead of a table.', exclusive: ['print'] }),
    kernel: Flags.string({ description: 'Only this kernel.', options: ['scan', 'hierarchy', 'split'] }),
    print: Flags.string({
      description: 'Print the core IR or the Wasm text, and run nothing.',
      options: ['ir', 'wat'],
    }),
    ...oclifFlags({ packages, sdk, 'dart-version': dartVersion }),
  };

  async run(): Promise<number> {
    const { flags, args } = await this.parse(Kernels);
    const { KERNEL_NAMES, lowerKernel } = await import('../../lowering/kernels.ts');
    const names = KERNEL_NAMES.filter((name) => name === (flags.kernel ?? name));
    if (flags.print) {
      const { printIr } = await import('../../lowering/print-ir.ts');
      const texts = names.map((name) => {
        const { core, text } = lowerKernel(name, readKernelSource);
        return `;; ${name}\n${flags.print === 'ir' ? printIr(core) : text}`;
      });
      await print('stdout', texts.join('\n'));
      return ExitCode.Passed;
    }
    const { measureKernel } = await import('../kernel-report/measure.ts');
    const session = new Session({
      targets: args.target ? [args.target] : [],
      packages: flags.packages,
      sdk: flags.sdk,
      dartVersion: flags['dart-version'],
    });
    const kernels = names.map((name) => measureKernel(session, name));
    await print(
      'stdout',
      flags.json ? `${JSON.stringify({ schemaVersion: 1, kernels }, null, 2)}\n` : kernelTable(kernels),
    );
    return kernels.every(({ resultsEqual }) => resultsEqual) ? ExitCode.Passed : ExitCode.NoVerdict;
  }
}
