// What kept parts of the program from being read, in words.
import path from 'node:path';
import type { Problem, Project } from '../project/model.ts';
import type { SyntaxFault } from '../syntax/cursor.ts';
import { CONFLICT_MESSAGE } from '../syntax/unit.ts';
import { formatVersion, NEWEST_VERSION, type Version } from '../syntax/version.ts';
import type { SourceFile } from './library.ts';
import type { BrokenLink, Program } from './program.ts';

const GENERATORS: readonly { files: RegExp; command: string }[] = [
  {
    files: /\.(?:g|freezed|gr|gen|mocks|config|chopper|mapper|drift|graphql|gql)\.dart$/,
    command: 'dart run build_runner build',
  },
  {
    files: /flutter_gen[\\/]gen_l10n[\\/]|_localizations(?:_\w+)?\.dart$|[\\/]l10n[\\/](?:\w+[\\/])?l10n\.dart$/,
    command: 'flutter gen-l10n',
  },
  { files: /generated[\\/](?:l10n|intl[\\/]\w+)\.dart$/, command: 'dart run intl_utils:generate' },
  { files: /\.pb(?:enum|json|grpc|server)?\.dart$/, command: 'protoc --dart_out' },
  { files: /[\\/]firebase_options\.dart$/, command: 'flutterfire configure' },
];

const NAMED_IN_A_GROUP = 3;

function placeOf({ from }: BrokenLink): Pick<Problem, 'path' | 'line'> {
  return from ? { path: from.file.path, line: from.file.positions.lineOf(from.directive.from) } : {};
}

function generatorOf({ uri, cause }: BrokenLink): string | undefined {
  const isMissing =
    'missingPackage' in cause
      ? cause.missingPackage === 'flutter_gen'
      : 'failure' in cause && cause.failure === 'missing';
  return isMissing
    ? GENERATORS.find(({ files }) => files.test('path' in cause ? cause.path : uri))?.command
    : undefined;
}

function describeGenerated(command: string, links: BrokenLink[]): Problem {
  const names = [
    ...new Map(links.map(({ cause, uri }) => ['path' in cause ? cause.path : uri, path.posix.basename(uri)])).values(),
  ];
  const listed = names.slice(0, NAMED_IN_A_GROUP).join(', ') + (names.length > NAMED_IN_A_GROUP ? ', ...' : '');
  const count = names.length === 1 ? 'A generated file is' : `${names.length} generated files are`;
  return {
    kind: 'missing-file',
    message: `${count} missing (${listed}). Run \`${command}\` first.`,
    ...placeOf(links[0]),
  };
}

function describe(link: BrokenLink, project: Project): Problem {
  return describeBrokenUri(link.uri, link.cause, project, placeOf(link));
}

export function describeBrokenUri(
  uri: string,
  cause: BrokenLink['cause'],
  project: Project,
  place: Pick<Problem, 'path' | 'line'>,
): Problem {
  if ('invalid' in cause)
    return { kind: 'missing-file', message: `Cannot follow '${uri}': ${cause.invalid}. Correct the URI.`, ...place };
  if ('missingPackage' in cause) {
    const cure = `Add it to pubspec.yaml if it is not there, and run \`${project.isFlutter ? 'flutter' : 'dart'} pub get\`.`;
    return {
      kind: 'missing-package',
      message: `Package '${cause.missingPackage}' is not in the package config. ${cure}`,
      ...place,
    };
  }
  if (cause.failure === 'missing') {
    const cure = uri.startsWith('package:')
      ? 'Correct the URI, or run `pub get` if the package is not downloaded.'
      : 'Correct the URI, or generate the file.';
    return { kind: 'missing-file', message: `'${uri}' does not exist. ${cure}`, ...place };
  }
  return cause.failure === 'too-large'
    ? { kind: 'limit', message: `'${uri}' is ${cause.detail}. Split it into smaller files.`, ...place }
    : {
        kind: 'unreadable',
        message: `Cannot read '${uri}' (${cause.detail}). Check that it is a file that you may read.`,
        ...place,
      };
}

/** One problem for each missing package or file, and one for all that a generator has yet to write. */
export function brokenLinkProblems({ brokenLinks, project }: Program): Problem[] {
  const groups = new Map<string, BrokenLink[]>();
  for (const link of brokenLinks) {
    const { cause } = link;
    if (project.needsPubGet && 'missingPackage' in cause) continue;
    const key =
      generatorOf(link) ?? ('missingPackage' in cause ? cause.missingPackage : 'path' in cause ? cause.path : link.uri);
    const group = groups.get(key);
    if (group) group.push(link);
    else groups.set(key, [link]);
  }
  return [...groups.values()].map((links) => {
    const command = generatorOf(links[0]);
    return command ? describeGenerated(command, links) : describe(links[0], project);
  });
}

/** The first fault of a file. Later ones tend to follow from it. */
export function syntaxProblem(file: SourceFile, faults: readonly SyntaxFault[]): Problem {
  const fault = faults.reduce((first, other) => (other.offset < first.offset ? other : first));
  return describeFault(fault, file.version, { path: file.path, line: file.positions.lineOf(fault.offset) });
}

export function describeFault(fault: SyntaxFault, version: Version, place: Pick<Problem, 'path' | 'line'>): Problem {
  if (fault.isLimit)
    return { kind: 'limit', message: `The ${fault.message}. Move a part of it into a function.`, ...place };
  if (fault.message === CONFLICT_MESSAGE)
    return { kind: 'syntax', message: `Syntax error: ${fault.message}. Resolve the conflict.`, ...place };
  const cure =
    version > NEWEST_VERSION
      ? `The file is Dart ${formatVersion(version)}, and this wasmcheck knows the syntax up to ${formatVersion(NEWEST_VERSION)}: update wasmcheck.`
      : 'Correct it; if `dart analyze` accepts it, the syntax is newer than this wasmcheck, or experimental.';
  return { kind: 'syntax', message: `Syntax error: ${fault.message}. ${cure}`, ...place };
}
