// Runs the rules on the page and the host of each Flutter app.
import { pathToFileURL } from 'node:url';
import { RULES } from '../../rules/index.ts';
import type { Diagnostic, SiteContext } from '../../rules/rule.ts';
import type { Finding, UncheckedFile } from '../findings/schema.ts';
import { reportPath } from '../project/paths.ts';
import type { Reach } from '../semantics/reach/reach.ts';
import { type Site, sitesOf } from '../site/site.ts';
import type { SiteFile } from '../site/site-file.ts';
import { namesIn, spellingsOf } from './ignore-comments.ts';
import type { Session } from './session.ts';

const SITE_RULES = RULES.filter((rule) => rule.checkSite);

/** After the opening of a comment in HTML, XML, JavaScript or a configuration file, and before its end. */
const IGNORE = /^(?:<!--|\/\/+|\/\*+|#+)\s*(ignore|ignore_for_file):(.*?)(?:-->|\*\/)?$/s;

export interface SiteResults {
  findings: Finding[];
  ignoredByComments: Finding[];
  unchecked: UncheckedFile[];
}

/** As in Dart, a comment covers its own line if it follows code, and otherwise the next. */
function isIgnored(file: SiteFile, diagnostic: Diagnostic, line: number): boolean {
  return file.comments.some(({ from, to }) => {
    const [, kind, list] = IGNORE.exec(file.text.slice(from, to)) ?? [];
    if (!kind || !spellingsOf(diagnostic).some((name) => namesIn(list).includes(name))) return false;
    const start = file.positionAt(from);
    const followsCode = file.text.slice(from - start.column + 1, from).trim() !== '';
    return kind === 'ignore_for_file' || line === (followsCode ? start.line : file.positionAt(to - 1).line + 1);
  });
}

function checkSite({ project, world }: Session, site: Site, reach: () => Reach, results: SiteResults): void {
  const { name } = site.app;
  const packageVersion = project.versionOf(name);
  const report: SiteContext['report'] = (diagnostic, { file, from, to }, { message, help = diagnostic.help }) => {
    const [start, end] = [file.positionAt(from), file.positionAt(to)];
    const isError = diagnostic.severity === 'error';
    const uri = pathToFileURL(file.path).href;
    (isIgnored(file, diagnostic, start.line) ? results.ignoredByComments : results.findings).push({
      code: diagnostic.code,
      rule: diagnostic.name,
      severity: isError ? 'error' : 'warning',
      impact: diagnostic.impact,
      message,
      help,
      docsUrl: diagnostic.docsUrl,
      package: name,
      ...(packageVersion && { packageVersion }),
      origin: 'app',
      uri,
      path: reportPath(project.root, file.path),
      ...start,
      endLine: end.line,
      endColumn: end.column,
      site: true,
      ...(isError && { certain: true }),
      via: [uri],
    });
  };
  for (const rule of SITE_RULES) rule.checkSite?.({ site, world, reach, report });
  for (const one of site.unchecked) results.unchecked.push({ ...one, path: reportPath(project.root, one.path) });
}

export function noSiteResults(): SiteResults {
  return { findings: [], ignoredByComments: [], unchecked: [] };
}

export function checkSites(session: Session, reach: () => Reach): SiteResults {
  const results = noSiteResults();
  for (const site of sitesOf(session.project, session.files))
    session.blamingFile(() => checkSite(session, site, reach, results), site.webFolder);
  return results;
}
