// What the reader can do about a finding. A rule's help is for whoever can edit the code.
import type { Finding } from '../findings/schema.ts';
import type { PackageSource } from '../project/model.ts';
import type { RenderContext } from './formats.ts';
import { isPatchable } from './patch-advice.ts';

type Context = Pick<RenderContext, 'program'>;

const FOR_OTHERS: Record<PackageSource, string> = {
  hosted: 'In a published package: upgrade it, or else replace or fork it.',
  git: 'In a git dependency: move to a commit that mends it, or else fork it.',
  path: 'In a path dependency outside your repository: have it changed there, or else replace it.',
  sdk: 'In a package that ships with Flutter: upgrade Flutter.',
};

/** Undefined if the team can edit the code. */
function foreignSourceOf(finding: Finding, { program }: Context): PackageSource | undefined {
  const { origin, package: name } = finding;
  if (origin === 'app' || name === undefined) return undefined;
  if (origin === 'sdk') return 'sdk';
  const { project } = program(finding);
  return project.packages.get(name)?.isOwn ? undefined : project.sourceOf(name);
}

function adviceForOthers(finding: Finding, source: PackageSource): string {
  // It names no package, so that a report can say it once for all of them.
  const patch = source !== 'sdk' && isPatchable(finding) ? ' `wasmcheck patch` migrates a copy of it.' : '';
  return FOR_OTHERS[source] + patch;
}

export function adviceOf(finding: Finding, context: Context): string {
  const source = foreignSourceOf(finding, context);
  return source ? adviceForOthers(finding, source) : finding.help;
}

/** With the rule's help too, for a report that may be passed on to the package's authors. */
export function fullAdviceOf(finding: Finding, context: Context): string {
  const source = foreignSourceOf(finding, context);
  return source ? `${adviceForOthers(finding, source)} For its authors: ${finding.help}` : finding.help;
}
