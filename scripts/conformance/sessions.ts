import { type AnalysisOptions, Session } from '../../src/check/session.ts';

/** Tests are checked this many to a session: the SDK is read once for all of them, and memory is freed after each batch. */
const BATCH_SIZE = 1000;

export function* sessionsOver(tests: readonly string[], options: AnalysisOptions): Generator<Session> {
  for (let first = 0; first < tests.length; first += BATCH_SIZE)
    yield new Session({ ...options, targets: tests.slice(first, first + BATCH_SIZE), exhaustive: true });
}
