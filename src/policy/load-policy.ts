import path from 'node:path';
import { DIAGNOSTICS } from '../../rules/index.ts';
import type { CheckOptions } from '../check/options.ts';
import type { AnalysisOptions } from '../check/session.ts';
import { Files } from '../project/files.ts';
import { UsageError } from '../project/model.ts';
import { ancestorsOf, childOf } from '../project/paths.ts';
import { type Baseline, readBaseline } from './baseline.ts';
import { type Configuration, findConfiguration, readConfiguration } from './configuration.ts';

/** A project's configuration and baseline. */
export interface Policy {
  configuration: Configuration | undefined;
  baseline: Baseline | undefined;
  /** What the user asked to have checked, absolute and before any configured entry points. */
  targets: string[];
  /** The options, with the configured entry points and the rules that are switched on. */
  analysisOptions: AnalysisOptions;
}

/** The nearest folder that is a project, or that a configuration makes one. */
function defaultTarget(cwd: string, files: Files): string {
  const isProject = (folder: string): boolean =>
    ['pubspec.yaml', 'wasmcheck.yaml'].some((name) => files.kindOf(childOf(folder, name)));
  return ancestorsOf(cwd).find(isProject) ?? cwd;
}

function configuredOptions(
  options: CheckOptions,
  targets: readonly string[],
  configuration: Configuration,
): AnalysisOptions {
  const { folder, severities, webOnly } = configuration;
  const entryPoints = configuration.entryPoints.map((entry) => path.resolve(folder, entry.path));
  const enabledCodes = [...severities]
    .filter(([code, severity]) => severity !== 'off' && DIAGNOSTICS.get(code)?.severity === 'off')
    .map(([code]) => code);
  const replacesTarget = entryPoints.length > 0 && targets.includes(folder);
  return {
    ...options,
    ...(enabledCodes.length > 0 && { enabledCodes }),
    ...(webOnly !== undefined && { webOnly }),
    ...(replacesTarget && { targets: targets.flatMap((target) => (target === folder ? entryPoints : [target])) }),
  };
}

/** Reads the configuration and the baseline. `files` notes each path that was looked at. */
export async function loadPolicy(options: CheckOptions, files: Files = new Files()): Promise<Policy> {
  const { config, baseline: baselineOption, ...rest } = options;
  if (config === '' || baselineOption === '') {
    throw new UsageError(`--${config === '' ? 'config' : 'baseline'} is empty. Give it the name of a file.`);
  }
  if (options.targets !== undefined && !Array.isArray(options.targets))
    throw new UsageError("targets is not a list. Write it as { targets: ['path'] }.");
  const cwd = files.realPath(path.resolve(options.cwd ?? '.'));
  const named = (options.targets ?? []).map((target) => files.realPath(path.resolve(cwd, target)));
  const targets = named.length > 0 ? named : [defaultTarget(cwd, files)];
  const file = config === undefined ? findConfiguration(targets, files) : path.resolve(cwd, config);
  const configuration = file === undefined ? undefined : await readConfiguration(file, files);
  const configured = configuration?.baseline && path.resolve(configuration.folder, configuration.baseline);
  const baselineFile = baselineOption === undefined ? configured : baselineOption && path.resolve(cwd, baselineOption);
  return {
    configuration,
    baseline: baselineFile ? readBaseline(baselineFile, files) : undefined,
    targets,
    analysisOptions: configuration ? configuredOptions(rest, targets, configuration) : rest,
  };
}
