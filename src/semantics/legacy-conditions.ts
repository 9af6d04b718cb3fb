import { chosenCondition, type Environment, libraryNamedBy } from '../program/conditions.ts';
import type { Link } from '../program/library.ts';
import type { Program } from '../program/program.ts';
import { resolveUri } from '../program/uris.ts';
import type { Condition, Directive } from '../syntax/declaration-ast.ts';

const LEGACY_LIBRARIES = ['html', 'indexed_db', 'js', 'js_util', 'svg', 'web_audio', 'web_gl'];
const WEB_LIBRARIES = [...LEGACY_LIBRARIES, 'js_interop', 'js_interop_unsafe', 'ui_web'];

/** Whether the link leads to the browser's APIs: itself, through exports, or by an import of what it reaches so. */
function isWebImplementation(link: Link): boolean {
  const isWeb = ({ sdkName, target }: Link): boolean =>
    WEB_LIBRARIES.includes(sdkName ?? '') || target?.package?.name === 'web';
  const reached = new Set(link.target && link.sdkName === undefined ? [link.target] : []);
  for (const library of reached) {
    if (library.links.some(isWeb)) return true;
    for (const { directive, target, sdkName } of library.links) {
      if (directive.kind === 'export' && target && sdkName === undefined && target !== link.from) reached.add(target);
    }
  }
  return isWeb(link);
}

/** The condition that gives dart2js its web file, if Wasm fails it and falls to a default that is not for the web. */
export function missedWebCondition(environment: Environment, link: Link): Condition | undefined {
  if (link.directive.conditions.length === 0 || link.condition) return undefined;
  const forJs = chosenCondition(environment, 'dart2js', link.directive);
  const isLegacy = forJs && forJs.uri !== link.uri && LEGACY_LIBRARIES.includes(libraryNamedBy(forJs.name) ?? '');
  return isLegacy && !isWebImplementation(link) ? forJs : undefined;
}

/** Whether Wasm gets another package, and dart2js a file that takes its place with no library of the web. */
export function standsInForPackage({ project, sources }: Program, { from, target }: Link, uriForJs: string): boolean {
  if (!target?.package || target.package === from.package) return false;
  const resolved = resolveUri(uriForJs, from.path, from.package, project.packages);
  const content = 'path' in resolved ? sources.load(resolved.path, from.files[0].version) : undefined;
  const isPlainSdk = ({ uri }: Directive): boolean =>
    uri.startsWith('dart:') && !WEB_LIBRARIES.includes(uri.slice('dart:'.length));
  return content !== undefined && 'summary' in content && content.summary.directives.every(isPlainSdk);
}
