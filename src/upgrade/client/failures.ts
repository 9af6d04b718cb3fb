import { UsageError } from '../../project/model.ts';

/** A server did not give what was asked of it. */
export class ServerFailure extends UsageError {
  /** `isOutage`: it never gave a final answer, so the failure says nothing about the thing that was asked for. */
  constructor(
    message: string,
    readonly isOutage: boolean = false,
  ) {
    super(message);
  }
}

/** An answer that asking again would not change. Its message is the cause and the cure. */
export class Refusal extends Error {}
