// The shapes of code that crash dart2wasm. test/claims/compiler-crashes.txt has a program for each.

import type { Span } from '../../src/syntax/ast.ts';
import { Since } from '../../src/syntax/dart-versions.ts';
import { formatVersion, type Version } from '../../src/syntax/version.ts';
import type { Diagnostic, TypedContext } from '../rule.ts';

export const COMPILER_CRASH: Diagnostic = {
  code: 138,
  name: 'compiler-crash',
  severity: 'warning',
  impact: 'build',
  help: 'Write the code another way, or build with a newer SDK.',
  docsUrl: 'https://github.com/dart-lang/sdk/labels/area-dart2wasm',
};

export interface Crash {
  fixedIn: Version;
  /** The way round it. */
  help: string;
}

const CAST_RECEIVER = 'Cast the receiver to its class, so that the access is no longer dynamic.';

export const CRASHES = {
  dynamicView: { fixedIn: Since.fixesDynamicView, help: CAST_RECEIVER },
  dynamicStack: { fixedIn: Since.fixesDynamicStack, help: CAST_RECEIVER },
  dynamicBitLength: { fixedIn: Since.fixesDynamicBitLength, help: CAST_RECEIVER },
  deferredInMixin: {
    fixedIn: Since.fixesDeferredInMixin,
    help: 'Move the use of the deferred import into a function outside the mixin.',
  },
  mixedDefaults: {
    fixedIn: Since.fixesMixedDefaults,
    help: 'Give the parameter the same default in each override, or make it optional in all of them.',
  },
  mixinForwarder: { fixedIn: Since.fixesMixinForwarder, help: 'Declare that method in this class.' },
  inheritedField: { fixedIn: Since.fixesInheritedField, help: 'Declare a setter for the field in this class.' },
} as const satisfies Record<string, Crash>;

export function affects({ world }: Pick<TypedContext, 'world'>, { fixedIn }: Crash): boolean {
  const { dartVersion } = world.environment;
  return dartVersion >= Since.crashesAreKnown && dartVersion < fixedIn;
}

export function reportCrash(
  { world, report }: Pick<TypedContext, 'world' | 'report'>,
  { help }: Crash,
  place: Span,
  shape: string,
): void {
  const message = `${shape} can crash the compiler of Dart ${formatVersion(world.environment.dartVersion)}`;
  report(COMPILER_CRASH, place, { message, help });
}
