// External members in each place where they can be declared, and a use of each.
import { type Fragment, opaque } from './fragment.ts';
import { signature } from './signatures.ts';
import { boundaryType, userType } from './types.ts';

/** `@JS` in one of its spellings. */
export function jsAnnotation(fragment: Fragment): string {
  const { random } = fragment;
  const creation = random.pick(['JS()', "JS('other')"]);
  if (random.chance(0.75)) return `@${creation}`;
  if (random.chance(0.5)) return `@${fragment.declare('marker', (name) => `const ${name} = ${creation};`)}`;
  fragment.directives.add("import 'dart:js_interop' as interop;");
  return `@interop.${creation}`;
}

/** Where members are declared. */
interface Host {
  /** Wraps the member. */
  declare(member: string): void;
  /** What stands before the member's name in a use. */
  access: string;
  isInstance: boolean;
}

function hostOf(fragment: Fragment): Host {
  const { random, declarations } = fragment;
  const name = fragment.name('Host');
  const renamed = (): string => (random.chance(0.2) ? `${jsAnnotation(fragment)} ` : '');
  const inside = (header: string, access: string, isInstance: boolean): Host => ({
    declare: (member) =>
      declarations.push(`${header} {\n  ${renamed()}external ${isInstance ? '' : 'static '}${member}\n}`),
    access: `${access}.`,
    isInstance,
  });
  const extensionType = (): string =>
    `${renamed()}extension type ${name}(${random.chance(0.9) ? random.pick(['JSObject', 'JSAny', 'JSArray']) : boundaryType(fragment)} _)`;
  return random.oneOf<Host>(
    () => ({
      declare: (member) => declarations.push(`${jsAnnotation(fragment)}\nexternal ${member}`),
      access: '',
      isInstance: false,
    }),
    () => inside(extensionType(), opaque(name), true),
    () => inside(extensionType(), name, false),
    () => {
      const target = random.chance(0.5) ? userType(fragment) : random.pick(['JSObject', 'JSAny?', 'JSFunction']);
      if (random.chance(0.08)) return inside(`extension ${name} on ${target}`, name, false);
      const receiver = random.chance(0.2) ? `${name}(${opaque(target)})` : opaque(target);
      return inside(`extension ${name} on ${target}`, receiver, true);
    },
    () => {
      const marks = random.chance(0.9)
        ? `${jsAnnotation(fragment)} @staticInterop`
        : random.pick(['@JS()', '@staticInterop']);
      return random.chance(0.1)
        ? inside(`${marks} class ${name}`, opaque(name), true)
        : inside(`${marks} class ${name}`, name, false);
    },
  );
}

function tearOff(fragment: Fragment, reference: string, mayBeConstant: boolean): void {
  if (!mayBeConstant || fragment.random.chance(0.6)) return fragment.evaluate(reference);
  const holder = fragment.random.oneOf(
    () => fragment.declare('torn', (name) => `const ${name} = ${reference};`),
    () => fragment.declare('takes', (name) => `void ${name}([Object given = ${reference}]) {}`),
  );
  fragment.statements.push(`print(${holder});`);
}

export function externalMember(fragment: Fragment): void {
  const { random, statements } = fragment;
  const host = hostOf(fragment);
  const name = fragment.name('member');
  const reference = host.access + name;
  if (random.chance(0.55)) {
    const { returns, typeParameters, parameters, call } = signature(fragment);
    host.declare(`${returns} ${name}${typeParameters}${parameters};`);
    if (random.chance(0.15)) tearOff(fragment, reference, !host.isInstance);
    else statements.push(`${reference}${random.chance(0.1) ? '.call' : ''}${call};`);
    return;
  }
  const type = boundaryType(fragment);
  if (host.isInstance && random.chance(0.25)) {
    host.declare(`${type} operator ${random.pick(['[]', '[]', '[]', '+'])}(${boundaryType(fragment)} key);`);
    return;
  }
  const [declaration, isWritten] = random.pick<[string, boolean]>([
    [`${type} get ${name};`, false],
    [`final ${type} ${name};`, false],
    [`${type} ${name};`, true],
    [`set ${name}(${type} value);`, true],
  ]);
  host.declare(declaration);
  if (isWritten) statements.push(`${reference} = ${opaque(type)};`);
  else fragment.evaluate(reference);
}

export function externalConstructor(fragment: Fragment): void {
  const { random } = fragment;
  const name = fragment.name('Made');
  const isClass = random.chance(0.3);
  const isLiteral = random.chance(0.35);
  const { parameters, call } = isLiteral
    ? { parameters: `({${boundaryType(fragment)} first, int second})`, call: '(second: 1)' }
    : signature(fragment, false);
  const suffix = random.pick(['', '.named']);
  const header = isClass
    ? `${jsAnnotation(fragment)} @staticInterop ${isLiteral === random.chance(0.9) ? '@anonymous ' : ''}class ${name}`
    : `extension type ${name}._(JSObject _) implements JSObject`;
  const keyword = random.chance(isClass ? 0.9 : 0.4) ? 'factory ' : '';
  fragment.declarations.push(`${header} {\n  external ${keyword}${name}${suffix}${parameters};\n}`);
  const spelled = random.chance(0.15) ? fragment.declare('Alias', (alias) => `typedef ${alias} = ${name};`) : name;
  if (random.chance(0.2)) tearOff(fragment, `${spelled}${suffix || '.new'}`, true);
  else fragment.evaluate(`${spelled}${suffix}${call}`);
}

/** Some of these are external, and some only look so. */
const SDK_MEMBERS = [
  'JSObject.new',
  'JSArray.new',
  'JSArray<JSString>.withLength',
  'JSPromise.new',
  'JSArrayBuffer.new',
  'JSUint8Array.withLength',
  'JSArray.from',
  'importModule',
  'createJSInteropWrapper',
  `${opaque('JSArray')}.add`,
  `${opaque('JSAny')}.typeofEquals`,
  `${opaque('JSAny')}.instanceof`,
  `${opaque('JSAny')}.instanceOfString`,
  `${opaque('JSAny')}.dartify`,
  `${opaque('JSAny')}.add`,
  `${opaque('Object')}.jsify`,
  `${opaque('JSFunction')}.callAsFunction`,
];

export function sdkTearOff(fragment: Fragment): void {
  const reference = fragment.random.pick(SDK_MEMBERS);
  tearOff(fragment, reference, !reference.includes('('));
}
