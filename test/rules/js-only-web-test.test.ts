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
    const isJavaScript = identical(0, 0.0);
    const kIsJS = bool.fromEnvironment('dart.library.html');
    const hasSmallInts = identical(0, 0.0);
    int get limit => identical(0, 0.0) ? 53 : 64;
    const isWeb = bool.fromEnvironment('dart.library.html') || bool.fromEnvironment('dart.library.js_interop');
    const isNewWeb = isWeb && !identical(0, 0.0);
    const isSame = identical(0, 1.0);
    const hasIo = bool.fromEnvironment('dart.library.io');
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
