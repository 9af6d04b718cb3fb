import { isPackageJs, type Library, type Link } from '../../src/program/library.ts';
import { mayUseWasmInternals } from '../../src/semantics/interop/libraries.ts';
import type { Diagnostic, DirectiveContext, Rule } from '../rule.ts';
import data from './libraries.json' with { type: 'json' };
import type { Libraries } from './libraries-schema.ts';

const { forbidden, ffi, unavailable }: Libraries = data;

function asError({ code, name, help, docsUrl }: Omit<Diagnostic, 'severity' | 'impact'>): Diagnostic {
  return { code, name, severity: 'error', impact: 'build', help, docsUrl };
}

const BY_URI: ReadonlyMap<string, Diagnostic> = new Map(
  forbidden.flatMap((entry) => {
    const diagnostic = asError(entry);
    return entry.uris.map((uri) => [uri, diagnostic]);
  }),
);
const DART_FFI = asError(ffi);
const UNAVAILABLE = asError(unavailable);

export const KNOWN_URIS: readonly string[] = [
  ...BY_URI.keys(),
  ...[...unavailable.available, ...unavailable.availableWithFlutter, 'ffi', 'mirrors', 'cli', 'web_sql'].map(
    (name) => `dart:${name}`,
  ),
];

function checkLink(
  { program, report }: DirectiveContext,
  { from, sdkName, uri: written, target, directive }: Link,
): void {
  const { isFlutter, hasExperimentalFfi } = program.environment;
  const uri = sdkName === undefined && target && isPackageJs(target) ? target.uri : written;
  const diagnostic = BY_URI.get(uri);
  if (diagnostic) {
    report(diagnostic, directive, { message: `${uri} unsupported`, library: uri });
  } else if (sdkName === 'ffi') {
    if (hasExperimentalFfi) return;
    // The dry run has no code 16 for a few packages, whose import the compiler rejects like any other.
    report(mayUseWasmInternals(from) ? UNAVAILABLE : DART_FFI, directive, {
      message: 'dart:ffi unsupported without --enable-experimental-ffi',
      library: uri,
    });
  } else if (sdkName !== undefined && !unavailable.available.includes(sdkName)) {
    // Without packages there is no telling whether a file belongs to a Flutter app.
    const mayBeFlutter = isFlutter || program.project.packages.size === 0;
    const isAllowed =
      (mayBeFlutter && unavailable.availableWithFlutter.includes(sdkName)) ||
      (sdkName === '_wasm' && from.package?.origin === 'sdk');
    if (!isAllowed) report(UNAVAILABLE, directive, { message: `${uri} unsupported`, library: uri });
  }
}

export const forbiddenLibrary: Rule = {
  diagnostics: [...new Set(BY_URI.values()), DART_FFI, UNAVAILABLE],
  checkDirectives(context: DirectiveContext, library: Library): void {
    if (isPackageJs(library)) return;
    for (const link of library.links)
      if (link.sdkName !== undefined || !link.target || link.target.package?.name === 'js') checkLink(context, link);
  },
};
