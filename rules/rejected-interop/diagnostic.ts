import type { Diagnostic } from '../rule.ts';

export const REJECTED_INTEROP: Diagnostic = {
  code: 102,
  name: 'rejected-interop',
  severity: 'error',
  impact: 'build',
  help: 'Give isA a concrete JS type and createJSInteropWrapper a class with @JSExport, and leave wasm: pragmas to the SDK.',
  docsUrl: 'https://api.dart.dev/dart-js_interop/',
};
