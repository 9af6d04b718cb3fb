import type { Finding, Report } from '../findings/schema.ts';

/** The package of each file in the import chain that has a `package:` URI. */
export function packagesAlong({ via }: Finding): string[] {
  return via.flatMap((uri) => /^package:([^/]+)/.exec(uri)?.[1] ?? []);
}

/** A chain that comes back to a package is cut short there. */
export function extendChain(chain: readonly string[], name: string): readonly string[] {
  return chain.includes(name) ? chain.slice(0, chain.indexOf(name) + 1) : [...chain, name];
}

/** Pub's shortest chain of dependencies from the app to a package that has findings. A monorepo can have several versions of it. */
export function pubChainOf({ packages }: Report, name: string | undefined, version?: string): readonly string[] {
  const releases = packages.filter((entry) => entry.name === name);
  return (releases.find((entry) => entry.version === version) ?? releases.at(0))?.chain ?? [];
}

/**
 * The packages that bring a finding into the build. The imports decide that, and the plan follows them, so pub's
 * chain, which can run through a package that the web never uses, serves only where they name no other.
 */
export function chainBehind(report: Report, finding: Finding): readonly string[] {
  const pubChain = pubChainOf(report, finding.package, finding.packageVersion);
  const imported = packagesAlong(finding).reduce(extendChain, []);
  if (imported.every((name) => name === pubChain[0] || name === finding.package)) return pubChain;
  // A chain that starts at a web plugin lacks the app.
  return [...pubChainOf(report, imported[0]).slice(0, -1), ...imported];
}
