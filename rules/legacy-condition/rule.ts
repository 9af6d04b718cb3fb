import type { Library } from '../../src/program/library.ts';
import { missedWebCondition, standsInForPackage } from '../../src/semantics/legacy-conditions.ts';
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

export const legacyCondition: Rule = {
  diagnostics: [LEGACY_CONDITION],
  checkDirectives({ program, report }: DirectiveContext, library: Library): void {
    for (const link of library.links) {
      const forJs = missedWebCondition(program.environment, link);
      if (!forJs || exportsWebPlugin(program, link, forJs.uri)) continue;
      report(LEGACY_CONDITION, forJs, {
        quietedBy: standsInForPackage(program, link, forJs.uri) && 'stands-in-for-package',
        message: `${forJs.name} is false under Wasm: dart2js gets '${forJs.uri}', but Wasm gets '${link.uri}'`,
      });
    }
  },
};
