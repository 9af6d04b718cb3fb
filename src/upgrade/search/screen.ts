// Tells from a release's own archive that it is no better than another, which spares its dependencies and a check.
import path from 'node:path';
import type { Finding } from '../../findings/schema.ts';
import { asString } from '../../project/documents.ts';
import { Files } from '../../project/files.ts';
import type { Catalog } from '../pub/catalog.ts';
import type { Release } from '../pub/release.ts';
import { isFewer } from './prover.ts';
import { errorsThrough, isImportError, packageOfUri, packagesOfCode, placeInPackage } from './trails.ts';

/** A release, and the errors of one package whose trails went through it in a check. */
interface Witness {
  release: Release;
  errors: readonly Finding[];
}

/**
 * When a release is passed over: `surely` if it keeps all of a witness's errors and they rest on directives alone,
 * `likely` if it keeps them all, and `partly` if it keeps one.
 */
export type Likeness = 'surely' | 'likely' | 'partly';

const DIRECTIVE = /^[ \t]*(?:import|export|part)\b[^;]*;/gm;
const COMMENT = /\/\*[\s\S]*?\*\//g;

export class Screen {
  private readonly files: Files = new Files();
  private readonly directives: Map<string, readonly string[]> = new Map();
  /** By the package that holds the errors. */
  private readonly witnesses: Map<string, Witness[]> = new Map();

  constructor(private readonly catalog: Catalog) {}

  fetch(release: Release): Promise<string> {
    return this.catalog.folderOf(release);
  }

  /** Notes what a check with this release found in `holder`. */
  remember(holder: string, release: Release, errors: readonly Finding[]): void {
    const others = this.witnesses.get(holder)?.filter((witness) => witness.release !== release) ?? [];
    this.witnesses.set(holder, [{ release, errors: errorsThrough(errors, release.name) }, ...others]);
  }

  /** Whether a release is known to hold more errors than its package does among `errors`. */
  hasFailed(release: Release, errors: readonly Finding[]): boolean {
    const own = errors.filter((error) => error.package === release.name);
    return (
      this.witnesses.get(release.name)?.some((one) => one.release === release && isFewer(own, one.errors)) ?? false
    );
  }

  /** Whether the release is like one that had no fewer than today's `errors` in `holder`. */
  async rulesOut(release: Release, holder: string, errors: readonly Finding[], likeness: Likeness): Promise<boolean> {
    const today = errorsThrough(errors, release.name);
    for (const witness of this.witnesses.get(holder) ?? []) {
      if (witness.release.name !== release.name || witness.errors.length === 0) continue;
      if (likeness !== 'partly' && isFewer(witness.errors, today)) continue;
      const isSame = witness.release === release && release.name === holder;
      if (isSame) return true;
      if (!(await this.repeats(release, witness, likeness))) continue;
      if (likeness === 'surely') this.remember(holder, release, witness.errors);
      return true;
    }
    return false;
  }

  /** Whether the release has an import that a check has found in another release of its package. */
  async hasKnownImport(release: Release): Promise<boolean> {
    for (const witness of this.witnesses.get(release.name) ?? []) {
      const errors = witness.release.name === release.name ? witness.errors.filter(isImportError) : [];
      if (errors.length > 0 && (await this.repeats(release, { ...witness, errors }, 'partly'))) return true;
    }
    return false;
  }

  private async repeats(release: Release, witness: Witness, likeness: Likeness): Promise<boolean> {
    const pluginOf = ({ pubspec }: Release): string | undefined => JSON.stringify(pubspec.flutter);
    const isDirectivesAlone = (error: Finding): boolean =>
      isImportError(error) || !packagesOfCode(error).includes(release.name);
    if (likeness === 'surely' && !witness.errors.every(isDirectivesAlone)) return false;
    const [folder, known] = await Promise.all([this.fetch(release), this.fetch(witness.release)]);
    const isKept = (error: Finding): boolean =>
      (packageOfUri(error.via[0]) !== release.name || pluginOf(release) === pluginOf(witness.release)) &&
      this.keepsTrail(error, release.name, folder, known) &&
      (isDirectivesAlone(error) || this.keepsCode(error, release.name, folder));
    return likeness === 'partly' ? witness.errors.some(isKept) : witness.errors.every(isKept);
  }

  /** Whether each step that the trail takes within the package is still there. */
  private keepsTrail(error: Finding, name: string, folder: string, known: string): boolean {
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
