// The types that the source writes out.
import type { NamedTypeNode } from '../../../syntax/ast.ts';
import { resolveType } from '../../../types/resolve-type.ts';
import type { Entity, Scope } from '../../../types/scope.ts';
import { isLegacy, isLegacyUri } from '../mapping/legacy.ts';
import { UI_WEB_NAMES } from '../mapping/names.ts';
import { UNNAMED, WEB, type Writer } from '../text/writer.ts';
import { untypedName } from './untyped.ts';

export function isLegacyPrefix({ library }: Scope, prefix: string | undefined): boolean {
  return library.links.some(({ uri, directive }) => isLegacyUri(uri) && directive.prefix === prefix);
}

/** A name of another library that a legacy one passed on, such as `Point`, as it must be written now. */
export function reexportedName(
  writer: Writer,
  scope: Scope,
  entity: Entity | undefined,
  prefix: string | undefined,
): string | undefined {
  if (entity?.entity !== 'class' || !isLegacyPrefix(scope, prefix)) return undefined;
  const { sdkName } = entity.library;
  if (sdkName === '_internal') return WEB + entity.name;
  return sdkName === 'math' || (prefix && sdkName === 'js_interop') ? writer.nameOf(entity) : undefined;
}

/** The new name for one that only the web's `dart:ui` had, and that Flutter has moved to `dart:ui_web`. */
export function uiWebName(writer: Writer, { library }: Scope, name: string, prefix = ''): string | undefined {
  const moved = UI_WEB_NAMES.get(name);
  const isFromUi = library.links.some(({ uri, directive }) => uri === 'dart:ui' && (directive.prefix ?? '') === prefix);
  if (!moved || !isFromUi || !writer.types.moving.has(library)) return undefined;
  writer.need('ui_web', moved);
  return moved;
}

/** Undefined if the name itself stays. A legacy type with no counterpart keeps its name, and so does not compile. */
export function newTypeText(writer: Writer, scope: Scope, node: NamedTypeNode, old: string): string | undefined {
  const { types } = writer;
  const entity = scope.lookupType(node.name, node.prefix);
  const rest = old.slice(old.indexOf(node.name, node.prefix?.length) + node.name.length);
  const untyped = entity ? undefined : untypedName(writer, scope, node.name, node.prefix);
  if (untyped) return untyped + rest;
  if (entity?.entity !== 'class' && entity?.entity !== 'alias') return undefined;
  const passedOn = reexportedName(writer, scope, entity, node.prefix);
  if (passedOn) return passedOn + rest;
  const hasJsArguments = entity.entity === 'class' && types.isMovingClass(entity) && node.typeArguments;
  if (!isLegacy(entity.scope.library) && !hasJsArguments) return undefined;
  const text = writer.type(types.typeFor(resolveType(node, scope)));
  return text.includes(UNNAMED) ? undefined : text;
}
