// One version of a package, as its pubspec describes it.
import { asFields, type Fields } from '../../project/documents.ts';
import type { Candidate, Dependency } from '../solver/model.ts';
import type { Constraint } from '../versions/constraint.ts';
import { constraintOf, type Origin, PubspecFault, readDependencies } from './dependencies.ts';
import { describeSource } from './local-sources.ts';
import { languageOf } from './sdk-bounds.ts';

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

function readEnvironment(section: unknown): Map<string, Constraint> {
  const fields = asFields(section ?? {});
  if (!fields || 'dart' in fields) throw new PubspecFault('its environment is not a map with `sdk` for Dart');
  return new Map(Object.entries(fields).map(([sdk, value]) => [sdk, constraintOf(value, sdk)]));
}

export function readRelease(candidate: Candidate, pubspec: Fields, origin: Origin): Release {
  try {
    const environment = readEnvironment(pubspec.environment);
    const owner = { ...origin, name: candidate.name, language: languageOf({ environment }) };
    return { ...candidate, pubspec, dependencies: readDependencies(pubspec.dependencies, owner), environment };
  } catch (error) {
    if (!(error instanceof PubspecFault)) throw error;
    return { ...candidate, pubspec, dependencies: [], environment: new Map(), fault: error.message };
  }
}

export function labelOf({ name, version }: Candidate): string {
  return `${name} ${version.text}`;
}

/** A git or path package is told by where it lies, as it has just one version there. */
export function describeNeed({ name, source, constraint }: Dependency): string {
  const place = describeSource(source);
  return place === source ? `${name} ${constraint.text}` : `${name} from ${place}`;
}

/** These packages, and all that they depend on, directly or not. */
export function withDependencies(names: readonly string[], solution: Solution): Set<string> {
  const found = new Set(names);
  for (const name of found) for (const dependency of solution.get(name)?.dependencies ?? []) found.add(dependency.name);
  return found;
}
