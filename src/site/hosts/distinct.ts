import type { Place } from '../site-file.ts';

/** Several hosts can share a line, as two servers share a list of types. This keeps the first fault of each kind there. */
export function distinct<Fault extends { place: Place; message: string }>(faults: readonly Fault[]): Fault[] {
  const groups = Map.groupBy(faults, ({ place, message }) => `${place.file.path}:${place.from} ${message}`);
  return [...groups.values()].map(([first]) => first);
}
