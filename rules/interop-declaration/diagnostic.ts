import type { Span } from '../../src/syntax/ast.ts';
import { formatVersion, type Version } from '../../src/syntax/version.ts';
import { type Diagnostic, type FileContext, type TypedContext, tokenSpan } from '../rule.ts';

export const INTEROP_DECLARATION: Diagnostic = {
  code: 2,
  name: 'interop-declaration',
  severity: 'error',
  impact: 'build',
  help: 'Follow the rules of dart:js_interop for declarations and conversions.',
  docsUrl: 'https://dart.dev/interop/js-interop/usage',
};

export const NEWER_DART_REJECTS: Diagnostic = {
  code: 119,
  name: 'newer-dart-rejects',
  severity: 'warning',
  impact: 'runtime',
  help: 'Change it before you upgrade the SDK.',
  docsUrl: 'https://dart.dev/interop/js-interop/usage',
};

/** The context for a check that Dart makes only from some version on. Before that, its faults are warnings. */
export function checkedSince<Context extends TypedContext>(first: Version, context: Context): Context {
  const { dartVersion } = context.world.environment;
  if (dartVersion >= first) return context;
  const when = `Dart ${formatVersion(first)} will reject what ${formatVersion(dartVersion)} accepts`;
  const report: FileContext['report'] = (_diagnostic, place, details) =>
    context.report(NEWER_DART_REJECTS, place, { ...details, message: `${when}: ${details.message}` });
  return { ...context, report };
}

/** Each fault has its own cure. A number is the index of one token. */
export function reject({ report }: FileContext, place: Span | number, message: string, help: string): void {
  report(INTEROP_DECLARATION, typeof place === 'number' ? tokenSpan(place) : place, { message, help });
}

/** For what fails the dry run, and is only a warning to the compiler. */
export function caution({ report }: FileContext, token: number, message: string, help: string): void {
  report(INTEROP_DECLARATION, tokenSpan(token), { message, help, impact: 'runtime' });
}
