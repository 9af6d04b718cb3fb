// Which packages an error depends on. Only one on its import chain, its value's trace or its calls can remove it.
import { inCategory } from '../../findings/categories.ts';
import type { Finding } from '../../findings/schema.ts';

export function packageOfUri(uri: string): string | undefined {
  return /^package:([\w.]+)\//.exec(uri)?.[1];
}

/** Such an error rests on directives alone. One in code can also go away with a change to another file. */
export function isImportError(error: Finding): boolean {
  return inCategory(error, 'forbidden-import');
}

/** A hosted package lies in a folder `NAME-VERSION`, in pub's cache and in ours. */
export function placeInPackage(path: string): { name: string; file: string } | undefined {
  const match = /^(?:.*[\\/])?([\w.]+)-\d+\.\d+\.\d+[^\\/]*[\\/](lib[\\/].*)$/.exec(path);
  return match ? { name: match[1], file: match[2] } : undefined;
}

/** The package that holds the error, those that its value passes through, and those that call it, the nearest first. */
export function packagesOfCode({ package: owner, trace = [], calls = [] }: Finding): string[] {
  const steps = [...trace, ...calls.toReversed()];
  return [owner, ...steps.map((step) => placeInPackage(step.path)?.name)].filter((name) => name !== undefined);
}

/** The packages of its code, then those of its import chain, back to the entry point. */
export function packagesOnChain(error: Finding): string[] {
  return [...new Set([...packagesOfCode(error), ...error.via.toReversed().flatMap((uri) => packageOfUri(uri) ?? [])])];
}

export function errorsThrough(errors: readonly Finding[], name: string): Finding[] {
  return errors.filter((error) => packagesOnChain(error).includes(name));
}
