import { Token } from '../../wasm-runtime/token.ts';
import { wordHash } from '../../wasm-runtime/word-filter.ts';
import { possibleWasmPragmas } from '../syntax/pragmas.ts';
import { Carries, type Exposure } from './exposure.ts';
import { ExposureSearch, type Seeds } from './find-exposure.ts';
import type { Declaration, Library, SourceFile } from './library.ts';
import { isPackageJs } from './library.ts';
import { type EarlierSearch, NO_EARLIER_SEARCH } from './library-exposure.ts';
import type { Names } from './names.ts';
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

/** By file, the `pragma` words outside annotations through which a constant or typedef may stand for a `wasm:` one. */
function pragmaValues(libraries: readonly Library[]): Map<SourceFile, number[]> {
  const word = wordHash('pragma');
  const found = new Map<SourceFile, number[]>();
  for (const { files } of libraries)
    for (const file of files) {
      if (file.summary.sniffedBy === 0 || !file.mayMention(word)) continue;
      const { tokens } = file.unit;
      const values = possibleWasmPragmas(tokens).filter((at) => tokens.kinds[at - 1] !== Token.At);
      if (values.length > 0) found.set(file, values);
    }
  return found;
}

/** The SDK's libraries that the search starts from. */
export function sdkSeedsOf(program: Program): Library[] {
  // The other seeds hand out the types of dart:js_interop even if the program does not import it.
  const usesInterop = SDK_SEEDS.some((name) => program.sdkLinks.has(name));
  // Loading one seed can link the next: dart:js_interop exports annotations from dart:_js_annotations.
  return (usesInterop ? SDK_SEEDS : []).flatMap(
    (name) => (name === 'js_interop' || program.sdkLinks.has(name) ? program.sdkLibrary(name) : undefined) ?? [],
  );
}

/** Where JS types and the annotations of interop come from. What an earlier search covers is not parsed for more. */
function interopSeeds(program: Program, { covers }: EarlierSearch): Seeds {
  const pragmas = pragmaValues(program.libraries.filter((library) => !covers(library)));
  return {
    libraries: [
      ...sdkSeedsOf(program),
      ...program.libraries.filter(isPackageJs),
      ...[...pragmas.keys()].map((file) => file.library),
    ],
    holdsAnnotation: ({ file, node }) => pragmas.get(file)?.some((at) => at >= node.start && at < node.end) ?? false,
    carriedBy: seedCarries,
    includesExternals: true,
  };
}

const SEARCH_KEY = 'interop';

/** Finds the code that can involve a JS type. */
export function findInteropExposure(names: Names): Exposure {
  const { program } = names;
  const earlier = program.searchMemory?.earlier(SEARCH_KEY) ?? NO_EARLIER_SEARCH;
  const search = new ExposureSearch(names, interopSeeds(program, earlier), earlier);
  program.searchMemory?.keep(SEARCH_KEY, search.visited, () => search.found);
  return search.exposure;
}
