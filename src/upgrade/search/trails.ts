// An error's trail is the chain of files from an entry point to the error. Only a package on it can take it away.
import type { Finding } from '../../findings/schema.ts';

export function packageOfUri(uri: string): string | undefined {
  return /^package:(\w+)\//.exec(uri)?.[1];
}

/** The package that holds the error first, then back to the entry point. */
export function packagesOnTrail({ package: holder, via, trace = [] }: Finding): string[] {
  const traced = trace.map((step) => /[\\/](\w+)-\d+\.\d+\.\d+[^\\/]*[\\/]lib[\\/]/.exec(step.path)?.[1]);
  return [...new Set([holder, ...via.toReversed().map(packageOfUri), ...traced])].filter((name) => name !== undefined);
}

export function errorsThrough(errors: readonly Finding[], name: string): Finding[] {
  return errors.filter((error) => packagesOnTrail(error).includes(name));
}
