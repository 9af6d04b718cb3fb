import { chosenCondition, libraryNamedBy } from '../../src/program/conditions.ts';
import type { Library, Link } from '../../src/program/library.ts';
import { exportsWebPlugin } from '../../src/semantics/plugins.ts';
import type { Diagnostic, DirectiveContext, Rule } from '../rule.ts';

const LEGACY_CONDITION: Diagnostic = {
  code: 18,
  name: 'legacy-condition',
  severity: 'warning',
  impact: 'runtime',
  help: 'Test for dart.library.js_interop instead, once the web file uses only package:web and dart:js_interop.',
  docsUrl: 'https://dart.dev/interop/js-interop/package-web#conditional-imports',
  analyzerNames: ['deprecated_web_configuration'],
};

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

/** dart2js only gets a stand-in for another package, whose own files are checked where Wasm reaches them. */
function stubsOutPackage({ from, target }: Link, uriForJs: string): boolean {
  return target?.package !== undefined && target.package !== from.package && /stub/.test(uriForJs);
}

export const legacyCondition: Rule = {
  diagnostics: [LEGACY_CONDITION],
  checkDirectives({ program, report }: DirectiveContext, library: Library): void {
    for (const link of library.links) {
      if (link.directive.conditions.length === 0 || link.condition) continue;
      const forJs = chosenCondition(program.environment, 'dart2js', link.directive);
      if (
        !forJs ||
        forJs.uri === link.uri ||
        !LEGACY_LIBRARIES.includes(libraryNamedBy(forJs.name) ?? '') ||
        isWebImplementation(link) ||
        stubsOutPackage(link, forJs.uri) ||
        exportsWebPlugin(program, link, forJs.uri)
      )
        continue;
      report(LEGACY_CONDITION, forJs, {
        message: `${forJs.name} is false under Wasm: dart2js gets '${forJs.uri}', but Wasm gets '${link.uri}'`,
      });
    }
  },
};
