import { expect, test } from 'vitest';
import { Prefilter } from '../../../src/upgrade/search/prefilter.ts';
import { folderWith } from '../../cli/harness.ts';

const URI = 'package:dep/dep.dart';

/** A prefilter that knows of one error in a release with the text `old`, and another release with the text `next`. */
function prefilterWith(error: object, old: string, next: string) {
  const [known, release] = [old, next].map((text) => ({
    name: 'dep',
    pubspec: {},
    environment: new Map(),
    folder: folderWith({ 'lib/dep.dart': text }),
  }));
  const prefilter = new Prefilter({ folderOf: async ({ folder }) => folder });
  const place = { package: 'dep', path: `${known.folder}/lib/dep.dart`, via: ['package:app/main.dart', URI] };
  const errors = [{ impact: 'build', message: 'any words at all', ...place, ...error }];
  prefilter.remember('dep', known, errors);
  return { prefilter, release, errors };
}

test.each([
  [0, 'dart:html'],
  [16, 'dart:ffi'],
  [103, 'dart:mirrors'],
])('code %i is known again by the import of %s', async (code, library) => {
  const text = `import '${library}';\n`;
  const kept = prefilterWith({ code, library }, text, `${text}void added() {}\n`);
  expect(await kept.prefilter.hasKnownImport(kept.release)).toBe(true);
  const dropped = prefilterWith({ code, library }, text, "import 'dart:async';\n");
  expect(await dropped.prefilter.hasKnownImport(dropped.release)).toBe(false);
});

test('an error in an interop declaration is no import, so equal directives do not rule a release out', async () => {
  const imports = "import 'dart:js_interop';\n";
  const error = { code: 2, message: 'dart:js_interop is misused' };
  const { prefilter, release, errors } = prefilterWith(error, `${imports}@JS()\nclass A {}\n`, imports);
  expect(await prefilter.hasKnownImport(release)).toBe(false);
  expect(await prefilter.rulesOut(release, 'dep', errors, 'surely')).toBe(false);
});
