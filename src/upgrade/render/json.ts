import { printable } from '../../report/printable.ts';
import type { Advice } from '../advice.ts';

export function renderJson({ report }: Advice): string {
  return `${JSON.stringify(report, null, 2).split('\n').map(printable).join('\n')}\n`;
}
