// Decides what to check for the folders and files that an editor has open.
import path from 'node:path';
import { findConfiguration, readConfiguration } from '../policy/configuration.ts';
import { Documents } from '../project/documents.ts';
import { Files } from '../project/files.ts';
import { isFlutterRoot } from '../project/machine.ts';
import { mayBeMelosRoot } from '../project/melos.ts';
import { membersOf } from '../project/members.ts';
import { UsageError } from '../project/model.ts';
import { ancestorsOf, isWithin, relativePath } from '../project/paths.ts';
import { isInPubCache } from '../project/pub-cache.ts';
import { Pubspecs } from '../project/pubspecs.ts';
import { withMembers, workspaceRootOf } from '../project/workspace.ts';
import { isDart } from './editor-files.ts';

/** Such a folder holds what tools fetch or generate, as `.dart_tool` and `.fvm` do. */
const HIDDEN_FOLDER = /(?:^|\/)\.[^/]*\//;

class RootFinder {
  readonly files: Files = new Files();
  private readonly pubspecs: Pubspecs = new Pubspecs(new Documents(this.files));
  /** The root of the open Melos repository that each package is a member of. */
  private readonly melosRoots: Map<string, string> = new Map();

  /** Its project, and those members of its workspace that have a configuration of their own. */
  async ofFolder(folder: string): Promise<string[]> {
    const root = this.pubspecs.nearestRoot(folder);
    const melosRoot = [folder, root].find((candidate) => candidate && this.noteMelosMembers(candidate));
    if (melosRoot) return [melosRoot];
    if (!root) return (await this.configuredRoot(folder)) === folder ? [folder] : [];
    return Promise.all(withMembers(root, this.pubspecs).map((member) => this.ofPackage(member)));
  }

  /** A Dart file outside every package is checked by itself. */
  async ofFile(file: string): Promise<string[]> {
    const root = this.pubspecs.nearestRoot(path.dirname(file));
    if (root) return [await this.ofPackage(root)];
    return isDart(file) ? [file] : [];
  }

  /** False if the folder is no Melos root, or one that is a single pub workspace. */
  private noteMelosMembers(root: string): boolean {
    if (!mayBeMelosRoot(root, this.files)) return false;
    try {
      const folders = membersOf(root, this.pubspecs)?.folders ?? [];
      for (const member of folders.flatMap((folder) => withMembers(folder, this.pubspecs)))
        this.melosRoots.set(member, root);
      return folders.length > 0;
    } catch (error) {
      // The check reports the mistake.
      if (error instanceof UsageError) return true;
      throw error;
    }
  }

  private async ofPackage(root: string): Promise<string> {
    const melosRoot = this.melosRoots.get(root);
    if (melosRoot) return melosRoot;
    const workspace = workspaceRootOf(root, this.pubspecs);
    const sharesConfiguration = this.configurationOf(root) === this.configurationOf(workspace);
    return (await this.configuredRoot(root)) ?? (sharesConfiguration ? workspace : root);
  }

  /** The folder of a configuration that has entry points in this one. */
  private async configuredRoot(folder: string): Promise<string | undefined> {
    const file = this.configurationOf(folder);
    try {
      const configuration = file === undefined ? undefined : await readConfiguration(file, this.files);
      const isInside = (entry: { path: string }): boolean =>
        isWithin(folder, path.resolve(configuration?.folder ?? '', entry.path));
      return configuration?.entryPoints.some(isInside) ? configuration.folder : undefined;
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      // The check reports the mistake. If no package is here to be checked, the folder itself has to be.
      return file && path.dirname(file) === folder ? folder : undefined;
    }
  }

  private configurationOf(folder: string): string | undefined {
    try {
      return findConfiguration([folder], this.files);
    } catch (error) {
      if (error instanceof UsageError) return undefined;
      throw error;
    }
  }
}

/** Whether a folder lies in a pub cache, a Flutter SDK or a Dart SDK. */
function isFetched(folder: string, files: Files): boolean {
  const isSdk = (root: string): boolean =>
    isFlutterRoot(root, files) || files.kindOf(path.join(root, 'lib', 'libraries.json')) !== undefined;
  return isInPubCache(folder + path.sep, files) || ancestorsOf(folder).some(isSdk);
}

export interface ProjectRoots {
  /** Folders, and Dart files that have no package. */
  roots: Set<string>;
  /** The open files that are the user's. */
  ownFiles: string[];
  /** Knows which paths were looked at to find them. */
  files: Files;
}

/** Looking into a dependency or the SDK starts no check of it. */
export async function findProjectRoots(
  folders: readonly string[],
  openFiles: readonly string[],
): Promise<ProjectRoots> {
  const finder = new RootFinder();
  const { files } = finder;
  const isInFolder = (file: string): boolean =>
    folders.some((folder) => isWithin(folder, file) && !HIDDEN_FOLDER.test(relativePath(folder, file)));
  const own = openFiles.filter(
    (file) => (folders.length === 0 || isInFolder(file)) && !isFetched(path.dirname(file), files),
  );
  // The folders go first, as they tell which packages are members.
  const ofFolders = await Promise.all(
    folders.filter((folder) => !isFetched(folder, files)).map((folder) => finder.ofFolder(folder)),
  );
  const ofFiles = await Promise.all(own.map((file) => finder.ofFile(file)));
  return { roots: new Set([...ofFolders, ...ofFiles].flat()), ownFiles: own, files };
}
