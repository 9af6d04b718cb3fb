// Finds the files that serve an app's build.
import path from 'node:path';
import type { Site } from '../site.ts';
import type { SiteFile } from '../site-file.ts';
import { readHtaccess } from './apache.ts';
import { readFirebase } from './firebase.ts';
import { type Host, Unparsable } from './host.ts';
import { readWebConfig } from './iis.ts';
import { readHeadersFile, readNetlify } from './netlify.ts';
import { NginxFiles } from './nginx/nginx.ts';
import { foldersUpFrom } from './ownership.ts';
import { readVercel } from './vercel.ts';

const READERS: ReadonlyMap<string, (site: Site, file: SiteFile) => Host[]> = new Map([
  ['firebase.json', readFirebase],
  ['vercel.json', readVercel],
  ['netlify.toml', readNetlify],
  ['_headers', readHeadersFile],
  ['web.config', readWebConfig],
  ['.htaccess', readHtaccess],
]);

const DOCKERFILE = /^(?:docker|container)file(?:$|[._-])(?!.*dockerignore$)|\.dockerfile$/i;
const NGINX_FILE = /\.conf(?:\.template)?$|^nginx.*\.template$/i;

/** Only these subfolders are listed, so a repository with hundreds of packages costs no more than another. */
const LIKELY_FOLDER =
  /^[._]?(?:ci|conf|conf\.d|configs?|containers?|deploy\w*|devops|docker\w*|etc|firebase|hosting|infra\w*|k8s|nginx\w*|ops|packaging|prod\w*|scripts?|server|sites-(?:available|enabled)|tools?|web)(?:$|[_-])/i;

/** As far as deploy/nginx/conf.d. */
const MAX_FOLDER_DEPTH = 3;

/** A folder with one of these is a project of its own. */
const MANIFESTS = ['pubspec.yaml', 'package.json', 'go.mod', 'composer.json', 'pyproject.toml', 'Cargo.toml'];

function* filesIn(site: Site, folder: string, depth: number): Generator<string> {
  const names = site.files.list(folder);
  if (depth > 0 && folder !== site.webFolder && MANIFESTS.some((name) => names.includes(name))) return;
  for (const name of names) {
    const child = path.join(folder, name);
    if (READERS.has(name.toLowerCase()) || DOCKERFILE.test(name) || NGINX_FILE.test(name)) yield child;
    else if (depth < MAX_FOLDER_DEPTH && LIKELY_FOLDER.test(name) && site.files.kindOf(child) === 'directory')
      yield* filesIn(site, child, depth + 1);
  }
}

function readOrLeave(site: Site, file: SiteFile | undefined, read: (file: SiteFile) => Host[]): Host[] {
  if (!file) return [];
  try {
    return read(file);
  } catch (error) {
    if (error instanceof RangeError) site.leaveUnchecked(file, 'it is nested too deeply');
    else if (!(error instanceof Unparsable)) throw error;
    else if (!site.unchecked.some((one) => one.path === error.file.path))
      site.leaveUnchecked(error.file, error.message, error.offset);
    return [];
  }
}

/** Each way in which the repository serves this app. Ask through `site.part`. */
export function readHosts(site: Site): Host[] {
  const paths = [...new Set(foldersUpFrom(site, site.app.root).flatMap((folder) => [...filesIn(site, folder, 0)]))];
  const readAll = (test: (name: string) => boolean, read: (file: SiteFile) => Host[]): Host[] =>
    paths.filter((one) => test(path.basename(one))).flatMap((one) => readOrLeave(site, site.file(one), read));
  const nginx = new NginxFiles(site);
  const isNginx = (name: string): boolean => NGINX_FILE.test(name);
  return [
    ...[...READERS].flatMap(([known, read]) =>
      readAll(
        (name) => name.toLowerCase() === known,
        (file) => read(site, file),
      ),
    ),
    // The order matters: a file that an image or a main file takes in is not judged alone.
    ...readAll(
      (name) => DOCKERFILE.test(name),
      (file) => nginx.readDockerfile(file),
    ),
    ...readAll(isNginx, (file) => nginx.readAlone(file, 'main')),
    ...readAll(isNginx, (file) => nginx.readAlone(file, 'site')),
  ];
}
