import type { Finding, ReportProblem } from '../findings/schema.ts';

/** The rules that pana has had, each by its first release, the oldest first. */
export const PANA_RULES = ['0.23.18', '0.23.20'] as const;

export type PanaRule = (typeof PANA_RULES)[number];

export const DEFAULT_RULE: PanaRule = '0.23.18';
export const NEWEST_RULE: PanaRule = '0.23.20';

/** An import or export. */
export interface Place {
  /** Of the file that holds it. */
  uri: string;
  /** From the badge's root if inside it, else absolute. */
  path: string;
  line: number;
  kind: 'import' | 'export';
  /** The URI that it leads to for pub.dev, as written. */
  target: string;
  /** A condition for the old web libraries that it has, and that does not hold for pub.dev. */
  legacyCondition?: string;
}

/** One file's use of one `dart:` library that pub.dev does not allow. */
export interface Cause {
  library: string;
  /** A shortest chain of libraries from a root to the file. */
  via: string[];
  at: Place;
  /** The file only tests for the library in a condition, which pana counts since 0.23.20. */
  byCondition?: true;
  /** The last directive on the chain that would lead elsewhere if its legacy condition held. */
  missedCondition?: Place;
  /** The package's own directives that lead to it. It goes once all of them are guarded. The chain's is the first. */
  guards: Place[];
}

export interface PackageBadge {
  package: string;
  /** Its folder, from the badge's root. */
  path: string;
  /** `unknown` if there is no cause, but a problem. */
  verdict: 'ready' | 'not-ready' | 'unknown';
  /** The libraries that pub.dev starts from. */
  roots: string[];
  causes: Cause[];
  problems: ReportProblem[];
  /** If it is ready: the causes that the newest rule finds all the same. */
  laterCauses: Cause[];
  /** If it is ready: what a check finds in those libraries, and in the web plugins that come with them. */
  failures: Finding[];
  /** If it is ready: the public libraries that pub.dev leaves out, and that will not build or will fail. */
  failingLibraries: string[];
}

export interface Badges {
  root: string;
  pana: PanaRule;
  packages: PackageBadge[];
  /** The folders of the members that are not published, and were left out. */
  unpublished: string[];
}
