// What code does with interop: callbacks, type tests and exported classes.
import { type Fragment, opaque } from './fragment.ts';
import { bodyOf, signature } from './signatures.ts';
import { anyType, boundaryType, jsType, userType } from './types.ts';

function callback(fragment: Fragment): string {
  const { random } = fragment;
  const shape = signature(fragment);
  const { returns, typeParameters, parameters, typeArguments } = shape;
  const declaration = (name: string): string => `${returns} ${name}${typeParameters}${parameters} ${bodyOf(shape)}`;
  const instantiation = random.chance(0.6) ? typeArguments : '';
  const closure = (): string => `(${typeParameters}${parameters} ${bodyOf(shape).replace(/;$/, '')})`;
  return random.oneOf(
    closure,
    closure,
    () => `(${fragment.declare('handle', declaration)}${instantiation})`,
    () => fragment.declare('stored', (name) => `final ${name} = ${closure()};`),
    () =>
      `(${fragment.declare('Handler', (name) => `class ${name} {\n  ${declaration('handle')}\n}`)}().handle${instantiation})`,
    () => opaque(`${boundaryType(fragment)} Function(${boundaryType(fragment)})`),
    () =>
      `(() => ${random.chance(0.7) ? opaque(boundaryType(fragment)) : random.pick(['null', '[1]', "throw 'no'", '1'])})`,
    () =>
      random.pick([
        '(() async {})',
        '((untyped) {})',
        'print',
        opaque('Function'),
        '(() {})',
        '((int a, [int b = 1]) {})',
      ]),
  );
}

export function convertedFunction(fragment: Fragment): void {
  const { random } = fragment;
  const value = callback(fragment);
  const name = random.chance(0.8) ? 'toJS' : 'toJSCaptureThis';
  fragment.evaluate(
    random.oneOf(
      () => `${value}.${name}`,
      () => `${value}.${name}`,
      () => `${value}.${name}`,
      () => `FunctionToJSExportedDartFunction(${value}).${name}`,
      () => `(${value}..${name})`,
      () => `(${opaque('bool')} ? ${value} : null)?.${name}`,
    ),
  );
}

export function instanceTest(fragment: Fragment): void {
  const { random } = fragment;
  const literal = (name: string): string =>
    `extension type ${name}._(JSObject _) implements JSObject {\n  external ${name}({int size});\n}`;
  const receiver = opaque(random.pick(['JSAny', 'JSAny?', 'JSObject']));
  if (random.chance(0.1)) {
    fragment.declare(
      'test',
      (name) => `bool ${name}<T extends JSAny>() => ${receiver}.isA<${random.pick(['T', 'JSArray<T>'])}>();`,
    );
    return;
  }
  const tested = random.chance(0.9)
    ? jsType(fragment)
    : random.oneOf(
        () => fragment.declare('Literal', literal),
        () => 'Never',
        () => 'Null',
      );
  const written = random.chance(0.95) ? `<${tested}${random.pick(['', '', '?'])}>` : '';
  fragment.evaluate(`${receiver}.isA${written}${random.chance(0.95) ? '()' : ''}`);
}

/** These build, and the dry run reports many of them. */
export function typeTest(fragment: Fragment): void {
  const { random } = fragment;
  const operand = random.oneOf(
    () => jsType(fragment),
    () => userType(fragment),
    () => anyType(fragment),
  );
  fragment.evaluate(`(${opaque(operand)} ${random.pick(['is', 'is!', 'as'])} ${anyType(fragment)})`);
}

export function exportedClass(fragment: Fragment): void {
  const { random } = fragment;
  const marksClass = random.chance(0.6);
  const member = (index: number): string => {
    const mark = random.chance(marksClass ? 0.15 : 0.8)
      ? `@JSExport(${random.pick(['', '', "'m0'", "'shared'"])}) `
      : '';
    // The dry run crashes on most other types here, and then judges nothing.
    const type = random.pick(['int', 'String', 'JSAny?']);
    const declaration = random.oneOf(
      () => `${type} m${index} = ${opaque(type)};`,
      () => `${type} get m${index} => ${opaque(type)};`,
      () => `set m${index}(${type} value) {}`,
      () => `void m${index}(${type} value) {}`,
    );
    return `  ${mark}${random.chance(0.1) ? 'static ' : ''}${declaration}\n`;
  };
  const members = [member(0), ...random.some(2, (index) => member(index + 1))].join('');
  const mark = marksClass ? `@JSExport(${random.chance(0.1) ? "'name'" : ''})\n` : '';
  const isMixin = random.chance(0.1);
  const base = fragment.declare('Exported', (name) => `${mark}${isMixin ? 'mixin' : 'class'} ${name} {\n${members}}`);
  const heir = (name: string): string =>
    `${random.pick(['', '@JSExport()\n'])}class ${name} ${isMixin ? 'with' : 'extends'} ${base} {\n${random.pick(['', member(3)])}}`;
  const made = isMixin || random.chance(0.2) ? fragment.declare('Heir', heir) : base;
  if (random.chance(0.8)) fragment.evaluate(`createJSInteropWrapper(${made}())`);
}

const LIBRARIES = ['html', 'js', 'js_util', 'ffi', 'io', 'isolate', 'js_interop', 'math', 'mirrors', 'svg'];

export function conditionalLibrary(fragment: Fragment): void {
  const { random } = fragment;
  const file = (): string => {
    const name = `${fragment.name('branch')}.dart`;
    fragment.files[name] = `${random.chance(0.5) ? `import 'dart:${random.pick(LIBRARIES)}';` : '// Nothing.'}\n`;
    return `'${name}'`;
  };
  const condition = (): string =>
    ` if (dart.library.${random.pick(LIBRARIES)}${random.pick(['', '', '', " == 'true'", " == 'false'"])}) ${file()}`;
  fragment.directives.add(
    `${random.pick(['import', 'export'])} ${file()}${condition()}${random.some(1, condition).join('')};`,
  );
}
