// Why a package or a library is in the build.

import path from 'node:path';
import { KNOWN_URIS } from '../../rules/forbidden-library/rule.ts';
import { alwaysThrows } from '../findings/consequence.ts';
import type { Finding } from '../findings/schema.ts';
import { didYouMean } from '../policy/suggestion.ts';
import type { Library, Link } from '../program/library.ts';
import type { Program } from '../program/program.ts';
import { Files } from '../project/files.ts';
import { type Package, UsageError } from '../project/model.ts';
import { webImplementationsOf } from '../project/web-plugins.ts';
import { findingsByLibrary, planCuts, type Step } from './cuts.ts';
import { ImportDominators } from './import-dominators.ts';

/** What `why` was asked about. */
interface Subject {
  name: string;
  /** Its libraries in the build, nearest first; for a `dart:` library, those that import it. */
  libraries: Library[];
  package?: Package;
  /** For a plugin, the other packages that Flutter registers as its web side. `libraries` holds theirs too. */
  implementations?: Package[];
  /** For a `dart:` library, the imports of it. */
  sdkLinks?: Link[];
}

export interface Trace extends Subject {
  /** A shortest chain from an entry point; none if the subject is not in the build. */
  chain: { entry: Library; plugin: string | undefined; links: Link[] } | undefined;
  /** The last import that every chain passes through. */
  narrowest: Link | undefined;
  findings: Finding[];
  steps: Step[];
}

function findSubject(program: Program, word: string): Subject {
  const { project, libraries } = program;
  if (word.startsWith('dart:')) {
    const sdkLinks = libraries.flatMap(({ links }) =>
      links.filter((link) => link.sdkName === word.slice('dart:'.length)),
    );
    const hint = sdkLinks.length === 0 && !KNOWN_URIS.includes(word) && didYouMean(word, KNOWN_URIS);
    if (hint) throw new UsageError(`Dart has no library "${word}". ${hint}`);
    return { name: word, libraries: [...new Set(sdkLinks.map((link) => link.from))], sdkLinks };
  }
  const [, name = word, rest] = /^package:([^/]*)\/?(.*)$/s.exec(word) ?? [];
  const owner = project.packages.get(name);
  if (owner && !rest) {
    const implementations = webImplementationsOf(name, project);
    const held = [owner, ...implementations].flatMap((holder) => libraries.filter((one) => one.package === holder));
    return { name, package: owner, implementations, libraries: held };
  }
  if (!owner && (rest !== undefined || !word.endsWith('.dart'))) {
    const cure = project.needsPubGet ? 'Run `pub get` first.' : 'Name a package, a URI or a Dart file.';
    throw new UsageError(
      `The project has no package "${name}". ${didYouMean(name, [...project.packages.keys()]) ?? cure}`,
    );
  }
  const files = new Files();
  const file = owner ? path.join(owner.lib, rest) : files.realPath(path.resolve(word));
  const holders = libraries.filter((library) => library.files.some((one) => one.path === file || one.uri === word));
  if (holders.length > 0 || files.kindOf(file) === 'file') return { name: word, libraries: holders };
  throw new UsageError(`${file} is no file. Name a package, a URI or a Dart file.`);
}

function findingsOf(program: Program, { libraries, sdkLinks }: Subject, all: readonly Finding[]): Finding[] {
  const grouped = findingsByLibrary(program, all);
  if (!sdkLinks) return libraries.flatMap((library) => grouped.get(library) ?? []);
  return sdkLinks.flatMap(({ from, directive }) => {
    const [file] = from.files;
    const { line, column } = file.positions.at(directive.from);
    return (grouped.get(from) ?? []).filter(
      (one) => one.uri === file.uri && one.line === line && one.column === column,
    );
  });
}

/** `word` is a package's name, a URI, or a file's path. */
export function trace(program: Program, all: readonly Finding[], word: string): Trace {
  const subject = findSubject(program, word);
  const { libraries, sdkLinks = [] } = subject;
  if (libraries.length === 0) return { ...subject, chain: undefined, narrowest: undefined, findings: [], steps: [] };
  const findings = findingsOf(program, subject, all);
  const errors = findings.filter((finding) => finding.severity === 'error' || alwaysThrows(finding));
  const gravest = errors.length > 0 ? errors : findings;
  const [entry, ...reached] = libraries[0].chain;
  const plugin = program.project.entryPoints.find((one) => one.path === entry.path)?.plugin;
  return {
    ...subject,
    chain: { entry, plugin, links: [...reached.flatMap(({ reachedBy }) => reachedBy ?? []), ...sdkLinks.slice(0, 1)] },
    narrowest: sdkLinks.length === 1 ? sdkLinks[0] : new ImportDominators(program, libraries).lastCommonLink(libraries),
    findings,
    steps: planCuts(program, gravest),
  };
}
