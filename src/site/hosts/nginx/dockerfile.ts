// What a Dockerfile puts into an image of nginx.
import path from 'node:path';
import type { Instruction } from 'dockerfile-ast';
import parsers from '../../parsers.cts';
import type { Site } from '../../site.ts';
import type { Place, SiteFile } from '../../site-file.ts';
import { withinTime } from '../host.ts';
import { foldersUpFrom, isPackage, isRemoteBuildOf } from '../ownership.ts';
import { matchesWildcards } from '../patterns.ts';

interface Copy {
  source: string;
  /** Absolute. It ends in a slash if it is sure to be a folder. */
  target: string;
  /** `from` is undefined for an image that is built elsewhere. Left out for a copy from the repository. */
  origin?: { from: Stage | undefined };
}

interface Stage {
  name: string | undefined;
  image: string;
  place: Place;
  workFolder: string;
  copies: Copy[];
  /** The text of each RUN, CMD and ENTRYPOINT, and of files that are written in place. */
  commands: string[];
}

export interface Image {
  /** Its FROM. */
  place: Place;
  /** Where the app's build lies in it. Undefined if it holds something else. */
  buildFolder: string | undefined;
  /** From paths in the image to those in the repository. */
  files: Map<string, string>;
  hasWasmType: boolean;
  /** A command or a mount may change the configuration. */
  mayBeReconfigured: boolean;
  /** The types may come from something that cannot be read. */
  hasUnknownTypes: boolean;
}

const NGINX_IMAGE =
  /^(?:(?:.*\/)?library\/|docker\.io\/|.*nginxinc\/|public\.ecr\.aws\/nginx\/)?nginx(?:-unprivileged)?(?:$|[:@])/;
const COMPOSE_FILE = /^(?:docker-)?compose.*\.ya?ml$/;
const MAX_COPIES = 500;
const MAX_FOLDER_DEPTH = 2;

/** Without `--flags`, in the shell form or the JSON form. */
function wordsOf(instruction: Instruction): string[] {
  const words = instruction.getExpandedArguments().map((argument) => argument.getValue());
  const text = words.filter((word) => !word.startsWith('--')).join(' ');
  return text.match(text.startsWith('[') ? /[^\s",[\]]+/g : /[^\s"']+/g) ?? [];
}

function stagesOf(file: SiteFile): Stage[] {
  const dockerfile = parsers.dockerfile().DockerfileParser.parse(file.text);
  const starts = [0, ...file.text.matchAll(/\r\n?|\n/g).map((match) => match.index + match[0].length)];
  const placeOf = (line: Pick<Instruction, 'getRange'>): Place => {
    const { start, end } = line.getRange();
    return { file, from: starts[start.line] + start.character, to: starts[end.line] + end.character };
  };
  for (const { from, to } of dockerfile.getComments().map(placeOf)) file.comments.push({ from, to });

  const stages: Stage[] = [];
  const defaults = new Map(
    dockerfile.getInitialARGs().map((one) => [one.getProperty()?.getName(), one.getProperty()?.getValue()]),
  );
  for (const instruction of dockerfile.getInstructions()) {
    const [keyword, place, stage] = [instruction.getKeyword(), placeOf(instruction), stages.at(-1)];
    const text = file.text.slice(place.from, place.to);
    if (keyword === 'FROM') {
      const [spelled = '', , name] = wordsOf(instruction);
      const image = spelled.replace(/\$\{?(\w+)\}?/g, (all, variable: string) => defaults.get(variable) ?? all);
      const base = stages.find((one) => one.name === image.toLowerCase()) ?? { image, place, workFolder: '/' };
      const { copies = [], commands = [] } = base as Partial<Stage>;
      stages.push({ ...base, name: name?.toLowerCase(), copies: [...copies], commands: [...commands] });
    } else if (!stage) continue;
    else if (keyword === 'WORKDIR')
      stage.workFolder = path.posix.resolve(stage.workFolder, wordsOf(instruction)[0] ?? '');
    else if (['RUN', 'CMD', 'ENTRYPOINT'].includes(keyword) || text.includes('<<')) stage.commands.push(text);
    else if ((keyword === 'COPY' || keyword === 'ADD') && stage.copies.length < MAX_COPIES) {
      const sources = wordsOf(instruction).slice(0, MAX_COPIES);
      const spelled = sources.pop() ?? '';
      const slash = sources.length > 1 || /(?:^|\/)\.?$/.test(spelled) ? '/' : '';
      const target = path.posix.join(path.posix.resolve(stage.workFolder, spelled), slash);
      const name = /--from=(\S+)/.exec(text)?.[1].toLowerCase();
      const from = stages.slice(0, -1).find((one, index) => one.name === name || String(index) === name);
      for (const source of sources) stage.copies.push({ source, target, ...(name && { origin: { from } }) });
    }
  }
  return stages;
}

/** The paths in the build's context that a stage may have copied to a path of its own, the latest first. */
function sourcesOf(stage: Stage | undefined, inImage: string): string[] {
  return (stage?.copies ?? []).toReversed().flatMap(({ source, target, origin }) => {
    const rest = path.posix.relative(target, path.posix.resolve('/', inImage));
    if (origin || rest.startsWith('..')) return [];
    const name = path.posix.basename(source);
    return path.posix.join(name.startsWith('pubspec') || name === rest ? path.posix.dirname(source) : source, rest);
  });
}

/** The folder that `docker build` is given is not written down, so each likely one is tried. */
function contextsOf(site: Site, file: SiteFile): string[] {
  return [...new Set([...foldersUpFrom(site, path.dirname(file.path)), site.app.root])];
}

function copiesBuild(site: Site, file: SiteFile, { source, origin }: Copy): boolean {
  const build = source.replace(/\/[.*]?$/, '');
  const project = /^(.*?)\/?build\/web$/.exec(build)?.[1];
  if (project === undefined) return false;
  const candidates = origin ? sourcesOf(origin.from, project) : [project];
  for (const context of foldersUpFrom(site, path.dirname(file.path)))
    for (const candidate of candidates) {
      const folder = path.resolve(path.join(context, candidate));
      if (isPackage(site, folder)) return folder === site.app.root;
    }
  return (origin !== undefined || project === '') && isRemoteBuildOf(site, file, build) === true;
}

/** Adds the files of a copy, and says whether its source was found. */
function addFiles(site: Site, files: Image['files'], source: string, target: string, depth: number = 0): boolean {
  const [folder, name] = [path.dirname(source), path.basename(source)];
  if (depth === 0 && /[*?]/.test(name)) {
    const matches = site.files.list(folder).filter((one) => matchesWildcards(name, one));
    for (const one of matches) addFiles(site, files, path.join(folder, one), path.posix.join(target, '/'), 1);
    return matches.length > 0;
  }
  const kind = site.files.kindOf(source);
  const isIntoFolder = /\/(?:nginx|conf\.d|templates|sites-enabled|)$/.test(target);
  if (kind === 'file') files.set(isIntoFolder ? path.posix.join(target, name) : target, source);
  else if (kind && depth < MAX_FOLDER_DEPTH)
    for (const one of site.files.list(source))
      addFiles(site, files, path.join(source, one), path.posix.join(target, one), depth + 1);
  return kind !== undefined;
}

function isMountedOver(site: Site, file: SiteFile): boolean {
  return contextsOf(site, file).some((folder) =>
    site.files
      .list(folder)
      .some((name) => COMPOSE_FILE.test(name) && site.file(path.join(folder, name))?.text.includes('/etc/nginx')),
  );
}

function imageOf(site: Site, file: SiteFile, stage: Stage): Image {
  const files: Image['files'] = new Map();
  let hasUnknownTypes = stage.commands.some(
    (command) =>
      command.includes('mjs') || (command.includes('mime.types') && /\b(?:sed|cp|mv|curl|wget)\s/.test(command)),
  );
  let hasScript = stage.commands.some((command) => /^(?:CMD|ENTRYPOINT)(?![\s["]*nginx[\s",]+-g)/i.test(command));
  for (const { source, target, origin } of stage.copies) {
    if (/\.(?:env)?sh$/.test(source) || target.includes('docker-entrypoint')) hasScript = true;
    else if (!/^\/etc\/nginx(?:$|\/(?!html|ssl|certs))/.test(target) && !/\.conf\b/.test(source)) continue;
    const candidates = origin ? sourcesOf(origin.from, source) : [source];
    const isFound = contextsOf(site, file).some((context) =>
      candidates.some((candidate) => addFiles(site, files, path.join(context, candidate), target)),
    );
    if (!isFound && !/\.(?:crt|key|pem|js|sh|htpasswd)$/.test(source)) hasUnknownTypes = true;
  }
  for (const [target, source] of [...files]) {
    if (source.endsWith('sh') && site.file(source)?.text.includes('mjs')) hasUnknownTypes = true;
    // The image's start-up script renders these into conf.d.
    const rendered = target.replace(/^\/etc\/nginx\/templates\/(.*)\.template$/, '/etc/nginx/conf.d/$1');
    if (rendered !== target && files.delete(target)) files.set(rendered, source);
  }
  const [, minor] = /:1\.(\d+)/.exec(stage.image) ?? [];
  const build = stage.copies.findLast((copy) => copiesBuild(site, file, copy));
  return {
    place: stage.place,
    buildFolder: build && path.posix.resolve(build.target),
    files,
    hasWasmType: !(Number(minor) < 21),
    mayBeReconfigured: hasScript || stage.commands.some((command) => command.includes('/etc/nginx')),
    hasUnknownTypes,
  };
}

/** The stages that start from an official image of nginx. One that is configured only when it starts is left out. */
export function imagesOf(site: Site, file: SiteFile): Image[] {
  if (!file.text.includes('nginx')) return [];
  // Loaded first, so that the time limit is on the parse alone.
  parsers.dockerfile();
  const stages = withinTime(file, () => stagesOf(file), 'it takes too long').filter(({ image }) =>
    NGINX_IMAGE.test(image),
  );
  // A later stage that builds on an earlier one stands for it.
  return [...new Map(stages.map((stage) => [stage.place, stage])).values()]
    .map((stage) => imageOf(site, file, stage))
    .filter(({ files }) => files.size > 0 || !isMountedOver(site, file));
}
