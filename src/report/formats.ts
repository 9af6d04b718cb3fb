import type { FailOn } from '../findings/gate.ts';
import type { Finding, Report } from '../findings/schema.ts';
import type { ReportSources } from '../pipeline/report-sources.ts';
import type { Suppression } from '../policy/apply-policy.ts';
import type { Program } from '../program/program.ts';

export interface RenderContext {
  /** The folder that the report's paths start from. */
  root: string;
  /** All that a format may know of the disk. */
  sources: ReportSources;
  failOn: FailOn;
  allowIncomplete: boolean;
  verbose: boolean;
  colour: boolean;
  suppressions: readonly Suppression[];
  /**
   * The import graph; in a monorepo, that of the member in which the finding was found. After a cached run it has to
   * be rebuilt, so ask only when it is needed.
   */
  program(finding?: Finding): Program;
  /** In a monorepo, the import graph of each member. */
  programs?(): Program[];
}

export interface Format {
  render(report: Report, context: RenderContext): string | Promise<string>;
}

/** Only the format in use is loaded. */
export const FORMATS = {
  text: () => import('./text.ts'),
  json: () => import('./json.ts'),
  dart2wasm: () => import('./dart2wasm.ts'),
  sarif: () => import('./sarif.ts'),
  github: () => import('./github.ts'),
  gitlab: () => import('./gitlab.ts'),
  markdown: () => import('./markdown.ts'),
  html: () => import('./html.ts'),
} satisfies Record<string, () => Promise<Format>>;

export type FormatName = keyof typeof FORMATS;
