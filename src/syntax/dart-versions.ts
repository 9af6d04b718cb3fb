// Everything that changes with the version of Dart, and how we know. Only the names of the SDK's libraries are
// elsewhere: the outlines mark their own.
import { type Version, version } from './version.ts';

export type Evidence =
  /** The programs of test/claims that show the behaviour before the change, and after it. */
  | { run: readonly [before: string, after: string] }
  /** Where it is written. No SDK that the judge has can show both sides. */
  | { read: string };

export type Change = { since: Version } & Evidence;

const CHANGELOG = { read: "the SDK's changelog" } as const;
const LANGUAGE = { read: "dart.dev's list of language versions" } as const;
const SOURCE = { read: "the SDK's source" } as const;
const DATE_OF_FIX = { read: "the date of the regression test in the SDK's history" } as const;

export const CHANGES = {
  // These go by a library's language version.
  nullSafety: { since: version(2, 12), run: ['null-safety-before', 'null-safety-after'] },
  horizontalInference: { since: version(2, 18), run: ['horizontal-inference-before', 'horizontal-inference-after'] },
  patterns: { since: version(3, 0), run: ['patterns-before', 'patterns-after'] },
  classModifiers: { since: version(3, 0), run: ['class-modifiers-before', 'class-modifiers-after'] },
  fieldPromotion: { since: version(3, 2), run: ['field-promotion-before', 'field-promotion-after'] },
  extensionTypes: { since: version(3, 3), run: ['extension-types-before', 'extension-types-after'] },
  contextUpperBounds: { since: version(3, 4), run: ['context-upper-bounds-before', 'context-upper-bounds-after'] },
  wildcards: { since: version(3, 7), run: ['wildcards-before', 'wildcards-after'] },
  inferenceUsingBounds: {
    since: version(3, 7),
    run: ['inference-using-bounds-before', 'inference-using-bounds-after'],
  },
  soundFlowAnalysis: { since: version(3, 9), run: ['sound-flow-analysis-before', 'sound-flow-analysis-after'] },
  dotShorthands: { since: version(3, 10), run: ['dot-shorthands-before', 'dot-shorthands-after'] },
  primaryConstructors: { since: version(3, 13), ...LANGUAGE },

  // These go by the version of the SDK. First, the `dart.library` conditions that turn false under Wasm.
  wasmDropsJs: { since: version(3, 6), ...CHANGELOG },
  wasmDropsJsUtil: { since: version(3, 11), ...CHANGELOG },
  wasmDropsIsolate: { since: version(3, 14), ...CHANGELOG },

  // What the compiler accepts as interop.
  isA: { since: version(3, 4), ...CHANGELOG },
  checksCaptureThis: { since: version(3, 10), ...SOURCE },
  isAOnObjects: { since: version(3, 12), ...CHANGELOG },
  reservesWeakExport: { since: version(3, 12), run: ['pragma-weak-export', 'pragma-weak-export'] },
  callbacksReturnFutures: { since: version(3, 14), ...SOURCE },
  extensionsOnBoundedTypes: { since: version(3, 14), ...SOURCE },
  rejectsJsOnConstructors: { since: version(3, 14), ...SOURCE },

  // The crashes of the compiler. None is claimed for an SDK older than the judge's.
  crashesAreKnown: { since: version(3, 11), read: 'the oldest SDK that the judge has' },
  fixesDynamicStack: { since: version(3, 12), run: ['crash-dynamic-stack', 'crash-dynamic-stack'] },
  fixesDeferredInMixin: { since: version(3, 12), run: ['crash-deferred-in-mixin', 'crash-deferred-in-mixin'] },
  fixesInheritedField: { since: version(3, 12), run: ['crash-inherited-field', 'crash-inherited-field'] },
  fixesDynamicView: { since: version(3, 14), ...DATE_OF_FIX },
  fixesMixedDefaults: { since: version(3, 14), ...DATE_OF_FIX },
  fixesMixinForwarder: { since: version(3, 14), ...DATE_OF_FIX },
  fixesDynamicBitLength: { since: version(3, 15), ...DATE_OF_FIX },

  // What happens at run time under Wasm.
  dottedStaticNamesAgree: { since: version(3, 11), read: 'dart-lang/sdk#61411; both SDKs of the judge agree' },
  dartifyConvertsPromises: { since: version(3, 10), ...CHANGELOG },
  caughtErrorKeepsText: { since: version(3, 11), ...SOURCE },
  catchGetsJsValue: { since: version(3, 12), ...SOURCE },
} as const satisfies Record<string, Change>;

/** The first version with each change. */
export const Since = Object.fromEntries(Object.entries(CHANGES).map(([name, { since }]) => [name, since])) as Readonly<
  Record<keyof typeof CHANGES, Version>
>;
