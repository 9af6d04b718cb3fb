import { Lazy } from '../../program/lazy.ts';
import { isPackageJs } from '../../program/library.ts';
import type { Annotation } from '../../syntax/ast.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import type { Member } from '../../types/member.ts';
import type { Scope } from '../../types/scope.ts';
import { type AnnotationValue, annotationValue, constantString } from './annotation-values.ts';

/** The interop annotations of a declaration. */
export interface InteropAnnotations {
  /** `old` is the one from `package:js`; `unresolved` is a `@JS` whose import is missing. */
  js?: 'new' | 'old' | 'unresolved';
  /** Empty if there is none; undefined if we cannot evaluate it. */
  jsName?: string;
  isStaticInterop?: boolean;
  isAnonymous?: boolean;
  trustsTypes?: boolean;
  isExported?: boolean;
  exportName?: string;
}

const NO_ANNOTATIONS: InteropAnnotations = {};

function nameArgument({ arguments: [first], scope }: Omit<AnnotationValue, 'source'>): string | undefined {
  return first ? constantString(first.value, scope) : '';
}

export function interopAnnotations(metadata: readonly Annotation[], scope: Scope): InteropAnnotations {
  if (metadata.length === 0) return NO_ANNOTATIONS;
  const found: InteropAnnotations = {};
  for (const annotation of metadata) {
    const value = annotationValue(annotation, scope);
    if (!value) {
      if (annotation.names.at(-1) !== 'JS' || !annotation.arguments) continue;
      found.js = 'unresolved';
      found.jsName = nameArgument({ arguments: annotation.arguments, scope });
      continue;
    }
    const { name, library } = value.source;
    const isNew = library.sdkName === 'js_interop';
    if (!isNew && library.sdkName !== '_js_annotations' && !isPackageJs(library)) continue;
    if (name === 'JS') {
      found.js = isNew ? 'new' : 'old';
      found.jsName ||= nameArgument(value);
    } else if (name === 'staticInterop') found.isStaticInterop = true;
    else if (name === 'anonymous') found.isAnonymous = true;
    else if (name === 'trustTypes') found.trustsTypes = true;
    else if (name === 'JSExport') Object.assign(found, { isExported: true, exportName: nameArgument(value) });
  }
  return found;
}

/** Every type is asked whether it is one of interop, so a class keeps its answer. */
const ofClasses: WeakMap<ClassInfo, Lazy<InteropAnnotations>> = new WeakMap();

export function annotationsOf(entity: ClassInfo | Member): InteropAnnotations {
  const { node, scope } = entity;
  if (entity.entity === 'member' || node.metadata.length === 0) return interopAnnotations(node.metadata, scope);
  return ofClasses
    .getOrInsertComputed(entity, () => new Lazy(() => interopAnnotations(node.metadata, scope), NO_ANNOTATIONS))
    .get();
}
