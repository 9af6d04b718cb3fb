import { Parser } from '@oclif/core';
import { expect, test } from 'vitest';
import { CHECK_FLAGS } from '../../src/cli/check-flags.ts';
import { withoutCompilerArguments } from '../../src/cli/compiler-arguments.ts';
import { parsePlainly } from '../../src/cli/flag-table.ts';
import { oclifFlags } from '../../src/cli/oclif-flags.ts';

test.each([
  '--dry-run --no-cache a b',
  'a --format json b --fail-on=never',
  '-Da=1,2 -D b= --define=c=d=e lib/main.dart',
  '--output=a=b --sdk embedded -- --odd-name',
])('the quick parser and oclif agree on: %s', async (line) => {
  const { flags, argv } = await Parser.parse(line.split(' '), { flags: oclifFlags(CHECK_FLAGS), strict: false });
  expect(parsePlainly(CHECK_FLAGS, line.split(' '))).toEqual({ flags, positionals: argv });
});

test.each(['--help', '--nope', '--format=xml', '--output', '--output --json', '--sdk=a --sdk=b', '--verbose=yes'])(
  'the quick parser leaves this to oclif: %s',
  (line) => {
    expect(parsePlainly(CHECK_FLAGS, line.split(' '))).toBeUndefined();
  },
);

test.each([
  ['-O2 --strip-wasm --no-source-maps -o out.wasm main.dart', 'main.dart'],
  ['-O 2 -oout.wasm --recorded-uses uses.json --packages p.json main.dart', '--packages p.json main.dart'],
  ['--extra-compiler-option=--platform=a.dill -E --dry-run -Da=b', '-Da=b'],
  ['-E--enable-experimental-ffi', '--enable-experimental-ffi'],
  ['-E --enable-experimental-ffi', '--enable-experimental-ffi'],
  ['--extra-compiler-option=--enable-experimental-ffi -E-Da=b', '--enable-experimental-ffi -Da=b'],
  ['--minify -- -O2', '-- -O2'],
  ['-p p.json main.dart', '--packages=p.json main.dart'],
  ['--packages=a.json -pb.json', '--packages=b.json'],
  ['-E --packages -E inner.json -p outer.json', '--packages inner.json'],
  ['--shared-memory 10 --phases cfe,tfa --enable-experiment variance -v main.dart', 'main.dart'],
  ['--output main.wasm --output=MAIN.WASM --output main.dill -o any main.dart', 'main.dart'],
  ['--output report.txt -o main.wasm', '--output report.txt'],
  ['--inlining-limit 5 --multi-root lib --watch 12,40 --watch=3 main.dart main.wasm', 'main.dart'],
  ['--watch main.dart --sdk embedded', '--watch main.dart --sdk embedded'],
  ['-E-Da=inner -D a=1,b=2 --define c=3 -E--define=d=4', '-D a=1,b=2 --define c=3 -Da=inner --define=d=4'],
  ['-E--enable-experimental-ffi -E--no-enable-experimental-ffi -E--verbose main.dart', 'main.dart'],
])('the drop-in reads "%s" as "%s"', (given, kept) => {
  expect(withoutCompilerArguments(`--format dart2wasm ${given}`.split(' ')).join(' ')).toBe(
    `--format dart2wasm ${kept}`,
  );
});

test("other formats keep the compiler's arguments, to be refused", () => {
  expect(withoutCompilerArguments(['--json', '-O2'])).toEqual(['--json', '-O2']);
});
