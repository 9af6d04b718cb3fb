import type { Library } from '../../src/program/library.ts';
import { Since } from '../../src/syntax/dart-versions.ts';
import { formatVersion } from '../../src/syntax/version.ts';
import type { Diagnostic, FileContext, Rule } from '../rule.ts';

const NO_NULL_SAFETY: Diagnostic = {
  code: 104,
  name: 'no-null-safety',
  severity: 'error',
  impact: 'build',
  help: 'Move to a release with null safety, or migrate the code and raise its language version to 2.12 or later.',
  docsUrl: 'https://dart.dev/null-safety',
};

export const noNullSafety: Rule = {
  diagnostics: [NO_NULL_SAFETY],
  checkDirectives({ report }: FileContext, { version }: Library): void {
    if (version >= Since.nullSafety) return;
    report(
      NO_NULL_SAFETY,
      { from: 0, to: 0 },
      { message: `language version ${formatVersion(version)} has no null safety, which Wasm requires` },
    );
  },
};
