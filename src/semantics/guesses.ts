// Every guess that keeps a finding out of the report. Each can be wrong, so the report's `stats` counts its uses.

/** By name, why such code is taken to be right. */
export const GUESSES = {
  'mixed-in-fields':
    'A field is one place for all objects of its class. Past a second field that much of the program uses, a way mostly joins objects that never meet.',

  // Numbers from JavaScript
  'double-is-handled': 'The member also tests the same value for double or num, so a double has its own way.',
  'numbers-are-rounded':
    'A member that picks out the numbers of a value and rounds them is a normaliser: it passes no whole double on.',
  'repaired-in-place': 'A void helper that assigns entries and rounds is taken to round all of the collection.',
  'read-as-int': 'Where the same value is read with toDartInt, dartify() is only the fallback for other kinds.',
  'text-is-not-data':
    'No program reads a log, an error, a style, or a sentence far from the source, so 7.0 for 7 does no harm there.',
  'branches-convert': 'A branch of a test for int or double converts the number, so both lead to the same.',

  // Numbers in a web-only app
  'int-is-handled': 'The member also asks which type of number the same value is, so an int has its own way.',
  'written-under-other-key': 'What is written to a map under a computed key is taken to be meant for another entry.',

  // Tests and casts of JS values
  'js-value-is-handled': 'The member also asks JavaScript about the same value, so a JS value has its own way.',
  'equal-branches': 'Both outcomes of the test do the same with the value.',
  'fallback-after-test': 'Where the test fails, the code converts the same value in another way.',
  'fallback-in-catch': 'A catch around the cast converts the value in another way.',
  'picked-by-class': 'Code that picks JS objects out by their class is taken to know each class that it can get.',
  'fails-in-both': 'dart2js would fail this cast too, so a value from another member is on a way that is not taken.',
  'test-for-other-callers': "Far from dartify(), a test for dates or functions is there for other callers' values.",
  'only-js-case': 'A switch whose only JS case takes objects, and whose default throws, gets no other JS value.',
  'only-drops-null': 'whereType<JSObject>() on JS values is mostly meant to drop the nulls, which it does under both.',
  'open-type-variable': 'The callers of generic code may well give it JS types only.',
  'opaque-handle': 'A JS object or function that is handed out as Object can only be handed back.',
  'error-is-sorted': 'A handler that also tests for a JS type or for Error knows what each compiler gives it.',
  'asked-beforehand': "The code asks JavaScript first and leaves with the handler's own fallback, or tests with has().",

  // Identity
  'compared-too': 'The member compares the same two values with == as well, so identical only saves time.',
  'same-wrapper': 'The value has stayed in Dart since it came from JavaScript, so its wrapper is the same.',
  'expando-is-cache': 'An Expando that is filled with ??= is a cache, where a miss only makes the entry anew.',
  'hash-is-for-a-table': 'Another package that takes any object and reads its hashCode is a table, or a log.',

  // Tests for the platform
  'meant-for-javascript': 'What the test decides is about numbers, pragmas or the compilers, and not about the web.',
  'knows-the-renderers': 'The library tells skwasm or Wasm apart, beside this test or wherever it uses the result.',
  'stands-in-for-package': 'dart2js only gets a stand-in for the package that Wasm gets, whose own files are checked.',
  'never-on-the-web': 'A class with no test for the web may never be made there.',
  'binding-follows-standard': "A null test of another package's binding is a leftover, unless it looks for a feature.",
} as const;

export type Guess = keyof typeof GUESSES;

export type GuessCounts = Partial<Record<Guess, number>>;

export function countGuess(counts: GuessCounts, guess: Guess, times = 1): void {
  counts[guess] = (counts[guess] ?? 0) + times;
}
