// The real dry run skips part files, and types a conditional import by its default file. Teams have had no reason to
// avoid the lint's shape there, so a test in such a place is an error only if its types show that it is wrong.
import { isFork } from '../../program/forks.ts';
import { admits, type Library } from '../../program/library.ts';
import type { NamedTypeNode, TypeNode } from '../../syntax/ast.ts';
import { type DartType, isCore } from '../../types/type.ts';
import type { World } from '../../types/world.ts';
import type { Code } from '../code.ts';
import { nodesBelow } from '../member-index.ts';
import { eraseToJsTypes, isInteropType, isJsClass } from './js-types.ts';
import type { Mismatch } from './mismatch.ts';

/** Whether every import that brings in a name passes a directive on which Wasm does not take the default. */
function comesThroughFork({ names }: World, reader: Library, { name, prefix }: NamedTypeNode): boolean {
  const home = names.lookup(reader, name, prefix).declarations[0]?.file.library;
  if (!home || home === reader) return false;
  let metFork = false;
  const reached = new Set<Library>();
  const links = reader.links.filter(({ directive }) => directive.kind === 'import' && directive.prefix === prefix);
  for (const link of links) {
    if (!admits(link.directive, name)) continue;
    metFork ||= isFork(link);
    const target = isFork(link) ? undefined : names.targetOf(link);
    if (!target || reached.has(target)) continue;
    if (target === home) return false;
    reached.add(target);
    links.push(...target.links.filter(({ directive }) => directive.kind === 'export'));
  }
  return metFork && home.sdkName !== 'core';
}

export function isHiddenFromDryRun({ world, file }: Code, written: TypeNode): boolean {
  return (
    file !== file.library.files[0] ||
    nodesBelow(written).some((node) => node.kind === 'namedType' && comesThroughFork(world, file.library, node))
  );
}

/** A type variable that can stand for a JS type and for a Dart one. */
function isOpenVariable(type: DartType): boolean {
  const bound = type.kind === 'variable' && (type.promoted ?? type.parameter.bound);
  return bound === undefined || (bound !== false && !isInteropType(bound) && holdsAnything(bound));
}

function holdsAnything(type: DartType): boolean {
  return type.kind === 'dynamic' || isCore(type, 'Object') || isOpenVariable(type);
}

/** Whether a test that has the lint's shape can still be right code, with the same result under both compilers. */
export function canBeRight(world: World, mismatch: Mismatch, operand: DartType, tested: DartType): boolean {
  if (mismatch === 'jsIsUserType') return operand.nullable && !tested.nullable;
  if (mismatch !== 'dartIsJs') return isOpenVariable(operand) || isOpenVariable(tested);
  // Wasm can tell a JS value from a Dart one, but not a JS string or array from other JS values.
  const erased = eraseToJsTypes(world, tested);
  const asksIfJs =
    erased.kind === 'interface' && isJsClass(erased.info) && ['JSAny', 'JSObject'].includes(erased.info.name);
  return asksIfJs && holdsAnything(operand);
}
