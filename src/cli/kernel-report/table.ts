import type { KernelMeasurement } from './measure.ts';

const HEADINGS = ['Kernel', 'Lowering', 'Module', 'Input', 'Wasm', 'Twin', 'Throughput', 'Ratio', 'Results'];

function amount(size: number, unit: KernelMeasurement['input']['unit']): string {
  if (unit === 'classes') return `${size.toLocaleString('en')} classes`;
  return size < 1e6 ? `${(size / 1e3).toFixed(1)} kB` : `${(size / 1e6).toFixed(1)} MB`;
}

function cellsOf({
  name,
  loweringMs,
  moduleBytes,
  input,
  kernelMs,
  twinMs,
  throughput,
  ratio,
  resultsEqual,
}: KernelMeasurement): string[] {
  return [
    name,
    `${loweringMs.toFixed(0)} ms`,
    amount(moduleBytes, 'bytes'),
    amount(input.size, input.unit),
    `${kernelMs.toFixed(1)} ms`,
    `${twinMs.toFixed(1)} ms`,
    `${amount(throughput, input.unit)}/s`,
    `${ratio.toFixed(1)}x`,
    resultsEqual ? 'equal' : 'DIFFERENT',
  ];
}

export function kernelTable(measurements: readonly KernelMeasurement[]): string {
  const rows = [HEADINGS, ...measurements.map(cellsOf)];
  const widths = HEADINGS.map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const align = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]);
  return rows.map((row) => `${row.map(align).join('  ')}\n`).join('');
}
