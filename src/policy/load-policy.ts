import path from 'node:path';
import { DIAGNOSTICS } from '../../rules/index.ts';
import type { CheckOptions } from '../check/options.ts';
import type { AnalysisOptions } from '../check/session.ts';
import { Files } from '../project/files.ts';
import { MELOS_FILE } from '../project/melos.ts';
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

/** The nearest folder that is a project, or that a configuration or Melos makes one. */
function defaultTarget(cwd: string, files: Files): string {
  const isProject = (folder: string): boolean =>
    ['pubspec.yaml', 'wasmcheck.yaml', MELOS_FILE].some((name) => files.kindOf(childOf(folder, name)));
  return ancestorsOf(cwd).find(isProject) ?? cwd;
}

/** The entry points that the configuration puts in place of a target, if it does. */
export function entryPointsFor(target: string, configuration: Configuration | undefined): string[] | undefined {
  if (configuration?.folder !== target || configuration.entryPoints.length === 0) return undefined;
  return configuration.entryPoints.map((entry) => path.resolve(target, entry.path));
}

/** The options with what the configuration adds, but for its entry points. */
export function configuredOptions(options: CheckOptions, configuration: Configuration | undefined): AnalysisOptions {
  const { config: _config, baseline: _baseline, ...rest } = options;
  if (!configuration) return rest;
  const { severities, webOnly } = configuration;
  const enabledCodes = [...severities]
    .filter(([code, severity]) => severity !== 'off' && DIAGNOSTICS.get(code)?.severity === 'off')
    .map(([code]) => code);
  return { ...rest, ...(enabledCodes.length > 0 && { enabledCodes }), ...(webOnly !== undefined && { webOnly }) };
}

/** The absolute paths that the options name, or else the project around the working folder. */
export function askedTargets(options: CheckOptions, files: Files): string[] {
  const { config, baseline } = options;
  if (config === '' || baseline === '') {
    throw new UsageError(`--${config === '' ? 'config' : 'baseline'} is empty. Give it the name of a file.`);
  }
  if (options.targets !== undefined && !Array.isArray(options.targets))
    throw new UsageError("targets is not a list. Write it as { targets: ['path'] }.");
  const cwd = files.realPath(path.resolve(options.cwd ?? '.'));
  const named = (options.targets ?? []).map((target) => files.realPath(path.resolve(cwd, target)));
  return named.length > 0 ? named : [defaultTarget(cwd, files)];
}

/** The path of the configuration that governs these absolute targets. */
export function configurationFileOf(
  options: CheckOptions,
  targets: readonly string[],
  files: Files,
): string | undefined {
  if (options.config === undefined) return findConfiguration(targets, files);
  return path.resolve(files.realPath(path.resolve(options.cwd ?? '.')), options.config);
}

/** The baseline that the options name, or else the configuration. */
export function baselineOf(
  { cwd = '.', baseline }: CheckOptions,
  configuration: Configuration | undefined,
  files: Files,
): Baseline | undefined {
  const configured = configuration?.baseline && path.resolve(configuration.folder, configuration.baseline);
  const file =
    baseline === undefined ? configured : baseline && path.resolve(files.realPath(path.resolve(cwd)), baseline);
  return file ? readBaseline(file, files) : undefined;
}

/** Reads the configuration and the baseline. `files` notes each path that was looked at. */
export async function loadPolicy(options: CheckOptions, files: Files = new Files()): Promise<Policy> {
  const file = configurationFileOf(options, askedTargets(options, files), files);
  return policyUnder(options, file === undefined ? undefined : await readConfiguration(file, files), files);
}

/** The policy of one project, whose configuration is read already. */
export function policyUnder(options: CheckOptions, configuration: Configuration | undefined, files: Files): Policy {
  const targets = askedTargets(options, files);
  const replaced = targets.flatMap((target) => entryPointsFor(target, configuration) ?? target);
  const isReplaced = targets.some((target) => entryPointsFor(target, configuration));
  return {
    configuration,
    baseline: baselineOf(options, configuration, files),
    targets,
    analysisOptions: { ...configuredOptions(options, configuration), ...(isReplaced && { targets: replaced }) },
  };
}
