import { setImmediate as nextTurn } from 'node:timers/promises';

/** A message takes up to this many turns of the event loop from the pipe to its handler. */
const TURNS_PER_MESSAGE = 4;

/** One round of checks. It asks `isStale` before it shows anything, and gives up if the text has changed since it began. */
export type Round = (isStale: () => Promise<boolean>) => Promise<void>;

/**
 * Runs one round at a time. A check is synchronous, so edits pile up unread while it runs. All of them are read before
 * a round begins, and again before its result is shown: a burst of typing costs no queue of checks, and no timer delays
 * an answer.
 */
export class Scheduler {
  private isRunning = false;
  private isDue = false;
  private hasEdits = false;
  private hasInput = false;
  private waiting: (() => void)[] | undefined;

  constructor(
    private readonly round: Round,
    private readonly onBug: (error: unknown) => void,
  ) {}

  /** Something has arrived from the editor, and more may follow. */
  noteInput(): void {
    this.hasInput = true;
  }

  /** The editor's text has changed, so a result that is under way would mark the wrong places. */
  noteEdit(): void {
    this.hasEdits = true;
    this.waiting ??= [];
    this.request();
  }

  request(): void {
    this.isDue = true;
    if (!this.isRunning) void this.run();
  }

  /** Resolves once what is shown belongs to the editor's present text. */
  current(): Promise<void> {
    return new Promise((resolve) => (this.waiting ? this.waiting.push(resolve) : resolve()));
  }

  private async run(): Promise<void> {
    this.isRunning = true;
    while (this.isDue) {
      await this.readInput();
      this.isDue = false;
      this.hasEdits = false;
      await this.round(() => this.readInput().then(() => this.hasEdits)).catch(this.onBug);
      if (this.hasEdits) continue;
      for (const resolve of this.waiting ?? []) resolve();
      this.waiting = undefined;
    }
    this.isRunning = false;
  }

  private async readInput(): Promise<void> {
    for (let quietTurns = 0; quietTurns < TURNS_PER_MESSAGE;) {
      this.hasInput = false;
      await nextTurn();
      quietTurns = this.hasInput ? 0 : quietTurns + 1;
    }
  }
}
