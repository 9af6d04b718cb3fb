// The arguments of `dart compile wasm` and of the compiler that it starts, as the help of Dart 3.11 and 3.12 lists them.
import { CHECK_FLAGS } from './check-flags.ts';
import type { FlagTable } from './flag-table.ts';

const LONG_NAMES: Readonly<Record<string, string>> = {
  o: 'compiler-output',
  p: 'packages',
  D: 'define',
  E: 'extra-compiler-option',
  O: 'optimization-level',
};

/** The options whose value may be the next argument, besides those that a check has too. */
const TAKES_VALUE: readonly string[] = [
  ...Object.values(LONG_NAMES),
  'delete-tostring-package-uri',
  'depfile',
  'dump-kernel-after-cfe',
  'dump-kernel-after-tfa',
  'dump-kernel-before-tfa',
  'dynamic-module-interface',
  'dynamic-module-library-prefix',
  'dynamic-module-main',
  'dynamic-module-metadata',
  'dynamic-module-type',
  'enable-experiment',
  'inlining-limit',
  'libraries-spec',
  'load-ids',
  'multi-root',
  'multi-root-scheme',
  'phases',
  'platform',
  'read-program-split',
  'recorded-uses',
  'shared-memory',
  'shared-memory-max-pages',
  'wasm-opt',
  'wasm-opt-module-ids',
  'wasm-opt-process-limit',
];

const FFI = 'enable-experimental-ffi';
/** The options that can change a finding. */
const INNER_OPTIONS: readonly string[] = ['define', 'packages', FFI, `no-${FFI}`];
const OWN_FLAGS: FlagTable = CHECK_FLAGS;

/** An option with its value, or without a name a target. */
interface Argument {
  name?: string;
  value?: string;
  /** As it was given. */
  words: string[];
}

/** The compiler insists on these endings: a module's, or a kernel's if `--phases` stops early. */
export function isCompilerOutput(file: string): boolean {
  return /\.(?:wasm|dill)$/i.test(file);
}

function asksForDropIn(argv: readonly string[]): boolean {
  return argv.some(
    (word, index) => word === '--format=dart2wasm' || (word === '--format' && argv[index + 1] === 'dart2wasm'),
  );
}

function takesValue(name: string, next: string): boolean {
  // The compiler's `--watch` takes offsets, and ours nothing.
  if (name === 'watch') return /^\d+(?:,\d+)*$/.test(next);
  return TAKES_VALUE.includes(name) || OWN_FLAGS[name]?.type === 'string';
}

function splitArguments(argv: readonly string[]): Argument[] {
  const found: Argument[] = [];
  for (let index = 0; index < argv.length; index++) {
    const word = argv[index];
    if (word === '--') return [...found, { words: argv.slice(index) }];
    const [, long, longValue, short, shortValue] = /^--([^=]+)(?:=(.*))?$|^-(.)=?(.+)?$/s.exec(word) ?? [];
    const name = long ?? LONG_NAMES[short] ?? short;
    const value = longValue ?? shortValue;
    if (name !== undefined && value === undefined && index + 1 < argv.length && takesValue(name, argv[index + 1]))
      found.push({ name, value: argv[++index], words: [word, argv[index]] });
    else found.push({ name, value, words: [word] });
  }
  return found;
}

/** As in the compiler, the last of a repeated option counts. */
function isOverruled({ name }: Argument, later: readonly Argument[]): boolean {
  if (name === FFI) return later.some((other) => other.name === `no-${FFI}`);
  return name === 'packages' && later.some((other) => other.name === name);
}

function wordsForCheck({ name, value, words }: Argument): string[] {
  // The inner compiler takes its output as a second path.
  if (name === undefined) return words.filter((word) => !isCompilerOutput(word));
  if (name === 'output' && isCompilerOutput(value ?? '')) return [];
  if (name === 'watch' && value !== undefined) return [];
  if (name === 'packages' && value !== undefined && !words[0].startsWith('--')) return [`--packages=${value}`];
  return name === 'help' || Object.hasOwn(OWN_FLAGS, name) ? words : [];
}

/** With `--format=dart2wasm`, leaves out those arguments of `dart compile wasm` that mean nothing to a check. */
export function withoutCompilerArguments(argv: readonly string[]): string[] {
  if (!asksForDropIn(argv)) return [...argv];
  const outer = splitArguments(argv);
  const handedOn = outer.flatMap(({ name, value }) => (name === LONG_NAMES.E ? (value ?? []) : []));
  const inner = splitArguments(handedOn).filter(({ name = '' }) => INNER_OPTIONS.includes(name));
  // The inner compiler gets what `-E` holds last, so that wins.
  const afterOptions = outer.findLastIndex(({ name }) => name !== undefined) + 1;
  const all = outer.toSpliced(afterOptions, 0, ...inner);
  return all.flatMap((one, index) => (isOverruled(one, all.slice(index + 1)) ? [] : wordsForCheck(one)));
}
