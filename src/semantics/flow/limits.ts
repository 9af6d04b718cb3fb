// What bounds the search. Real code meets none of these, and the report says where one is met.
import type { MemberId } from './summary.ts';

interface FlowLimits {
  /** The steps that all the searches of one graph may take together. */
  steps: number;
  /** How deep in collections and callbacks a value is followed. */
  pathLength: number;
  /** A recursion nests a value without end, and each level repeats the one before. It is followed this deep. */
  recursivePathLength: number;
}

export const FLOW_LIMITS: Readonly<FlowLimits> = {
  steps: 2_000_000,
  pathLength: 32,
  recursivePathLength: 4,
};

/** A search that was cut short at a member. `size` is for one that is too large or too deeply nested to summarize. */
export interface BoundHit {
  bound: 'steps' | 'pathLength' | 'size';
  member: MemberId;
}
