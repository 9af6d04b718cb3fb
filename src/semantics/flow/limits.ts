// What bounds the flow of values. Passing a bound can lose a finding, so each time is counted in the report's `stats`.

interface FlowLimits {
  /** The steps that all followed values may take together. */
  steps: number;
  /** How deep in collections and callbacks a value is followed. */
  pathLength: number;
  /** If more libraries than this have a member's name, its callers are sought only in those that name its class too. */
  librariesByName: number;
  /** How many libraries are searched for the users of one declaration, and how many classes for its overrides. */
  libraries: number;
  /** How many of a class's supertypes are searched for the members that it overrides. No real class has more. */
  supertypes: number;
}

export const FLOW_LIMITS: Readonly<FlowLimits> = {
  steps: 400_000,
  pathLength: 6,
  librariesByName: 12,
  libraries: 100,
  supertypes: 40,
};
