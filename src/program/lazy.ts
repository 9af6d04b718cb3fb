import { type Dependency, noteRead, recordingReads } from './reads.ts';

/** A value computed at most once. Whoever gets it later rests on all that its computation read. */
export class Lazy<Value> implements Dependency {
  dependencies: Set<Dependency> | undefined;
  private value: Value | undefined;
  private state: 'new' | 'running' | 'done' = 'new';

  constructor(
    private readonly compute: () => Value,
    /** The value for a computation that asks for itself. */
    private readonly whenCyclic: Value,
  ) {}

  get(): Value {
    noteRead(this);
    if (this.state === 'running') return this.whenCyclic;
    if (this.state === 'new') {
      this.dependencies = new Set();
      this.state = 'running';
      try {
        this.value = recordingReads(this.dependencies, this.compute);
        this.state = 'done';
      } finally {
        if (this.state === 'running') this.state = 'new';
      }
    }
    return this.value as Value;
  }
}
