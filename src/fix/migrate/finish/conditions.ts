// The conditions that kept Wasm from a file which has now moved.

import type { Edit } from '../../../../rules/fix.ts';
import { DART2JS_ONLY, libraryNamedBy } from '../../../program/conditions.ts';
import { isPackageJs, type Library, type Link } from '../../../program/library.ts';
import type { Draft } from '../../draft.ts';
import { isLegacyUri } from '../mapping/legacy.ts';
import { opened } from '../setting.ts';
import { isOwn } from '../survey/libraries.ts';

function reachedFrom(start: Library): Set<Library> {
  const reached = new Set([start]);
  for (const library of reached)
    for (const { target } of library.links) if (target && !target.sdkName) reached.add(target);
  return reached;
}

function opensMovedCode(
  { condition, target }: Link,
  moved: ReadonlySet<string>,
  isClean: (path: string) => boolean,
): boolean {
  if (
    !condition ||
    !target ||
    isLegacyUri(condition.uri) ||
    !DART2JS_ONLY.includes(libraryNamedBy(condition.name) ?? '')
  )
    return false;
  return [...reachedFrom(target)].some(({ path }) => moved.has(path)) && isClean(target.path);
}

/** `library` is seen under dart2js's conditions. `isClean` says whether a file brings no legacy library into a Wasm build. */
function conditionEdits(library: Library, moved: ReadonlySet<string>, isClean: (path: string) => boolean): Edit[] {
  return library.links.flatMap((link) => {
    const isModern = link.directive.conditions.some(({ name }) => name === 'dart.library.js_interop');
    return link.condition && !isModern && opensMovedCode(link, moved, isClean)
      ? { from: link.condition.from, to: link.condition.to, text: 'dart.library.js_interop' }
      : [];
  });
}

export function withModernConditions(start: Draft, files: readonly string[], moved: ReadonlySet<string>): Draft {
  const { program } = start.world(files, 'dart2js').names;
  const isClean = (file: string): boolean =>
    !start
      .world([file])
      .names.program.libraries.some((one) => isPackageJs(one) || one.links.some(({ uri }) => isLegacyUri(uri)));
  let draft = start;
  for (const library of program.libraries.filter(isOwn)) {
    const edits = conditionEdits(library, moved, isClean);
    const result = edits.length > 0 ? opened(draft, library) : undefined;
    if (result && !('reason' in result)) draft = result.edit(library.path, edits);
  }
  return draft;
}
