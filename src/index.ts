import type { CheckOptions } from './check/options.ts';
import type { Report } from './findings/schema.ts';
import { check as checkProject } from './pipeline/check.ts';

export { type SplitCallbacks, splitMap } from './doc-samples/split-map.ts';
export type { Finding, ReportProblem } from './findings/schema.ts';
export { UsageError } from './project/model.ts';
export type { CheckOptions, Report };

// Declared anew, so that the package's types do not lead into the checker's own.
/** Checks a project for Wasm. Bad options reject with a `UsageError`; all else is in the report. */
export const check: (options?: CheckOptions) => Promise<Report> = checkProject;
