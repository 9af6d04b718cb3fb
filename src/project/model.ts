import type { Version } from '../syntax/version.ts';

/** Something that kept code from being checked. The message names the cause and the cure. */
export interface Problem {
  kind: 'missing-package' | 'missing-file' | 'syntax' | 'unreadable' | 'limit';
  message: string;
  /** Absolute until the report is assembled. */
  path?: string;
  line?: number;
}

/** Bad usage or configuration: nothing was checked. The message names the cause and the cure. */
export class UsageError extends Error {}

/** A target has no entry point. That is no fault of a member which nobody named. */
export class NothingToCheck extends UsageError {}

export interface Package {
  name: string;
  /** Absolute folders, without a final separator. `lib` is where `package:` URIs lead. */
  root: string;
  lib: string;
  languageVersion: Version | undefined;
  /** The target and its workspace are `app`; packages that ship with Flutter are `sdk`. */
  origin: 'app' | 'dependency' | 'sdk';
  /** The team can edit it: it is `app`, or a path dependency inside the project's repository. */
  isOwn: boolean;
}

/** Where pub gets a package from. */
export type PackageSource = 'hosted' | 'git' | 'path' | 'sdk';

/** A file outside any package was named by the user. */
export function isOwnPackage(owner: Package | undefined): boolean {
  return owner?.isOwn ?? true;
}

export interface EntryPoint {
  /** Absolute. */
  path: string;
  /** For a file that Flutter's generated registrant imports: the package that is registered. */
  plugin?: string;
  /** The class whose `registerWith` the registrant calls. */
  pluginClass?: string;
}

/** Where the declarations of `dart:` libraries come from. */
export interface Sdk {
  /** The absolute path of the main file of `dart:name`, if this source has it. */
  libraryPath(name: string): string | undefined;
  /** False if `dart:name` may have top-level names or extension members that this source lacks. */
  knowsAllNamesOf(name: string): boolean;
  /** The text of an embedded outline, as of the project's Dart version; undefined for a real SDK's files. */
  outlineText(path: string): string | undefined;
}

/** What decided the Dart version. */
export type DartVersionSource =
  'option' | 'flutter' | 'package-config' | 'sdk-option' | 'fvm' | 'path' | 'environment' | 'newest';

export interface Project {
  /** The folder that report paths are relative to. */
  root: string;
  entryPoints: EntryPoint[];
  packages: ReadonlyMap<string, Package>;
  dartVersion: Version;
  dartVersionSource: DartVersionSource;
  isFlutter: boolean;
  /** The targets that are Flutter apps, and not packages. */
  flutterApps: Package[];
  /** It has a `web` folder, and none for a native platform. */
  isWebOnly: boolean;
  sdk: Sdk;
  /** It can grow later: some files are first read by `sdk`, `versionOf` and `dependencyChain`. */
  problems: Problem[];
  /** Some packages are absent, and one of `problems` already says to run `pub get`. */
  needsPubGet: boolean;
  /** The package whose root holds this absolute path most closely. */
  packageOf(path: string): Package | undefined;
  versionOf(name: string): string | undefined;
  sourceOf(name: string): PackageSource;
  /** Whether what is checked gets run, rather than imported by others. */
  isApp(): boolean;
  /** A shortest chain of pub dependencies from an app package to this one, both included; empty if there is none. */
  dependencyChain(name: string): string[];
}

export type Environment = Readonly<Record<string, string | undefined>>;

export interface ProjectOptions {
  cwd: string;
  /** Files or folders, relative to `cwd`. */
  targets: readonly string[];
  packages?: string;
  /** `auto`, `embedded` or a folder. */
  sdk: string;
  dartVersion?: string;
  /** Says where the pub cache and the SDKs are. By default, the process's own. */
  environment?: Environment;
  /** Whether a Dart file declares `main`; this stage does not read Dart. */
  hasMain(path: string): boolean;
  /** Whether a Dart file is a part, and so no library. */
  isPart(path: string): boolean;
}
