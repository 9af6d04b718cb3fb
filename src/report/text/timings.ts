import type { Timings } from '../../findings/schema.ts';
import type { Style } from './style.ts';

type Row = [name: string, calls: string, ms: string];

export function timingsTable({ totalMs, phases, kernels }: Timings, style: Style): string[] {
  const phaseRows: Row[] = [
    ['Phase', '', 'ms'],
    ...Object.entries({ ...phases, total: totalMs }).map(([name, ms]): Row => [`  ${name}`, '', ms.toFixed(1)]),
  ];
  const kernelRows: Row[] = [
    ['Kernel', 'calls', 'ms'],
    ...kernels.map(({ name, calls, ms }): Row => [`  ${name}`, String(calls), ms.toFixed(1)]),
  ];
  const tables = kernels.length > 0 ? [phaseRows, kernelRows] : [phaseRows];
  const nameWidth = Math.max(...tables.flat().map(([name]) => name.length));
  return tables.flatMap((rows) =>
    rows.map(([name, calls, ms], index) => {
      const line = `${name.padEnd(nameWidth)} ${calls.padStart(8)} ${ms.padStart(9)}`;
      return index === 0 ? style.heading(line) : line;
    }),
  );
}
