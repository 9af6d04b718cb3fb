import type { Report } from '../findings/schema.ts';
import { printable } from './printable.ts';

export function render(report: Report): string {
  return jsonText(report);
}

export function jsonText(value: unknown): string {
  const json = JSON.stringify(value, null, 2);
  // JSON.stringify escapes the C0 controls, but not the others that a terminal obeys.
  return `${json.replace(/[\u007f-\uffff]+|##\[/g, printable)}\n`;
}
