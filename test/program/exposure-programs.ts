// Generates programs that hand a JS value from library to library, each time through another construct.
import * as fc from 'fast-check';

/** A way to get the value: an expression, and its static type as the declaring library can write it. */
interface Source {
  value: string;
  type: string;
}

/** Declares something with the suffix `n`, and says how to get the value back out; `@` marks where a prefix goes. */
type Step = (n: number, from: Source) => [declarations: string, value: string];

const operator =
  (name: string, use: string): Step =>
  (n, { type }) => [
    `class R${n} {} R${n} r${n} = R${n}();
     extension E${n} on R${n} { ${type} operator ${name}(${/^(~|-)@/.test(use) ? '' : 'int i'}) => throw 0; }`,
    `(${use.replace('#', `r${n}`)})`,
  ];

// biome-ignore format: one construct a line
const STEPS: Record<string, Step> = {
  function: (n, { type }) => [`${type} f${n}() => throw 0;`, `@f${n}()`],
  secondVariable: (n, { type }) => [`late ${type} u${n}, v${n};`, `@v${n}`],
  inferredVariable: (n, { value }) => [`final u${n} = 0, v${n} = ${value};`, `@v${n}`],
  inferredClosure: (n, { value }) => [`final v${n} = () { return [${value}]; };`, `@v${n}().first`],
  field: (n, { type }) => [`class C${n} { late ${type} m${n}; } C${n} f${n}() => throw 0;`, `@f${n}().m${n}`],
  inferredField: (n, { value }) => [`class C${n} { late final m${n} = _p; final _p = ${value}; }`, `@C${n}().m${n}`],
  inferredStatic: (n, { value }) => [`class C${n} { static final m${n} = ${value}; } typedef A${n} = C${n};`, `@A${n}.m${n}`],
  privateClass: (n, { type }) => [`class _C${n} { late ${type} m${n}; } final v${n} = _C${n}();`, `@v${n}.m${n}`],
  inherited: (n, { type }) => [`class C${n} extends B${n} {} class B${n} { late ${type} m${n}; }`, `@C${n}().m${n}`],
  override: (n, { type }) => [`class C${n} implements B${n} { get m${n} => throw 0; late final k${n} = m${n}; } abstract class B${n} { ${type} get m${n}; }`, `@C${n}().k${n}`],
  mixin: (n, { type }) => [`class C${n} = Object with M${n}; mixin M${n} { late ${type} m${n}; }`, `@C${n}().m${n}`],
  typeArgument: (n, { type }) => [`class C${n} extends B${n}<${type}> {} class B${n}<T> { late T m${n}; }`, `@C${n}().m${n}`],
  bound: (n, { type }) => [`class C${n}<T extends ${type}> { late T m${n}; } C${n} f${n}() => throw 0;`, `@f${n}().m${n}`],
  typedef: (n, { type }) => [`late A${n} v${n}; typedef A${n} = B${n} Function(); typedef B${n} = ${type};`, `@v${n}()`],
  record: (n, { type }) => [`late (int, {${type} m${n}}) v${n};`, `@v${n}.m${n}`],
  objectPattern: (n, { type }) => [`class C${n} { late ${type} m${n}; }`, `(switch (0 as Object) { @C${n}(:var m${n}) => m${n}, _ => throw 0 })`],
  classOperator: (n, { type }) => [`class C${n} extends B${n} { late final m${n} = this[0]; } class B${n} { ${type} operator [](int i) => throw 0; }`, `@C${n}().m${n}`],
  classCall: (n, { type }) => [`class C${n} { ${type} call() => throw 0; } final v${n} = C${n}();`, `@v${n}()`],
  enumMember: (n, { type }) => [`enum C${n} { one; ${type} get m${n} => throw 0; }`, `@C${n}.values.first.m${n}`],
  extensionType: (n, { type }) => [`extension type C${n}(${type} m${n}) {} late C${n} v${n};`, `@v${n}.m${n}`],
  primaryConstructor: (n, { type }) => [`class C${n}(final ${type} m${n}); late C${n} v${n};`, `@v${n}.m${n}`],
  fieldParameter: (n, { type }) => [`class C${n}<T> { C${n}(this._f); T Function(${type}) _f; late T m${n}; }`, `@C${n}((it) => it).m${n}`],
  declaringParameter: (n, { type }) => [`class C${n}<T>(final k${n}) implements B${n}<T> { late T m${n}; } abstract class B${n}<T> { T Function(${type}) get k${n}; }`, `@C${n}((it) => it).m${n}`],
  superParameter: (n, { type }) => [`class C${n}<T> extends B${n}<T> { C${n}(super.f); } class B${n}<T> { B${n}(T Function(${type}) f); late T m${n}; }`, `@C${n}((it) => it).m${n}`],
  privateSuper: (n, { type }) => [`class C${n}<T> extends B${n}<T> { C${n}(super.f) : super._(); } class B${n}<T> { B${n}._(T Function(${type}) f); late T m${n}; }`, `@C${n}((it) => it).m${n}`],
  redirect: (n, { type }) => [`class C${n}<T> { factory C${n}.of(T Function(${type}) f) = D${n}; late T m${n}; } class D${n}<T> implements C${n}<T> { D${n}(f); late T m${n}; }`, `@C${n}.of((it) => it).m${n}`],
  shorthand: (n, { type }) => [`class C${n} { static C${n} k${n}(void Function(${type}) f) => throw 0; late ${type} m${n}; } C${n} f${n}(C${n} it) => it;`, `@f${n}(.k${n}((it) => it is String)).m${n}`],
  defaultValue: (n, { type }) => [`${type}? f${n}([bool b = null is ${type}, ${type}? it = null]) => it;`, `@f${n}()!`],
  extension: (n, { type }) => [`extension E${n} on String { ${type} get m${n} => throw 0; }`, `''.m${n}`],
  extensionToHolder: (n, { type }) => [`extension E${n} on int { C${n} get k${n} => throw 0; } class C${n} { late ${type} m${n}; }`, `0.k${n}.m${n}`],
  extensionBound: (n, { type }) => [`extension E${n}<T extends ${type}> on String { T m${n}() => throw 0; }`, `''.m${n}()`],
  extensionHolderBound: (n, { type }) => [`extension E${n}<T extends C${n}> on int { T get k${n} => throw 0; } class C${n} { late ${type} m${n}; }`, `0.k${n}.m${n}`],
  extensionOnList: (n, { type }) => [`extension E${n} on List<${type}> { ${type} get m${n} => this[0]; }`, `<Never>[].m${n}`],
  extensionOnFunction: (n, { type }) => [`extension E${n} on A${n} { ${type} get m${n} => throw 0; } typedef A${n} = void Function(${type});`, `print.m${n}`],
  extensionOnNullable: (n, { type }) => [`extension E${n} on ${type}? { ${type} get m${n} => this!; }`, `null.m${n}`],
  extensionStatic: (n, { value }) => [`extension E${n} on int { static final m${n} = ${value}; }`, `@E${n}.m${n}`],
  unnamedExtension: (n, { type }) => [`final v${n} = 0.m${n}; extension on ${type} {} extension on int { ${type} get m${n} => throw 0; }`, `@v${n}`],
  operatorThenMember: (n, { type }) => [`extension E${n} on bool { ${type} operator %(int i) => throw 0; A${n} get m${n} => throw 0; } typedef A${n} = ${type};`, `true.m${n}`],
  operatorToHolder: (n, { type }) => [`extension E${n} on bool { C${n} operator *(C${n}? i) => throw 0; } class C${n} { late ${type} m${n}; }`, `(true * null).m${n}`],
  extensionCall: (n, { type }) => [`class R${n} {} R${n} r${n} = R${n}(); extension E${n} on R${n} { ${type} call() => throw 0; }`, `@r${n}()`],
  index: operator('[]', '@#[0]'),
  negate: operator('-', '-@#'),
  complement: operator('~', '~@#'),
  increment: operator('+', '++@#'),
  compound: operator('~/', '@# ~/= 1'),
  shift: operator('>>>', '@# >>> 1'),
  atLeast: operator('>=', '@# >= 1'),
  atMost: operator('<=', '@# <= 1'),
  less: operator('<', '@# < 1'),
};

export const STEP_NAMES = Object.keys(STEPS);

export interface Hop {
  step: string;
  /** How the next library gets at this one. */
  link: 'import' | 'prefix' | 'export' | 'part' | 'same';
}

export const hops = fc.array(
  fc.record({
    step: fc.constantFrom(...STEP_NAMES),
    link: fc.constantFrom<Hop['link']>('import', 'prefix', 'export', 'part', 'same'),
  }),
  { minLength: 1, maxLength: 5 },
);

/** A class whose member `js` has a JS type, or that type itself. */
export type Cargo = 'js' | 'wrapped';

/** Each hop is followed by a type test of its value, which an exhaustive check reports. */
export function programOf(chain: readonly Hop[], cargo: Cargo): Record<string, string> {
  const files: Record<string, string> = {
    'main.dart': '',
    'origin.dart': `import 'dart:js_interop';
      class Wrapper { late JSObject js; }
      typedef Cargo = ${cargo === 'js' ? 'JSObject' : 'Wrapper'};
      late Cargo origin;`,
  };
  const origin = "import 'origin.dart';";
  let directives = origin;
  let body = '';
  let value = 'origin';
  chain.forEach(({ step, link }, n) => {
    const [declarations, use] = STEPS[step](n, { value, type: 'Cargo' });
    // Later declarations come first, so that each takes another pass.
    body = `${declarations}\n${body}`;
    value = use.replaceAll('@', link === 'prefix' ? `p${n}.` : '');
    const test = `bool test${n}() => ${value}${cargo === 'js' ? '' : '.js'} is String;`;
    if (link === 'same' && n < chain.length - 1) {
      body += `\n${test}`;
      return;
    }
    if (link === 'part') {
      files[`part${n}.dart`] = `part of 'lib${n}.dart';\n${body}`;
      body = `part 'part${n}.dart';`;
    }
    files[`lib${n}.dart`] = `${directives}\n${body}`;
    if (link === 'export') files[`barrel${n}.dart`] = `export 'lib${n}.dart';`;
    const imported = `import '${link === 'export' ? 'barrel' : 'lib'}${n}.dart'${link === 'prefix' ? ` as p${n}` : ''};`;
    // The test has a library to itself, where nothing else can expose it.
    files[`test${n}.dart`] = `${imported}\n${test}`;
    files['main.dart'] += `import 'test${n}.dart';\n`;
    directives = `${origin} ${imported}`;
    body = '';
  });
  return files;
}
