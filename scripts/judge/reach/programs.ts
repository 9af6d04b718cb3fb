// Programs with one cast that passes under dart2js and throws under Wasm.
import type { Program } from '../claims.ts';
import { SETTINGS, USES } from './uses.ts';

const IMPORTS =
  "import 'dart:convert'; import 'dart:js_interop'; import 'dart:js_interop_unsafe'; import 'value.dart';";

const VALUE = `import 'dart:js_interop';
const kIsWeb = bool.fromEnvironment('dart.library.js_interop');
@JS('String') external JSAny value(int _);
`;

/** It has a line of its own, so that the source map tells whether it was kept. */
const CAST = '(\nvalue(1) as String\n)';

export function programOf(use: string, setting: string): Program {
  const [declarations, statements] = USES[use];
  const [around, body] = SETTINGS[setting].map((text) => text.replace('USE', () => statements.replace('FAIL', CAST)));
  const [main, ...others] = declarations.replace('FAIL', CAST).split('\n-- ');
  const files: Record<string, string> = {
    'main.dart': `${IMPORTS}\n${main}\n${around}\nFuture<void> main() async { ${body} }\n`,
    'value.dart': VALUE,
  };
  for (const other of others) {
    const [name, ...lines] = other.split('\n');
    files[name] = [...(lines[0].startsWith('part of') ? [] : [IMPORTS]), ...lines].join('\n');
  }
  return { name: `${use}/${setting}`, options: {}, files };
}

/** Each use is run and left uncalled, and each setting gets the cast itself and a function. The seed picks `count` more pairs. */
export function generatePrograms(pick: (limit: number) => number, count: number): Program[] {
  const [uses, settings] = [Object.keys(USES), Object.keys(SETTINGS)];
  return [
    ...uses.flatMap((use) => [programOf(use, 'direct'), programOf(use, 'uncalled')]),
    ...settings.flatMap((setting) => [programOf('inline', setting), programOf('function', setting)]),
    ...Array.from({ length: count }, () => programOf(uses[pick(uses.length)], settings[pick(settings.length)])),
  ].filter(({ files }) => Object.values(files).some((text) => text.includes(CAST)));
}
