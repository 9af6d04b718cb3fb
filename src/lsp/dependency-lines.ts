import type { Finding } from '../findings/schema.ts';
import type { JudgedAnalysis } from '../policy/apply-policy.ts';
import { pubspecPath } from '../project/pubspecs.ts';
import type { LinesOf } from '../project/source-lines.ts';
import { chainBehind, pubChainOf } from '../report/package-chain.ts';
import { dependencyLines } from '../report/repository.ts';

export interface DependencyLine {
  /** Of the pubspec; absolute. */
  path: string;
  line: number;
  /** The packages from that pubspec's to the finding's. */
  chain: readonly string[];
}

/**
 * Finds the line that brings in a dependency's finding. In a workspace it is that of the last member on the way, since
 * the others only depend on that member. If no line is known to, it is the first of `home`.
 */
export function dependencyLineFinder(
  { report, program }: JudgedAnalysis,
  home: string,
  linesOf: LinesOf,
): (finding: Finding) => DependencyLine {
  const declared = new Map<string, Map<string, number>>();
  const along = (finding: Finding, whole: readonly string[]): DependencyLine | undefined => {
    const { packages } = program(finding).project;
    const start = whole.findLastIndex((name) => packages.get(name)?.origin === 'app');
    const member = packages.get(whole[start]);
    if (!member) return undefined;
    const path = pubspecPath(member.root);
    const lines = declared.get(path) ?? dependencyLines(linesOf(path));
    declared.set(path, lines);
    const line = lines.get(whole[start + 1]);
    return line === undefined ? undefined : { path, line, chain: whole.slice(start) };
  };
  return (finding) => {
    const chain = chainBehind(report, finding);
    // Code can import a package that only one of its dependencies declares.
    return (
      along(finding, chain) ??
      along(finding, pubChainOf(report, finding.package, finding.packageVersion)) ?? { path: home, line: 1, chain }
    );
  };
}
