// Ctrl-C ends a process that has no listener at once, even in a long synchronous check. That is what we want, except
// between writing a temporary file and renaming it. So there is a listener only around writes.
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

let ownsProcess = false;
let hold: Promise<void> | undefined;

function stopListening(): void {
  for (const signal of SIGNALS) process.off(signal, endBy);
}

/** A shell stops its script only if the command died of the signal, so an exit code would not do. */
function endBy(signal: NodeJS.Signals): void {
  stopListening();
  process.kill(process.pid, signal);
}

/** For the command line. As a library, we leave the signals to our host. */
export function guardWritesFromSignals(): void {
  ownsProcess = true;
}

/** Puts off the signals that end the process until the code that is running has returned to the event loop. */
export function holdSignals(): void {
  if (!ownsProcess || hold) return;
  for (const signal of SIGNALS) process.on(signal, endBy);
  hold = new Promise((resolve) => {
    const release = (): void => {
      stopListening();
      hold = undefined;
      resolve();
    };
    // Signals are delivered when the loop polls, and only the second turn is sure to come after a poll.
    setImmediate(() => setImmediate(release));
  });
}

/** To be awaited before anything that can block, such as a write to a full pipe. */
export async function signalsReleased(): Promise<void> {
  await hold;
}

/** Returns to the event loop for long enough that a signal which has arrived is handled. */
export async function signalsHandled(): Promise<void> {
  await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}

/** Until the returned function is called, a signal waits for the event loop, runs `cleanUp` and then ends the process. */
export function beforeSignalEnds(cleanUp: () => void): () => Promise<void> {
  const stop = (): void => {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    try {
      cleanUp();
    } finally {
      stop();
      endBy(signal);
    }
  };
  if (ownsProcess) for (const signal of SIGNALS) process.on(signal, onSignal);
  return () => signalsHandled().then(stop);
}
