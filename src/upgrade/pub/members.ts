import { asString, type Fields } from '../../project/documents.ts';
import type { Dependency } from '../solver/model.ts';
import { parseSemVer, semVer } from '../versions/semver.ts';
import { PubspecFault, readDependencies } from './dependencies.ts';
import { type Release, readRelease } from './release.ts';
import { languageOf } from './sdk-bounds.ts';
import { MEMBER } from './sources.ts';

/** A package of the user's workspace. Only these have dev dependencies and overrides that count. */
export interface Member extends Release {
  folder: string;
  devDependencies: readonly Dependency[];
  overrides: readonly Dependency[];
}

/** `overridesFile` is the content of pubspec_overrides.yaml. Throws `PubspecFault`. */
export function readMember(folder: string, pubspec: Fields, overridesFile: Fields, server: string): Member {
  const name = asString(pubspec.name);
  if (!name) throw new PubspecFault('it has no name');
  const version = parseSemVer(pubspec.version) ?? semVer(0, 0, 0);
  const release = readRelease({ name, source: MEMBER, version }, pubspec, { server, folder });
  if (release.fault) throw new PubspecFault(release.fault);
  const { dependency_overrides: overrides } = 'dependency_overrides' in overridesFile ? overridesFile : pubspec;
  const owner = { server, folder, name, language: languageOf(release) };
  return {
    ...release,
    folder,
    devDependencies: readDependencies(pubspec.dev_dependencies, owner),
    overrides: readDependencies(overrides, owner),
  };
}

export function directDependenciesOf({ dependencies, devDependencies }: Member): Dependency[] {
  return [...dependencies, ...devDependencies];
}
