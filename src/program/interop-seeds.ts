import { Carries } from './exposure.ts';
import type { Seeds } from './find-exposure.ts';
import type { Declaration } from './library.ts';
import { isPackageJs } from './library.ts';
import type { Program } from './program.ts';

/** The SDK's libraries that have JS types in their signatures. The search enters no other. */
const SDK_SEEDS = ['js_interop', '_js_annotations', 'js_interop_unsafe', 'ui_web', '_wasm'];

/** What the interop libraries' own declarations carry by definition. */
function seedCarries({ node, file: { library } }: Declaration): Carries {
  const isOldInterop = library.sdkName === '_js_annotations' || isPackageJs(library);
  if (isOldInterop) return node.name === 'staticInterop' ? Carries.Value : Carries.Annotation;
  if (library.sdkName !== 'js_interop' || node.kind === 'extension') return Carries.Nothing;
  return node.name === 'JSExport' ? Carries.Annotation : Carries.Type;
}

/** Where JS types come from. */
export function interopSeeds(program: Program): Seeds {
  // The other seeds hand out the types of dart:js_interop even if the program does not import it.
  const usesInterop = SDK_SEEDS.some((name) => program.sdkLinks.has(name));
  // Loading one seed can link the next: dart:js_interop exports annotations from dart:_js_annotations.
  const ofSdk = (usesInterop ? SDK_SEEDS : []).flatMap(
    (name) => (name === 'js_interop' || program.sdkLinks.has(name) ? program.sdkLibrary(name) : undefined) ?? [],
  );
  return {
    libraries: [...ofSdk, ...program.libraries.filter(isPackageJs)],
    carriedBy: seedCarries,
    includesExternals: true,
  };
}
