// A cold check of a large project uses a second core. The two threads share the reading of files, each from its own end
// of the import graph. Then the second runs the rules on whole files, while the first runs all the others.
// The first never depends on it: whatever the second does not deliver, the first does itself.
import type { MessagePort } from 'node:worker_threads';
import type { Library } from '../program/library.ts';
import { listenToProgress } from '../program/progress.ts';
import { SummaryBoard } from '../program/summary-board.ts';
import type { Stamp } from '../project/stamps.ts';
import { checkWholeFiles, needsWholeFiles } from './check-whole-files.ts';
import type { LibraryResult } from './library-result.ts';
import type { AnalysisOptions } from './session.ts';
import { Session } from './session.ts';

export interface Job {
  options: AnalysisOptions;
  board: SharedArrayBuffer;
  /** Its words are those of `Signal`. */
  signals: Int32Array;
  port: MessagePort;
}

/** Starts a thread that calls `runJob`. Only a front that knows where its own code lies can. */
export type StartThread = (job: Job) => void;

enum Signal {
  State,
  /** Counts up while the second thread is alive. */
  Pulse,
}

enum State {
  Starting,
  Running,
  Ended,
}

/** A thread without a pulse for this long is taken to be dead. */
const PATIENCE_MS = 3000;

interface Delivery {
  /** By the library's path. */
  results: [string, LibraryResult][];
  /** What it has read besides the files on the board. */
  observed: [string, Stamp][];
}

export class SecondThread {
  readonly board: SummaryBoard = new SummaryBoard();
  private readonly signals: Int32Array = new Int32Array(new SharedArrayBuffer(8));
  private readonly port: MessagePort;

  constructor({ startThread, ...options }: AnalysisOptions) {
    const { MessageChannel } = process.getBuiltinModule('node:worker_threads');
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    startThread?.({ options, board: this.board.memory, signals: this.signals, port: port2 });
  }

  /** Waits for the results. Undefined if there are none to trust. */
  results({ program, files }: Session): [Library, LibraryResult][] | undefined {
    const { signals } = this;
    if (Atomics.compareExchange(signals, Signal.State, State.Starting, State.Ended) === State.Starting)
      return undefined;
    for (let pulse = -1; pulse !== Atomics.load(signals, Signal.Pulse); ) {
      pulse = Atomics.load(signals, Signal.Pulse);
      if (Atomics.wait(signals, Signal.State, State.Running, PATIENCE_MS) !== 'timed-out') break;
    }
    const { receiveMessageOnPort } = process.getBuiltinModule('node:worker_threads');
    const delivery: Delivery | undefined = receiveMessageOnPort(this.port)?.message;
    this.port.close();
    const results = delivery?.results.flatMap(([path, result]): [Library, LibraryResult][] => {
      const library = program.libraryAt(path);
      return library?.path === path ? [[library, result]] : [];
    });
    if (!delivery || results?.length !== delivery.results.length) return undefined;
    for (const [path, stamp] of delivery.observed) files.adopt(path, stamp);
    return results;
  }
}

/** Undefined after a syntax error or a limit, whose report depends on all that one thread has parsed. */
function work({ options, board }: Job, beat: () => void): Delivery | undefined {
  const { program, world, files } = new Session({ ...options, sharedWith: new SummaryBoard(board) });
  const inGraph = new Set(program.libraries.flatMap((library) => library.files.map(({ path }) => path)));
  const results = program.libraries.flatMap((library): Delivery['results'] => {
    beat();
    return needsWholeFiles(world, library) ? [[library.path, checkWholeFiles(world, library, false)]] : [];
  });
  const hasFault = program.files.some(({ content }) => content.unit?.faults.length);
  if (hasFault || results.some(([, { problems }]) => problems.length > 0)) return undefined;
  return { results, observed: [...files.observed].filter(([path]) => !inGraph.has(path)) };
}

/** The second thread's side. An exception ends it without results, and the first thread then meets the same one. */
export function runJob(job: Job): void {
  const { signals, port } = job;
  if (Atomics.compareExchange(signals, Signal.State, State.Starting, State.Running) !== State.Starting) return;
  const beat = (): void => void Atomics.add(signals, Signal.Pulse, 1);
  listenToProgress(beat);
  try {
    port.postMessage(work(job, beat));
  } finally {
    Atomics.store(signals, Signal.State, State.Ended);
    Atomics.notify(signals, Signal.State);
  }
}
