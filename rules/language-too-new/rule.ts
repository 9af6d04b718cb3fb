import type { Library } from '../../src/program/library.ts';
import type { DartVersionSource } from '../../src/project/model.ts';
import { formatVersion } from '../../src/syntax/version.ts';
import type { Diagnostic, DirectiveContext, Rule } from '../rule.ts';

const LANGUAGE_TOO_NEW: Diagnostic = {
  code: 137,
  name: 'language-too-new',
  severity: 'error',
  impact: 'build',
  help: 'Build with a newer SDK, or lower the language version.',
  docsUrl: 'https://dart.dev/resources/language/evolution#language-versioning',
};

/** Here no pub has held the packages' SDK bounds against the version yet. */
const WITHOUT_PACKAGE_CONFIG: readonly DartVersionSource[] = ['sdk-option', 'fvm', 'path', 'environment'];

export const languageTooNew: Rule = {
  diagnostics: [LANGUAGE_TOO_NEW],
  checkDirectives({ report, file, program: { project } }: DirectiveContext, library: Library): void {
    const { dartVersion, dartVersionSource } = project;
    if (library.version <= dartVersion || dartVersionSource === 'newest') return;
    // The version of a whole package is reported where the imports enter it.
    const isFirstOfPackage = library.reachedBy?.from.package !== library.package;
    const isOwnVersion = file.summary.versionOverride !== undefined;
    if (!isOwnVersion && !(isFirstOfPackage && WITHOUT_PACKAGE_CONFIG.includes(dartVersionSource))) return;
    const [asked, known] = [library.version, dartVersion].map(formatVersion);
    report(LANGUAGE_TOO_NEW, { from: 0, to: 0 }, { message: `language version ${asked} is too new for Dart ${known}` });
  },
};
