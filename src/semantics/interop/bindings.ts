// Which external members are bound to JavaScript.
import { Since } from '../../syntax/dart-versions.ts';
import type { ClassInfo } from '../../types/class-info.ts';
import type { Member } from '../../types/member.ts';
import { resolveToBound } from '../../types/type.ts';
import { annotationsOf, type InteropAnnotations, interopAnnotations } from './annotations.ts';
import { isStaticInteropType } from './boundary-types.ts';
import { unwrap } from './js-types.ts';

export interface Binding {
  /** Bound by `dart:js_interop`'s rules: in an extension, an extension type or a `@staticInterop` class, or under its `@JS`. */
  isStatic: boolean;
  /** Members of a class with only the old `@JS` may use any type. */
  checksTypes: boolean;
}

/** How a class-like declaration binds its external members; undefined if it does not. */
export function bindingIn(owner: ClassInfo): Binding | undefined {
  if (owner.node.kind === 'extensionType')
    return isStaticInteropType(owner.thisType) ? { isStatic: true, checksTypes: true } : undefined;
  if (owner.node.kind !== 'extension') {
    const { js, isStaticInterop = false } = annotationsOf(owner);
    return js === 'new' || js === 'old'
      ? { isStatic: isStaticInterop, checksTypes: isStaticInterop && js === 'new' }
      : undefined;
  }
  const written = owner.underlying.get();
  const followsBounds = owner.world.environment.dartVersion >= Since.extensionsOnBoundedTypes;
  const target = followsBounds ? resolveToBound(written) : written;
  if (target?.kind !== 'interface' || unwrap(target).kind === 'unknown') return undefined;
  const { js } = annotationsOf(target.info);
  if (target.info.node.kind === 'extensionType' ? !isStaticInteropType(target) : js !== 'new' && js !== 'old')
    return undefined;
  return { isStatic: true, checksTypes: js !== 'old' };
}

export function jsOfLibrary({ library, scope }: Member): InteropAnnotations['js'] {
  const [mainFile] = library.files;
  return interopAnnotations(mainFile.unit.header.libraryMetadata, scope.world.scopeOf(mainFile)).js;
}

/** For an external member. */
export function bindingOf(member: Member): Binding | undefined {
  if (member.owner) return bindingIn(member.owner);
  const ofLibrary = jsOfLibrary(member);
  const own = annotationsOf(member).js;
  if (own !== 'new' && own !== 'old' && ofLibrary !== 'old') return undefined;
  const isStatic = own === 'new' || ofLibrary === 'new';
  return { isStatic, checksTypes: isStatic };
}
