import type { Timings } from '../../findings/schema.ts';
import type { Style } from './style.ts';

type Row = [name: string, calls: string, ms: string];

function inWords(key: string): string {
  return key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

export function timingsTable({ totalMs, phases, kernels, counts = {} }: Timings, style: Style): string[] {
  const phaseRows: Row[] = [
    ['Phase', '', 'ms'],
    ...Object.entries({ ...phases, total: totalMs }).map(([name, ms]): Row => [`  ${name}`, '', ms.toFixed(1)]),
  ];
  const kernelRows: Row[] = [
    ['Kernel', 'calls', 'ms'],
    ...kernels.map(({ name, calls, ms }): Row => [`  ${name}`, String(calls), ms.toFixed(1)]),
  ];
  const countRows: Row[] = [
    ['Work', '', 'count'],
    ...Object.entries(counts).map(([key, count]): Row => [`  ${inWords(key)}`, '', String(count)]),
  ];
  const tables = [phaseRows, kernelRows, countRows].filter((rows) => rows.length > 1);
  const nameWidth = Math.max(...tables.flat().map(([name]) => name.length));
  return tables.flatMap((rows) =>
    rows.map(([name, calls, ms], index) => {
      const line = `${name.padEnd(nameWidth)} ${calls.padStart(8)} ${ms.padStart(9)}`;
      return index === 0 ? style.heading(line) : line;
    }),
  );
}
