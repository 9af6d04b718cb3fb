// What the user is told where the new code does not behave exactly as the old.

export const NOTES = {
  zone: 'Callbacks that JavaScript calls now run in the root zone, not in the one that registered them.',
  dartify:
    'Results that were `dynamic` are now converted. Arrays are copied into lists, and plain objects into maps where the code reads them as Dart data. Other objects stay JS values, which `dynamic` code cannot index or call.',
  copyIn:
    'A list or map that comes from JavaScript is now a copy. Neither side sees what the other writes to it later.',
  copyOut: 'A list that goes to JavaScript is now a copy. Neither side sees what the other writes to it later.',
  notNull: 'A value that the old API took as null must not be null now, and is checked with `!`.',
  rejection: 'A promise that fails now gives a JS value as its error; `on` clauses for Dart types do not catch it.',
  thrown:
    'A `catch` tests for the JS class now. Under Wasm before Dart 3.12, that finds what a promise fails with, but not what a call throws.',
  lenientCast:
    'A cast to a JS class now passes for any JS object, so the `catch` around it misses one of another class. Test with `isA`.',
  foreign:
    'Values of a dependency that still uses package:js pass through `dynamic`. Wasm needs a newer version of it.',
  absent:
    'Calling an API that the browser lacks no longer throws NoSuchMethodError under Wasm. Test for it with `has`.',
  open: '`window.open` now gives null if the window is blocked, or is opened with `noopener`.',
  absentWindow: '`opener` and `contentWindow` now give null if there is no such window. Under dart2js they never did.',
  crossOrigin:
    'A window of another origin can throw when package:web reads it. Use `parentCrossOrigin` and its kin there.',
  notAwaited:
    'An `await` of a JS value never waited for it, and is gone. If it is a promise, await `(value as JSPromise).toDart`.',
  objectText: "A browser object that is printed now reads `[object Name]`, not `Instance of 'Name'`.",
  untyped: 'No Dart SDK was found, so only names were changed. With one, the move goes by the old types and does more.',
  request: '`HttpRequest` is deprecated in package:web. Move to package:http when you can.',
} as const;
