// Finds the Dart and Flutter SDKs of this machine from their files alone: nothing is started.
import os from 'node:os';
import path from 'node:path';
import type { Files } from './files.ts';
import { dartSdkOfFlutter, isFlutterRoot } from './machine.ts';
import type { Environment } from './model.ts';
import { ancestorsOf } from './paths.ts';

type Tool = 'dart' | 'flutter';

/** A wrapper can start another, or itself. */
const MAX_WRAPPERS = 4;
/** How a script spells its own folder: in a POSIX shell, and in a batch file. */
const OWN_FOLDER = /\$\(dirname (?:-- )?"?(?:\$0|\$\{0\}|\$\{?BASH_SOURCE(?:\[0\])?\}?)"?\)|\$\{0%\/\*\}|%~dp0/g;
const VARIABLE = /\$\{(\w+)\}|\$(\w+)|%(\w+)%/g;

export function isDartSdk(folder: string, files: Files): boolean {
  return files.kindOf(path.join(folder, 'lib', 'core', 'core.dart')) === 'file';
}

/** The Dart SDK that an installation is or holds. Homebrew keeps it in `libexec`, and conda on Windows in `Library`. */
export function dartSdkIn(installation: string, files: Files): string | undefined {
  if (isDartSdk(installation, files)) return installation;
  if (isFlutterRoot(installation, files)) return dartSdkOfFlutter(installation);
  const inner = ['libexec', 'Library', 'dart-sdk'].map((name) => path.join(installation, name));
  return [dartSdkOfFlutter(installation), ...inner].find((folder) => isDartSdk(folder, files));
}

/** The Flutter that `fvm use` has linked into the project, or into a folder above it. */
export function fvmFlutter(root: string, files: Files): string | undefined {
  const links = ancestorsOf(root).map((folder) => path.join(folder, '.fvm', 'flutter_sdk'));
  const link = links.find((folder) => isFlutterRoot(folder, files));
  return link && files.realPath(link);
}

export function installedFlutter(environment: Environment, files: Files): string | undefined {
  const commands = commandsOnPath('flutter', environment, files);
  const onPath = commands.flatMap((command) => installationsBehind(command, 'flutter', environment, files));
  return [...namedFolders([environment.FLUTTER_ROOT], files), ...onPath].find((folder) => isFlutterRoot(folder, files));
}

/** The SDK of the `dart` that a shell would start. Undefined if its files do not tell: a later `dart` on the PATH is not tried. */
export function dartSdkOnPath(environment: Environment, files: Files): string | undefined {
  const [command] = commandsOnPath('dart', environment, files);
  return command && dartSdkBehind(command, environment, files);
}

export function dartSdkOfVariable(environment: Environment, files: Files): string | undefined {
  const [folder] = namedFolders([environment.DART_SDK], files);
  return folder && dartSdkIn(folder, files);
}

/** Every Dart SDK that the environment leads to, those on the PATH first. */
export function installedDartSdks(environment: Environment, files: Files): string[] {
  const commands = commandsOnPath('dart', environment, files);
  const named = namedFolders([environment.DART_SDK, environment.FLUTTER_ROOT], files);
  return [
    ...commands.flatMap((command) => dartSdkBehind(command, environment, files) ?? []),
    ...named.flatMap((folder) => dartSdkIn(folder, files) ?? []),
  ];
}

function namedFolders(names: readonly (string | undefined)[], files: Files): string[] {
  return names.flatMap((folder) => (folder ? [files.realPath(path.resolve(folder))] : []));
}

function commandsOnPath(tool: Tool, environment: Environment, files: Files): string[] {
  const names = process.platform === 'win32' ? ['exe', 'bat', 'cmd'].map((ending) => `${tool}.${ending}`) : [tool];
  return (environment.PATH ?? '')
    .split(path.delimiter)
    .filter((folder) => folder !== '')
    .flatMap((folder) => names.map((name) => path.resolve(folder.replace(/^"(.*)"$/, '$1'), name)))
    .filter((file) => files.kindOf(file) === 'file');
}

function dartSdkBehind(command: string, environment: Environment, files: Files): string | undefined {
  return installationsBehind(command, 'dart', environment, files)
    .map((folder) => dartSdkIn(folder, files))
    .find(Boolean);
}

/** The folder whose `bin` holds a command, and if that is no SDK, those of what the command starts in turn. */
function installationsBehind(command: string, tool: Tool, environment: Environment, files: Files): string[] {
  const installations: string[] = [];
  for (let next: string | undefined = command; next && installations.length <= MAX_WRAPPERS;) {
    const file = files.realPath(next);
    const installation = path.dirname(path.dirname(file));
    installations.push(installation);
    next = dartSdkIn(installation, files) ? undefined : wrappedCommand(file, tool, environment, files);
  }
  return installations;
}

/** The one other `dart` or `flutter` that a script, or a shim of Scoop's, names. Of several, any could be started. */
function wrappedCommand(wrapper: string, tool: Tool, environment: Environment, files: Files): string | undefined {
  const script = files.readBytes(wrapper.replace(/\.exe$/i, '.shim'));
  // A zero byte means a binary, not a script.
  if ('failure' in script || script.includes(0)) return undefined;
  const variables: Record<string, string | undefined> = { HOME: os.homedir(), ...environment };
  const ending = new RegExp(`[\\\\/]${tool}(?:\\.(?:exe|bat|cmd))?$`, 'i');
  const commands = new Set<string>();
  for (const line of Buffer.from(script).toString('utf8').split(/\r?\n/)) {
    if (/^\s*(?:#|::|@?rem\s)/i.test(line)) continue;
    const expanded = line
      .replace(OWN_FOLDER, () => path.dirname(wrapper) + path.sep)
      .replace(/(?<=^|[\s=])~(?=\/)/g, '$$HOME')
      .replace(VARIABLE, (text: string, ...names: string[]) => variables[names[0] ?? names[1] ?? names[2]] ?? text);
    for (const quoted of expanded.match(/(?:"[^"]*"|'[^']*'|[^\s"';])+/g) ?? []) {
      const [, name, word] = /^@?(?:(\w+)=)?(.*)$/s.exec(quoted.replace(/["']/g, '')) ?? [];
      if (name) variables[name] = word;
      if (ending.test(word) && path.isAbsolute(word) && files.kindOf(word) === 'file') commands.add(path.resolve(word));
    }
  }
  return commands.size === 1 ? [...commands][0] : undefined;
}
