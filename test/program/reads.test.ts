import { expect, test } from 'vitest';
import { Session } from '../../src/check/session.ts';
import { FileText, recordingReads, WHOLE_GRAPH } from '../../src/program/reads.ts';
import { codeOf } from '../../src/types/infer/members.ts';
import { analysisOptions } from '../rules/harness.ts';

function readsOf(use) {
  const files = { 'main.dart': "import 'other.dart';", 'other.dart': 'int get answer => 1;' };
  const { world, program } = new Session(analysisOptions({ files }));
  const [main, other] = program.libraries;
  const reads = new Set();
  recordingReads(reads, () => use({ world, main, other, answer: () => world.lookup(main, 'answer') }));
  return {
    graph: reads.has(WHOLE_GRAPH) || (reads.has(main) && 'its own part'),
    text: [...reads].some((read) => read instanceof FileText),
  };
}

test.each([
  ['a signature', ({ answer }) => answer().type, { graph: false, text: false }],
  ['a body', ({ answer }) => codeOf(answer()), { graph: false, text: true }],
  ['a position', ({ other }) => other.files[0].positions, { graph: false, text: true }],
  ['the links of a library', ({ main }) => main.links, { graph: 'its own part', text: false }],
  ['its importers', ({ other }) => other.incoming, { graph: true, text: false }],
  ['its import chain', ({ other }) => other.chain, { graph: true, text: false }],
  ['the program', ({ world }) => world.names.program, { graph: true, text: false }],
])('reading %s is recorded as no more and no less', (_, use, expected) => {
  expect(readsOf(use)).toEqual(expected);
});
