import { expect } from 'vitest';
import { Session } from '../../../src/check/session.ts';
import { misfitsOfFile } from '../../../src/semantics/fit/fit.ts';
import type { Source } from '../../rules/harness.ts';
import { analysisOptions, filesOf } from '../../rules/harness.ts';

/** The misfits of the first file. */
export function misfitsOf(source: Source) {
  const { program, project, world } = new Session(analysisOptions(source, { exhaustive: true }));
  const file = program.libraryAt(project.entryPoints[0].path)?.files[0];
  if (!file) throw new Error('The entry point was not loaded.');
  return misfitsOfFile(world, file).map(({ kind, place, message }) => ({
    line: file.positions.lineOf(file.unit.tokens.starts[place.start]),
    kind,
    message,
  }));
}

/** Asserts that the first file's misfits are exactly those marked `// misfit KIND: part of the message`. */
export function expectMisfits(source: Source) {
  const marked = Object.values(filesOf(source))[0]
    .split('\n')
    .flatMap((text, index) => {
      const mark = /\/\/ misfit (\w+): (.*)/.exec(text);
      return mark ? [{ line: index + 1, kind: mark[1], message: expect.stringContaining(mark[2]) }] : [];
    });
  expect(misfitsOf(source)).toEqual(marked);
}
