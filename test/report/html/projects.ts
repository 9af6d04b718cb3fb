import { appWith } from '../../cli/harness.ts';

/** Each package is given as the text of its one library. */
export function appWithPackages(libraries: Record<string, string>, main: string, files = {}): string {
  const names = Object.keys(libraries);
  const packages = [
    { name: 'app', rootUri: '../', packageUri: 'lib/', languageVersion: '3.6' },
    ...names.map((name, index) => ({ name, rootUri: `../deps/${index}`, packageUri: 'lib/', languageVersion: '3.6' })),
  ];
  return appWith(main, {
    '.dart_tool/package_config.json': JSON.stringify({ configVersion: 2, packages }),
    ...Object.fromEntries(names.map((name, index) => [`deps/${index}/lib/lib.dart`, libraries[name]])),
    ...files,
  });
}

export const importing = (...names: string[]) => names.map((name) => `import 'package:${name}/lib.dart';`).join('\n');

/** Errors in the app and in `player`, which `video` imports; a warning in `store`; nothing in `maths`. */
export function shop(): string {
  return appWithPackages(
    {
      video: importing('player'),
      player: "import 'dart:html';\nimport 'dart:js';",
      store: "export 'stub.dart' if (dart.library.html) 'web.dart';",
      maths: '',
    },
    `import 'dart:html';\nimport 'dart:js_interop';\n${importing('video', 'store', 'maths')}\n\nbool isText(JSAny a) => /* é😀 */ a is String;`,
    { 'deps/2/lib/stub.dart': '' },
  );
}
