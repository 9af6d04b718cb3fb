// Whether a file or a folder that it names belongs to this app, and not to something else in the repository.
import path from 'node:path';
import { ancestorsOf, isWithin } from '../../project/paths.ts';
import type { Site } from '../site.ts';
import type { SiteFile } from '../site-file.ts';

export const NAMES_FLUTTER_FILES: RegExp = /main\W{1,3}dart\W|flutter_(?:bootstrap|service_worker)/;

/** The usual names for what is served beside an app. */
export const OTHER_CONTENT: RegExp =
  /(?:^|[/_.-])(?:api|backend|blog|coverage|docs?|documentation|landing|marketing|media|storybook|uploads|website)(?:$|[/_.-])/i;

export function isBuildOf({ app }: Site, folder: string): boolean {
  return path.resolve(folder) === path.join(app.root, 'build', 'web');
}

/** For the files that name no folder: the build copies those in web/, and scripts often copy those next to it. */
export function isBesideApp(site: Site, file: SiteFile): boolean {
  return [site.webFolder, site.app.root].includes(path.dirname(file.path));
}

/** The folder and those above it, up to the repository's root. */
export function foldersUpFrom(site: Site, folder: string): string[] {
  const { repository } = site;
  return ancestorsOf(folder).filter((one) => isWithin(repository, one) || one === repository);
}

export function isPackage(site: Site, folder: string): boolean {
  return site.files.kindOf(path.join(folder, 'pubspec.yaml')) === 'file';
}

export function liesInApp(site: Site, file: SiteFile): boolean {
  return isWithin(site.app.root, file.path);
}

/** For a path on a server or in an image. Undefined if it is no Flutter build's. */
export function isRemoteBuildOf(site: Site, file: SiteFile, remote: string): boolean | undefined {
  const segments = remote.split('/').filter((one) => one !== '' && one !== '.');
  if (segments.slice(-2).join('/') !== 'build/web') return undefined;
  const project = segments.slice(0, -2).slice(-MAX_PROJECT_DEPTH);
  const bases = foldersUpFrom(site, path.dirname(file.path));
  for (const start of project.keys())
    for (const base of bases) {
      const folder = path.join(base, ...project.slice(start));
      if (isPackage(site, folder)) return folder === site.app.root;
    }
  return liesInApp(site, file) || project.at(-1) === site.app.name;
}

const MAX_PROJECT_DEPTH = 6;
