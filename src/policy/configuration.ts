import path from 'node:path';
import { DIAGNOSTICS } from '../../rules/index.ts';
import type { Files } from '../project/files.ts';
import { UsageError } from '../project/model.ts';
import { ancestorsOf, childOf } from '../project/paths.ts';
import type { Fault, Settings } from './parse-configuration.ts';
import { readPolicyText } from './policy-text.ts';

export const CONFIGURATION_NAME = 'wasmcheck.yaml';
const FAULT_LIMIT = 5;

export interface Configuration extends Settings {
  file: string;
  /** Its paths and globs start from here. */
  folder: string;
}

/** The nearest wasmcheck.yaml at or above the targets, which are absolute. One check has one configuration. */
export function findConfiguration(targets: readonly string[], files: Files): string | undefined {
  const nearest = (target: string): string | undefined =>
    ancestorsOf(target)
      .map((folder) => childOf(folder, CONFIGURATION_NAME))
      .find((file) => files.kindOf(file));
  const found = [...new Set(targets.map(nearest))];
  const misnamed = found[0]
    ? undefined
    : targets.map((target) => childOf(target, 'wasmcheck.yml')).find((file) => files.kindOf(file));
  if (misnamed) throw new UsageError(`${misnamed} would not be read. Rename it to ${CONFIGURATION_NAME}.`);
  if (found.length === 1) return found[0];
  const names = found.map((file) => file ?? 'none').join(', ');
  throw new UsageError(
    `The targets have different configurations (${names}). This command takes one project: name them one at a time, or choose with --config.`,
  );
}

function faultError(file: string, faults: readonly Fault[]): UsageError {
  const shown = faults.toSorted((a, b) => a.line - b.line).slice(0, FAULT_LIMIT);
  const [first, ...others] = shown.map(({ line, message }) => `${line}: ${message}`);
  return new UsageError([`${file}:${first}`, ...others].join(' Line '));
}

export async function readConfiguration(file: string, files: Files): Promise<Configuration> {
  const read = readPolicyText(file, files);
  if ('failure' in read) {
    throw new UsageError(`Cannot read the configuration ${file} (${read.detail}). Name a readable YAML file.`);
  }
  const { parseConfiguration } = await import('./parse-configuration.ts');
  const settings = parseConfiguration(read.text, [...DIAGNOSTICS.values()]);
  if (Array.isArray(settings)) throw faultError(file, settings);
  const folder = files.realPath(path.dirname(file));
  const faults = settings.entryPoints
    .filter((entry) => !files.kindOf(path.resolve(folder, entry.path)))
    .map(({ path, line }) => ({ line, message: `${path} does not exist. Write paths from this file's folder.` }));
  if (faults.length > 0) throw faultError(file, faults);
  return { ...settings, file: childOf(folder, path.basename(file)), folder };
}
