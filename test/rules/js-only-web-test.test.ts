import { it } from 'vitest';
import { expectFindings } from './harness.ts';

const PRELUDE = `// No imports.
`;
const check = (code, options = {}) => expectFindings(PRELUDE + code, { onlyCodes: [114], ...options });

it('finds tests for the web in a file without interop', () => {
  check(`
    const isWeb = identical(0, 0.0); // finds: 114
    bool get inBrowser => identical(1.0, 1); // finds: 114
    const isNative = !bool.fromEnvironment('dart.library.html'); // finds: 114
    const _name = 'dart.library.svg';
    const hasDom = bool.hasEnvironment(_name); // finds: 114
    class Client { Client({bool web = identical(0, 0.0)}); } // finds: 114
    void start() { if (identical(0, 0.0)) print('web'); } // finds: 114
  `);
});

it('passes tests for JavaScript, and conditions that provide for Wasm', () => {
  check(`
    const first = identical(0, 0.0);
    String show(num n) => first ? n.toStringAsFixed(0) : '$n';
    const second = bool.fromEnvironment('dart.library.html');
    int mask(int n) { if (second) return n; return n << 40; }
    bool third() => !identical(0, 0.0);
    Object wide(String text) { final fits = third(); return fits ? int.parse(text) : BigInt.parse(text); }
    const fourth = identical(0, 0.0);
    const hint = fourth ? 'js' : bool.fromEnvironment('dart.tool.dart2wasm') ? 'wasm' : 'vm';
    int get limit => identical(0, 0.0) ? 53 : 64;
    const isWeb = bool.fromEnvironment('dart.library.html') || bool.fromEnvironment('dart.library.js_interop');
    const isNewWeb = isWeb && !identical(0, 0.0);
    const isSame = identical(0, 1.0);
    const hasIo = bool.fromEnvironment('dart.library.io');
  `);
});

it('passes a choice between two conversions of a JS number', () => {
  check(`import 'dart:js_interop';
    const _isJs = identical(0, 0.0);
    num _plain(JSAny it) => 0; num _exact(JSAny it) => 1;
    extension on JSNumber { num get value => _isJs ? _plain(this) : _exact(this); }
    extension type Big(JSBigInt _) { external Object get small; external Object get large; }
    Object read(JSAny it) => identical(0, 0.0) ? (it as Big).large : (it as Big).small;
  `);
});

it('goes by the Dart version', () => {
  const source = (mark) => `
    const isWeb = bool.hasEnvironment('dart.library.js_util')
        ? bool.fromEnvironment('dart.library.js_util')
        : identical(0, 0.0); ${mark}
    const onWeb = bool.fromEnvironment('dart.library.js_util'); ${mark}
  `;
  check(source(''), { dartVersion: '3.10' });
  check(source('// finds: 114'), { dartVersion: '3.11' });
});

it('goes by the uses of a private constant', () => {
  check(`
    const _unused = bool.fromEnvironment('dart.library.html');
    const _old = bool.fromEnvironment('dart.library.html');
    const inBrowser = _old || bool.fromEnvironment('dart.library.js_interop');
    const _alone = bool.fromEnvironment('dart.library.html'); // finds: 114
    const isNative = !_alone;
    const _shown = bool.fromEnvironment('dart.library.html'); // finds: 114
    String get label => 'web: $_shown';
  `);
});

it('goes by what the result decides, whatever it is called', () => {
  check(`
    import 'dart:io';
    import 'dart:typed_data';
    const isJavaScript = identical(0, 0.0); // finds: 114
    String get home => isJavaScript ? '' : Directory.current.path;
    int half(int n) => isJavaScript ? n ~/ 2 : n >> 1;
    const hasSmallInts = identical(0, 0.0); // finds: 114
    int get port => hasSmallInts ? 80 : 8080;
    const isWeb = identical(0, 0.0);
    List<int> cells(int n) => isWeb ? List.filled(n, 0) : Int64List(n);
  `);
});

it('looks for the readers in other libraries, and passes a constant that has none', () => {
  const files = {
    'lib/kit.dart': "import 'src/flags.dart'; import 'src/use.dart';\nexport 'src/open.dart';",
    'lib/src/open.dart': 'const offered = identical(0, 0.0); // finds: 114',
    'lib/src/flags.dart': `const unread = identical(0, 0.0);
      const forBits = identical(0, 0.0);
      const forAgent = identical(0, 0.0); // finds: 114
      const handedOn = identical(0, 0.0); // finds: 114`,
    'lib/src/use.dart': `import 'flags.dart';
      int low(int n) => forBits ? n : n & 0xffffffff;
      String get agent => forAgent ? 'browser' : 'device';
      bool get native => !handedOn;
      void start() { if (native) print('threads'); }`,
    'pubspec.yaml': 'name: kit\n',
    '.dart_tool/package_config.json': JSON.stringify({
      configVersion: 2,
      packages: [{ name: 'kit', rootUri: '../', packageUri: 'lib/', languageVersion: '3.8' }],
    }),
  };
  expectFindings({ files }, { onlyCodes: [114] });
});

it('a test that only picks a pragma changes no result', () => {
  expectFindings(`const onJs = identical(2, 2.0);
    const hot = onJs ? pragma('dart2js:prefer-inline') : pragma('vm:prefer-inline');`);
});

it('a literal that is tested for the other type of number, and a library that only Wasm has', () => {
  expectFindings(
    `String a() => 1.0 is int ? 'browser' : 'device'; // finds: 114
    String b() => const bool.fromEnvironment('dart.library.isolate') ? 'isolate' : 'inline'; // finds: 114
    String c() => 1.5 is int ? 'never' : 'always';`,
    { dartVersion: '3.12' },
  );
});
