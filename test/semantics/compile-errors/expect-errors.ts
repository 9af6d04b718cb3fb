import { expect } from 'vitest';
import { Session } from '../../../src/check/session.ts';
import { compileErrorsOfFile } from '../../../src/semantics/compile-errors/find-errors.ts';
import type { Source } from '../../rules/harness.ts';
import { analysisOptions, filesOf } from '../../rules/harness.ts';

/** The errors of the first file. */
export function errorsOf(source: Source) {
  const { program, project, world } = new Session(analysisOptions(source, { exhaustive: true }));
  const file = program.libraryAt(project.entryPoints[0].path)?.files[0];
  if (!file) throw new Error('The entry point was not loaded.');
  return compileErrorsOfFile(world, file).map(({ kind, place, message }) => ({
    line: file.positions.lineOf(file.unit.tokens.starts[place.start]),
    kind,
    message,
  }));
}

/** Asserts that the first file's errors are exactly those marked `// error KIND: part of the message`. */
export function expectErrors(source: Source) {
  const marked = Object.values(filesOf(source))[0]
    .split('\n')
    .flatMap((text, index) => {
      const mark = /\/\/ error (\w+): (.*)/.exec(text);
      return mark ? [{ line: index + 1, kind: mark[1], message: expect.stringContaining(mark[2]) }] : [];
    });
  expect(errorsOf(source)).toEqual(marked);
}
