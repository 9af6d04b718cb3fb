import { type Costs, costs, costsSince } from '../syntax/costs.ts';

function now(): number {
  const [seconds, nanoseconds] = process.hrtime();
  return seconds * 1e3 + nanoseconds / 1e6;
}

export function roundMilliseconds(milliseconds: number): number {
  return Math.round(milliseconds * 100) / 100;
}

/** Times the phases of one check, and counts its work. */
export class Stopwatch {
  readonly phases: Record<string, number> = {};
  private readonly started: number = now();
  private readonly costsBefore: Costs = { ...costs };

  time<Result>(phase: string, run: () => Result): Result {
    const started = now();
    const result = run();
    this.phases[phase] = roundMilliseconds((this.phases[phase] ?? 0) + now() - started);
    return result;
  }

  get counts(): Costs {
    return costsSince(this.costsBefore);
  }

  get totalMs(): number {
    return roundMilliseconds(now() - this.started);
  }
}
