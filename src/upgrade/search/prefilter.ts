// Rules out a release whose archive has the same faulty lines as a checked one, which saves downloads and a check.
import path from 'node:path';
import type { Finding } from '../../findings/schema.ts';
import { asString } from '../../project/documents.ts';
import { Files } from '../../project/files.ts';
import type { Catalog } from '../pub/catalog.ts';
import type { Release } from '../pub/release.ts';
import { isNullSafe } from '../pub/sdk-bounds.ts';
import { errorsThrough, isImportError, packageOfUri, packagesOfCode, placeInPackage } from './import-chains.ts';
import { isFewer } from './solution-checker.ts';

/** A release, and the errors of one package whose import chains went through it in a check. */
interface KnownFailure {
  release: Release;
  errors: readonly Finding[];
}

/**
 * When a release is ruled out: `surely` if it keeps all errors of a known failure and they rest on directives alone,
 * `likely` if it keeps them all, and `partly` if it keeps one.
 */
export type Similarity = 'surely' | 'likely' | 'partly';

const DIRECTIVE = /^[ \t]*(?:import|export|part)\b[^;]*;/gm;
const COMMENT = /\/\*[\s\S]*?\*\//g;

export class Prefilter {
  private readonly files: Files = new Files();
  private readonly directives: Map<string, readonly string[]> = new Map();
  /** By the package that holds the errors. */
  private readonly failures: Map<string, KnownFailure[]> = new Map();

  constructor(private readonly catalog: Catalog) {}

  fetch(release: Release): Promise<string> {
    return this.catalog.folderOf(release);
  }

  /** Notes what a check with this release found in `failing`. */
  remember(failing: string, release: Release, errors: readonly Finding[]): void {
    const others = this.failures.get(failing)?.filter((failure) => failure.release !== release) ?? [];
    this.failures.set(failing, [{ release, errors: errorsThrough(errors, release.name) }, ...others]);
  }

  /** Whether a release is known to hold more errors than its package does among `errors`. */
  hasFailed(release: Release, errors: readonly Finding[]): boolean {
    const own = errors.filter((error) => error.package === release.name);
    return this.failures.get(release.name)?.some((one) => one.release === release && isFewer(own, one.errors)) ?? false;
  }

  /** Whether the release is like one that had no fewer than today's `errors` in `failing`. */
  async rulesOut(
    release: Release,
    failing: string,
    errors: readonly Finding[],
    similarity: Similarity,
  ): Promise<boolean> {
    const today = errorsThrough(errors, release.name);
    for (const failure of this.failures.get(failing) ?? []) {
      if (failure.release.name !== release.name || failure.errors.length === 0) continue;
      if (similarity !== 'partly' && isFewer(failure.errors, today)) continue;
      const isSame = failure.release === release && release.name === failing;
      if (isSame) return true;
      if (!(await this.repeats(release, failure, similarity))) continue;
      if (similarity === 'surely') this.remember(failing, release, failure.errors);
      return true;
    }
    return false;
  }

  /** Whether the release has an import that a check has found in another release of its package. */
  async hasKnownImport(release: Release): Promise<boolean> {
    for (const failure of this.failures.get(release.name) ?? []) {
      const errors = failure.release.name === release.name ? failure.errors.filter(isImportError) : [];
      if (errors.length > 0 && (await this.repeats(release, { ...failure, errors }, 'partly'))) return true;
    }
    return false;
  }

  private async repeats(release: Release, failure: KnownFailure, similarity: Similarity): Promise<boolean> {
    // That error lies in the pubspec, and comes and goes with the same code.
    if (isNullSafe(release) && !isNullSafe(failure.release)) return false;
    const pluginOf = ({ pubspec }: Release): string | undefined => JSON.stringify(pubspec.flutter);
    const isDirectivesAlone = (error: Finding): boolean =>
      isImportError(error) || !packagesOfCode(error).includes(release.name);
    if (similarity === 'surely' && !failure.errors.every(isDirectivesAlone)) return false;
    const [folder, known] = await Promise.all([this.fetch(release), this.fetch(failure.release)]);
    const isKept = (error: Finding): boolean =>
      (packageOfUri(error.via[0]) !== release.name || pluginOf(release) === pluginOf(failure.release)) &&
      this.keepsChain(error, release.name, folder, known) &&
      (isDirectivesAlone(error) ||
        (this.keepsCode(error, release.name, folder) && this.keepsCalls(error, release.name, folder, known)));
    return similarity === 'partly' ? failure.errors.some(isKept) : failure.errors.every(isKept);
  }

  /** Whether the package still has each of its directives on the error's import chain. */
  private keepsChain(error: Finding, name: string, folder: string, known: string): boolean {
    const steps = [...error.via.entries()].filter(([, uri]) => packageOfUri(uri) === name);
    const keepsStep = ([index, uri]: [number, string]): boolean => {
      const [file, knownFile] = [folder, known].map((root) => path.join(root, 'lib', uri.slice(uri.indexOf('/'))));
      const next = error.via[index + 1];
      const mark = next ? path.posix.basename(next) : error.library;
      if (mark === undefined) return true;
      const leading = this.directivesOf(knownFile).filter((directive) => directive.includes(mark));
      return leading.length > 0 && leading.every((directive) => this.directivesOf(file).includes(directive));
    };
    return steps.every(keepsStep);
  }

  /** Whether the package's lines that make the error are still in their files. */
  private keepsCode(error: Finding, name: string, folder: string): boolean {
    return [error, ...(error.trace ?? [])].every((place) => {
      const within = placeInPackage(place.path);
      if (within?.name !== name) return place !== error || error.package !== name;
      const known = this.linesOf(path.resolve(this.catalog.workspace.project.root, place.path));
      const [above, line] = [known[place.line - 2], known[place.line - 1]];
      // The line above may have become an ignore comment.
      return this.linesOf(path.join(folder, within.file)).some(
        (text, at, all) => text === line && all[at - 1] === above,
      );
    });
  }

  /** A guard or a handler anywhere around a call can end a certain failure, so the whole file has to be the same. */
  private keepsCalls({ calls = [] }: Finding, name: string, folder: string, known: string): boolean {
    return calls.every((call) => {
      const within = placeInPackage(call.path);
      if (within?.name !== name) return true;
      const [text, knownText] = [folder, known].map((root) => this.linesOf(path.join(root, within.file)).join('\n'));
      return text === knownText;
    });
  }

  private linesOf(file: string): string[] {
    return (asString(this.files.readText(file)) ?? '').split(/\r\n?|\n/).map((line) => line.trim());
  }

  private directivesOf(file: string): readonly string[] {
    const known = this.directives.get(file);
    if (known) return known;
    const text = this.files.readText(file);
    const directives = (typeof text === 'string' && text.replace(COMMENT, '').match(DIRECTIVE)) || [];
    this.directives.set(file, directives);
    return directives;
  }
}
