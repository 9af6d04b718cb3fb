import path from 'node:path';
import { asFields, asList, asString, type Documents } from './documents.ts';
import { lazily } from './lazily.ts';
import type { Sdk } from './model.ts';

const CURE: string = 'Reinstall the SDK, or pass --sdk=embedded.';

/** The JS types as the analyzer sees them. Wasm's own file erases them all to one class. */
const ANALYZER_JS_TYPES: string = '_internal/js_shared/lib/js_types.dart';

/** The libraries of a Dart SDK on disk, and those that a Flutter adds. */
export function diskSdk(folder: string, flutterRoot: string | undefined, documents: Documents): Sdk {
  const lib = path.join(folder, 'lib');
  const wasm = lazily(() => librariesOfTarget(path.join(lib, 'libraries.json'), 'wasm', documents));
  const dart2js = lazily(() => librariesOfTarget(path.join(lib, 'libraries.json'), 'dart2js', documents));
  const existing = (file: string | undefined): string | undefined =>
    file !== undefined && documents.files.kindOf(file) === 'file' ? file : undefined;

  function findInDart(name: string): string | undefined {
    const usual = existing(path.join(lib, name === '_js_types' ? ANALYZER_JS_TYPES : `${name}/${name}.dart`));
    if (usual) return usual;
    // The analyzer takes the private libraries from dart2js.
    const [first, second] = name.startsWith('_') ? [dart2js, wasm] : [wasm, dart2js];
    return existing(first().get(name)) ?? existing(second().get(name));
  }

  function findInFlutter(name: string): string | undefined {
    if (!flutterRoot) return undefined;
    const webSdk = path.join(flutterRoot, 'bin', 'cache', 'flutter_web_sdk');
    const ofWebSdk =
      existing(path.join(webSdk, 'lib', name, `${name}.dart`)) ??
      existing(librariesOfTarget(path.join(webSdk, 'libraries.json'), 'wasm', documents).get(name));
    if (ofWebSdk || (name !== 'ui' && name !== 'ui_web')) return ofWebSdk;
    const engine = path.join(flutterRoot, 'bin', 'cache', 'pkg', 'sky_engine', 'lib');
    return existing(path.join(engine, name, `${name}.dart`)) ?? existing(embedderLibrary(engine, name, documents));
  }

  const found = new Map<string, string | undefined>();
  function libraryPath(name: string): string | undefined {
    if (!found.has(name) && /^\w+$/.test(name)) {
      found.set(
        name,
        name === 'ui' || name === 'ui_web' ? findInFlutter(name) : (findInDart(name) ?? findInFlutter(name)),
      );
    }
    return found.get(name);
  }

  return {
    libraryPath,
    knowsAllNamesOf: (name: string): boolean => libraryPath(name) !== undefined,
    outlineText: (): undefined => undefined,
  };
}

/** A target's libraries in a libraries.json, with those of the targets that it includes from the same file. */
function librariesOfTarget(file: string, target: string, documents: Documents): Map<string, string> {
  const specification = documents.json(file, CURE);
  const libraries = new Map<string, string>();
  const targets = new Set([target]);
  for (const name of targets) {
    const fields = asFields(specification?.[name]);
    for (const [library, entry] of Object.entries(asFields(fields?.libraries) ?? {})) {
      const uri = asString(asFields(entry)?.uri);
      if (uri && !libraries.has(library)) libraries.set(library, path.resolve(path.dirname(file), uri));
    }
    for (const include of asList(fields?.include).map(asFields)) {
      if (typeof include?.target === 'string' && include.path === undefined) targets.add(include.target);
    }
  }
  return libraries;
}

function embedderLibrary(engine: string, name: string, documents: Documents): string | undefined {
  const libraries = asFields(documents.yaml(path.join(engine, '_embedder.yaml'), CURE)?.embedded_libs);
  const relative = asString(libraries?.[`dart:${name}`]);
  return relative && path.resolve(engine, relative);
}
