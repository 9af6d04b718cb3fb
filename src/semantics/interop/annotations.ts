import { isPackageJs } from '../../program/library.ts';
import type { Annotation } from '../../syntax/ast.ts';
import type { Scope } from '../../types/scope.ts';

/** The interop annotations of a declaration. */
export interface InteropAnnotations {
  /** `old` is the one from `package:js`; `unresolved` is a `@JS` whose import is missing. */
  js?: 'new' | 'old' | 'unresolved';
  /** Empty if there is none; undefined if it is not a plain string. */
  jsName?: string;
  isStaticInterop?: boolean;
  isAnonymous?: boolean;
  trustsTypes?: boolean;
  isExported?: boolean;
  exportName?: string;
}

const NO_ANNOTATIONS: InteropAnnotations = {};
const NAMES = ['JS', 'staticInterop', 'anonymous', 'trustTypes', 'JSExport'];

function nameArgument(annotation: Annotation, scope: Scope): string | undefined {
  const value = annotation.arguments?.[0]?.value;
  return !value || value.kind === 'null' ? '' : scope.file.unit.tokens.stringValue(value);
}

export function interopAnnotations(metadata: readonly Annotation[], scope: Scope): InteropAnnotations {
  if (metadata.length === 0) return NO_ANNOTATIONS;
  const found: InteropAnnotations = {};
  for (const annotation of metadata) {
    const { names } = annotation;
    const name = names[names.length - 1];
    if (names.length > 2 || !NAMES.includes(name)) continue;
    const library = scope.world.names.lookup(scope.library, name, names.length === 2 ? names[0] : '').getter?.file
      .library;
    const isNew = library?.sdkName === 'js_interop';
    const isOld = library !== undefined && (library.sdkName === '_js_annotations' || isPackageJs(library));
    if (name === 'JS' && (isNew || isOld || !library)) {
      found.js = isNew ? 'new' : isOld ? 'old' : 'unresolved';
      found.jsName = nameArgument(annotation, scope);
    } else if (isNew || isOld) {
      if (name === 'staticInterop') found.isStaticInterop = true;
      else if (name === 'anonymous') found.isAnonymous = true;
      else if (name === 'trustTypes') found.trustsTypes = true;
      else Object.assign(found, { isExported: true, exportName: nameArgument(annotation, scope) });
    }
  }
  return found;
}

export function annotationsOf({
  node,
  scope,
}: {
  node: { metadata: readonly Annotation[] };
  scope: Scope;
}): InteropAnnotations {
  return interopAnnotations(node.metadata, scope);
}
