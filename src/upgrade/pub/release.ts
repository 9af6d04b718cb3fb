// One version of a package, as its pubspec describes it.
import { asFields, type Fields } from '../../project/documents.ts';
import type { Candidate, Dependency } from '../solver/model.ts';
import { ANY, type Constraint, parseConstraint } from '../versions/constraint.ts';
import { isHosted, LOCAL, serverUrlOf, UNKNOWN } from './sources.ts';

export interface Release extends Candidate {
  pubspec: Fields;
  dependencies: readonly Dependency[];
  /** By the key in `environment`, where `sdk` is Dart. */
  environment: ReadonlyMap<string, Constraint>;
  /** Why pub could not use its pubspec. */
  fault?: string;
  isRetracted?: boolean;
  /** Where it lies, if it is not hosted. */
  folder?: string;
}

export type Solution = ReadonlyMap<string, Release>;

/** A name goes into URLs and paths, so nothing else may pass for one. */
export const PACKAGE_NAME: RegExp = /^\w+$/;

export class PubspecFault extends Error {}

function constraintOf(value: unknown, subject: string): Constraint {
  if (value === undefined || value === null) return ANY;
  const constraint = typeof value === 'string' ? parseConstraint(value) : undefined;
  if (!constraint) throw new PubspecFault(`the constraint on ${subject} is not valid`);
  return constraint;
}

function sourceOf(name: string, { hosted, sdk, git, path, version: _, ...others }: Fields, server: string): string {
  if (sdk !== undefined) return `sdk ${sdk}`;
  if (git !== undefined || path !== undefined) return LOCAL;
  if (Object.keys(others).length > 0) return UNKNOWN;
  // Before Dart 2.15, `hosted: NAME` meant the default server.
  const url = asFields(hosted) ? asFields(hosted)?.url : hosted === name ? undefined : hosted;
  const source = url === undefined || url === null ? server : serverUrlOf(url);
  if (!source) throw new PubspecFault(`the server of ${name} is not an http or https URL without a user or a query`);
  return source;
}

/** Reads `dependencies` or one of its kin. `server` is the default one. */
export function readDependencies(section: unknown, server: string): Dependency[] {
  if (section !== undefined && section !== null && !asFields(section))
    throw new PubspecFault('its dependencies are not a map');
  return Object.entries(asFields(section) ?? {}).map(([name, value]) => {
    if (!PACKAGE_NAME.test(name)) throw new PubspecFault(`"${name}" is not the name of a package`);
    const fields = asFields(value) ?? { version: value };
    return { name, source: sourceOf(name, fields, server), constraint: constraintOf(fields.version, name) };
  });
}

export function readRelease(candidate: Candidate, pubspec: Fields, server: string): Release {
  try {
    const dependencies = readDependencies(pubspec.dependencies, server);
    const bounds = Object.entries(asFields(pubspec.environment) ?? {});
    const environment = new Map(bounds.map(([sdk, value]) => [sdk, constraintOf(value, sdk)]));
    const hasPath = Object.values(asFields(pubspec.dependencies) ?? {}).some((value) => asFields(value)?.path);
    if (hasPath && isHosted(candidate.source)) throw new PubspecFault('it is hosted, and depends on a path');
    return { ...candidate, pubspec, dependencies, environment };
  } catch (error) {
    if (!(error instanceof PubspecFault)) throw error;
    return { ...candidate, pubspec, dependencies: [], environment: new Map(), fault: error.message };
  }
}

export function labelOf({ name, version }: Candidate): string {
  return `${name} ${version.text}`;
}

/** These packages, and all that they depend on, directly or not. */
export function withDependencies(names: readonly string[], solution: Solution): Set<string> {
  const found = new Set(names);
  for (const name of found) for (const dependency of solution.get(name)?.dependencies ?? []) found.add(dependency.name);
  return found;
}
