// What bounds the search for carriers. Passing a limit exposes more code, and so never changes a finding.

interface ExposureLimits {
  /** A member whose name more libraries have, such as `image`, becomes common. */
  readersOfAMember: number;
  /** How many word filters may be asked for members' names in all. Later members become common without asking. */
  probes: number;
  /** After this many passes over one library, all of its declarations are taken to be carriers. */
  passes: number;
}

export const EXPOSURE_LIMITS: Readonly<ExposureLimits> = { readersOfAMember: 4, probes: 500_000, passes: 12 };
