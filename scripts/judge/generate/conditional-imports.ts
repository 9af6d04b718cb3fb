// One declaration in two versions, behind a conditional import, and uses that fit the default one.
import { type Fragment, opaque, type Random, SOME } from './fragment.ts';

/** The choices for each trait of a declaration. */
type Traits = Record<string, readonly string[]>;
type Chosen<Choices extends Traits> = Record<keyof Choices, string>;

/** A statement of `main`, or a top-level declaration. */
type Use = string | { top: string };

interface Kind<Choices extends Traits> {
  traits: Choices;
  declare(name: string, chosen: Chosen<Choices>): string;
  /** `false` where the default file does not allow the use. `own` is a free name. */
  uses(name: string, chosen: Chosen<Choices>, own: string): (Use | false)[];
}

function kind<Choices extends Traits>(definition: Kind<Choices>): Kind<Traits> {
  return definition as unknown as Kind<Traits>;
}

const TYPES = ['int', 'int?', 'num', 'String', 'Object', 'dynamic', 'List<int>'];
const LITERALS: Readonly<Record<string, string>> = { String: "'a'", 'List<int>': 'const [1]' };
const literalOf = (type: string): string => LITERALS[type] ?? '1';

const PARAMETERS = ['', 'int a', 'String a', 'num a', '[int a = 0]', '{int a = 0}', '{required int a}', '{int b = 0}'];
const ARGUMENTS: Readonly<Record<string, string>> = {
  'int a': '1',
  'String a': "'a'",
  'num a': '1.5',
  '{int a = 0}': 'a: 1',
  '{required int a}': 'a: 1',
};
const argumentsFor = (parameters: string): string => ARGUMENTS[parameters] ?? '';

const FUNCTION = kind({
  traits: {
    returns: [...TYPES, 'void', 'Future<int>'],
    parameters: PARAMETERS,
    generic: ['', '', '<T>', '<T extends num>'],
  },
  declare: (name, { returns, generic, parameters }) =>
    `${returns} ${name}${generic}(${parameters}) ${returns === 'void' ? '{}' : `=> ${opaque(returns)};`}`,
  uses: (name, { returns, generic, parameters }, own) => {
    const call = `${name}(${argumentsFor(parameters)})`;
    const hasValue = returns !== 'void';
    return [
      `${call};`,
      hasValue && `print(${call});`,
      hasValue && `{ ${returns} value = ${call}; print(value); }`,
      hasValue && `{ var value = ${call}; value = ${opaque(returns)}; print(value); }`,
      hasValue && { top: `${returns} use${own}() => ${call};` },
      hasValue && `print([${call}, '\${${call}}']);`,
      returns === 'int' && `print(${call}.isEven ? 1 : -${call});`,
      returns === 'List<int>' && `for (final one in ${call}) { print([one, ...${call}]); }`,
      generic !== '' && `${name}<${generic === '<T>' ? 'String' : 'int'}>(${argumentsFor(parameters)});`,
      parameters === 'int a' && `[1].forEach(${name});`,
      `print(const [${name}]);`,
    ];
  },
});

const VARIABLE = kind({
  traits: { form: ['const', 'const', 'final', 'mutable', 'late final', 'getter'], type: TYPES },
  declare: (name, { form, type }) =>
    form === 'getter'
      ? `${type} get ${name} => ${literalOf(type)};`
      : `${form === 'mutable' ? '' : `${form} `}${type} ${name} = ${literalOf(type)};`,
  uses: (name, { form, type }, own) => [
    `{ ${type} value = ${name}; print(value); }`,
    form === 'mutable' && `${name} = ${literalOf(type)};`,
    form === 'mutable' && type === 'int' && `${name}++;`,
    form === 'const' && `print(const [${name}]);`,
    form === 'const' && { top: `const copy${own} = ${name};` },
    form === 'const' && { top: `@${name}\nclass ${own} {}` },
    form === 'const' && { top: `void use${own}([Object? given = ${name}]) {}` },
    form === 'const' && `if (${opaque('Object')} case ${name}) print(1);`,
  ],
});

const CLASS = kind({
  traits: {
    modifier: ['', '', '', 'abstract', 'base', 'final', 'interface', 'sealed', 'mixin', 'abstract interface'],
    creation: ['generative', 'const', 'const', 'factory', 'named', 'implicit'],
    parameters: PARAMETERS,
    generic: ['', '', '<T>'],
    member: ['field', 'final field', 'getter', 'method', 'static', 'none'],
    type: TYPES,
    supertype: ['', 'implements Exception'],
  },
  declare: (name, { modifier, creation, parameters, generic, member, type, supertype }) => {
    const isConst = creation === 'const';
    const constructors: Record<string, string> = {
      generative: `${name}(${parameters});`,
      const: `const ${name}(${parameters});`,
      factory: `factory ${name}(${parameters}) => ${opaque(`${name}${generic}`)};`,
      named: `${name}.create(${parameters});`,
    };
    const members: Record<string, string> = {
      field: `${isConst ? 'final ' : ''}${type} size = ${literalOf(type)};`,
      'final field': `final ${type} size = ${literalOf(type)};`,
      getter: `${type} get size => ${literalOf(type)};`,
      method: `${type} size() => ${literalOf(type)};`,
      static: `static ${type} size = ${literalOf(type)};`,
    };
    // A mixin class may have only a trivial constructor.
    const isMixable = modifier !== 'mixin' || parameters === '' || creation === 'factory' || creation === 'implicit';
    const body = [constructors[creation], members[member]].flatMap((line) => (line ? [`  ${line}\n`] : []));
    return `${isMixable ? modifier : ''} class ${name}${generic} ${supertype} {\n${body.join('')}}`.trim();
  },
  uses: (name, { modifier, creation, parameters, generic, member, type, supertype }, own) => {
    const given = `${creation === 'named' ? '.create' : ''}(${creation === 'implicit' ? '' : argumentsFor(parameters)})`;
    const canMake = creation === 'factory' || !/abstract|sealed/.test(modifier);
    const canExtend = !/final|interface|sealed/.test(modifier) && creation !== 'factory';
    const heir = `${modifier === 'base' ? 'base ' : ''}class ${own}`;
    const hasGetter = /field|getter/.test(member);
    const instance = opaque(name);
    return [
      canMake && `print(${name}${given});`,
      canMake && creation === 'const' && `print(const ${name}${given});`,
      canMake && creation === 'const' && { top: `@${name}${given}\nclass ${own} {}` },
      canMake && `print(${name}.${creation === 'named' ? 'create' : 'new'});`,
      canExtend && {
        top: `${heir} extends ${name} {\n  ${creation === 'const' ? 'const ' : ''}${own}() : super${given};\n}`,
      },
      canExtend &&
        hasGetter && {
          top: `${heir} extends ${name} {\n  ${own}() : super${given};\n  ${type} get size => super.size;\n}`,
        },
      !/base|final|sealed/.test(modifier) && { top: `abstract class ${own} implements ${name} {}` },
      !/base|final|sealed/.test(modifier) && member === 'none' && { top: `class ${own} implements ${name} {}` },
      !/base|final|sealed/.test(modifier) && { top: `mixin ${own} on ${name} {}` },
      modifier === 'mixin' && parameters === '' && { top: `class ${own} with ${name} {}` },
      generic !== '' && `print(<${name}<int>>[]);`,
      supertype !== '' && `{ Exception error = ${instance}; print(error); }`,
      hasGetter && `{ ${type} size = ${instance}.size; print(size); }`,
      hasGetter && `if (${instance} case ${name}(:final size)) print(size);`,
      member === 'field' && creation !== 'const' && `${instance}.size = ${literalOf(type)};`,
      member === 'method' && `print(${instance}.size());`,
      member === 'static' && `print(${name}.size);`,
    ];
  },
});

const CASES = ['a b', 'a b', 'a b c', 'b c', 'a'];

const ENUM = kind({
  traits: { form: ['enum', 'enum', 'enum', 'class'], cases: CASES },
  declare: (name, { form, cases }) =>
    form === 'enum'
      ? `enum ${name} { ${cases.replaceAll(' ', ', ')} }`
      : `class ${name} {\n  const ${name}._(this.id);\n  final int id;\n${cases
          .split(' ')
          .map((one, index) => `  static const ${one} = ${name}._(${index});\n`)
          .join('')}}`,
  uses: (name, { form, cases }, own) => {
    const values = cases.split(' ').map((one) => `${name}.${one}`);
    const subject = opaque(name);
    const returns = values.map((one) => `case ${one}: return 1;`).join(' ');
    return [
      `print(${values[0]});`,
      `print(switch (${subject}) { ${values[0]} => 1, _ => 2 });`,
      form === 'enum' && `print(switch (${subject}) { ${values.join(' || ')} => 1 });`,
      form === 'enum' && `switch (${subject}) { ${values.map((one) => `case ${one}: print(1);`).join(' ')} }`,
      form === 'enum' && { top: `int use${own}() { switch (${subject}) { ${returns} } }` },
      form === 'enum' &&
        `print(switch ((${subject}, ${opaque('bool')})) { (_, true) => 0, (${values.join(' || ')}, false) => 1 });`,
      form === 'enum' && `print([${name}.values, ${subject}.name]);`,
    ];
  },
});

const FAMILY = kind({
  traits: { modifier: ['sealed', 'sealed', 'abstract'], cases: CASES },
  declare: (name, { modifier, cases }) =>
    [`${modifier} class ${name} {}`, ...cases.split(' ').map((one) => `class ${name}${one} extends ${name} {}`)].join(
      '\n',
    ),
  uses: (name, { modifier, cases }) => {
    const patterns = cases.split(' ').map((one) => `${name}${one}()`);
    return [
      `print(${opaque(name)} is ${name}${cases[0]});`,
      modifier === 'sealed' &&
        `print(switch (${opaque(name)}) { ${patterns.map((one) => `${one} => 1`).join(', ')} });`,
      modifier === 'sealed' && `switch (${opaque(`${name}?`)}) { case null || ${patterns.join(' || ')}: print(1); }`,
    ];
  },
});

const TYPE = kind({
  traits: { form: ['class', 'mixin', 'mixin on', 'extension type', 'typedef', 'function type'] },
  declare: (name, { form }) =>
    ({
      class: `class ${name} {}`,
      mixin: `mixin ${name} {}`,
      'mixin on': `mixin ${name} on Error {}`,
      'extension type': `extension type ${name}(int _) {}`,
      typedef: `typedef ${name} = int;`,
    })[form] ?? `typedef ${name} = void Function();`,
  uses: (name, { form }, own) => [
    `print(<${name}>[]);`,
    form === 'class' && `print(${name}());`,
    form === 'class' && { top: `class ${own} extends ${name} {}` },
    (form === 'class' || form === 'mixin') && { top: `class ${own} implements ${name} {}` },
    form === 'mixin' && { top: `class ${own} with ${name} {}` },
    form === 'mixin on' && { top: `class ${own} extends Error with ${name} {}` },
    form === 'typedef' && `{ ${name} value = 1; print(value); }`,
    form === 'function type' && `${opaque(name)}();`,
    form !== 'extension type' && `{ Object value = ${opaque(name)}; print(value); }`,
  ],
});

const EXTENSION = kind({
  traits: { target: ['int', 'num', 'String', 'int?'], member: ['int get', 'String get', 'void get'] },
  declare: (name, { target, member }) => `extension ${name} on ${target} {\n  ${member} of${name} => throw 0;\n}`,
  uses: (name, { target, member }) => [
    `${opaque(target)}.of${name};`,
    member !== 'void get' && `print(${name}(${opaque(target)}).of${name});`,
    member === 'int get' && `print(${opaque(target)}.of${name} - 1);`,
  ],
});

function choose(random: Random, traits: Traits): Chosen<Traits> {
  return Object.fromEntries(Object.entries(traits).map(([trait, choices]) => [trait, random.pick(choices)]));
}

function library(declarations: string): string {
  const helper = `import 'dart:convert';\n${SOME.replace('some', '_some')}\n`;
  return `${declarations.includes('some<') ? helper : ''}${declarations.replaceAll('some<', '_some<')}\n`;
}

export function conditionalImport(fragment: Fragment): void {
  const { random, files } = fragment;
  const chosenKind = random.pick([
    FUNCTION,
    FUNCTION,
    VARIABLE,
    VARIABLE,
    CLASS,
    CLASS,
    CLASS,
    CLASS,
    ENUM,
    FAMILY,
    TYPE,
    EXTENSION,
  ]);
  const name = fragment.name(chosenKind === FUNCTION || chosenKind === VARIABLE ? 'thing' : 'Thing');
  const usual = choose(random, chosenKind.traits);
  const changed = random.pick(Object.keys(chosenKind.traits));
  const underWasm = { ...usual, [changed]: random.pick(chosenKind.traits[changed]) };

  const stem = fragment.name('side');
  files[`${stem}_stub.dart`] = library(chosenKind.declare(name, usual));
  files[`${stem}_web.dart`] = library(chosenKind.declare(name, underWasm));
  const choice = `'${stem}_stub.dart' if (dart.library.js_interop) '${stem}_web.dart'`;
  const isExported = random.chance(0.4);
  if (isExported) files[`${stem}.dart`] = `export ${choice};\n`;
  fragment.directives.add(`import ${isExported ? `'${stem}.dart'` : choice};`);
  if (random.chance(0.06)) {
    // Only Wasm's file has this name, and so has another library.
    files[`${stem}_web.dart`] += `class Extra${name} {}\n`;
    files[`${stem}_other.dart`] = `class Extra${name} {}\n`;
    if (isExported && random.chance(0.5)) files[`${stem}.dart`] += `export '${stem}_other.dart';\n`;
    else fragment.directives.add(`import '${stem}_other.dart';`);
    if (random.chance(0.6)) fragment.statements.push(`print(Extra${name}());`);
  }

  for (let count = 1 + random.below(2); count > 0; count--) {
    const use = random.pick(chosenKind.uses(name, usual, fragment.name('Own')).filter((one) => one !== false));
    if (typeof use === 'string') fragment.statements.push(use);
    else if (use) fragment.declarations.push(use.top);
  }
}
