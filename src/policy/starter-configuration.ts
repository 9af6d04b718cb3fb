import { dump } from 'js-yaml';

export interface Starter {
  /** From the file's folder. */
  entryPoints: readonly string[];
  baselineName: string;
  hasBaseline: boolean;
  /** A package keeps the stricter default, since any of its code may be what someone's app needs. */
  isApp: boolean;
  /** Then the entry points are its members. */
  isMonorepo?: boolean;
}

function entryPointsSection({ entryPoints, isMonorepo }: Starter): string {
  const list = dump({ entry_points: entryPoints }, { lineWidth: -1 });
  if (isMonorepo) {
    return `# Every member is checked, by its own wasmcheck.yaml if it has one. To check only
# those that are meant for the web, all by this file, list them:
${list.replace(/^(?=.)/gm, '#')}`;
  }
  return `# Only what these files import is checked, and a Flutter app's web plugins. Take out
# any that is not meant for the web. A new one has to be added here: remove the whole
# key to have them found on each run instead.
${list}`;
}

/** The text of a first wasmcheck.yaml. The settings that it does not make are there as comments. */
export function starterConfiguration(starter: Starter): string {
  const { baselineName, hasBaseline, isApp } = starter;
  return `# Settings for wasmcheck. Every key is optional, and paths start from this folder.
version: 1

${entryPointsSection(starter)}
# Accepts the findings in this file, so that only new ones fail. To write it afresh:
#   wasmcheck --write-baseline ${baselineName}
${hasBaseline ? '' : '#'}baseline: ${baselineName}

# What fails a check: broken (what stops the compiler, or is certain to fail),
# build (only what stops the compiler), error, warning or never.
${isApp ? 'fail_on: broken' : '#fail_on: error'}

# Sets a rule to error, warning or off. \`wasmcheck explain\` lists the rules.
#rules:
#  legacy-condition: error

# Findings to live with. Each entry has a reason, and a package, a path or a rule.
#ignore:
#  - path: lib/legacy/**
#    reason: Being rewritten.
`;
}
