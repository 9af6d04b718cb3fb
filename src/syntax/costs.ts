/** The work of a check in counts, which unlike its times are the same on a busy machine. */
export interface Costs {
  /** A file counts each time that it is read. */
  filesRead: number;
  bytesRead: number;
  /** Out of a kernel's memory. */
  bytesCopied: number;
  filesParsed: number;
  /** Those of classes. */
  membersParsed: number;
  /** Those whose code went through inference. */
  membersTyped: number;
}

/** The totals of this process. A check never yields, so its own share is the difference. */
export const costs: Costs = {
  filesRead: 0,
  bytesRead: 0,
  bytesCopied: 0,
  filesParsed: 0,
  membersParsed: 0,
  membersTyped: 0,
};

export function costsSince(earlier: Costs): Costs {
  const since = { ...costs };
  for (const key of Object.keys(since) as (keyof Costs)[]) since[key] -= earlier[key];
  return since;
}
