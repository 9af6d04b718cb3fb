// The conditions that kept Wasm from a file which has now moved.

import type { Edit } from '../../../../rules/fix.ts';
import { DART2JS_ONLY, libraryNamedBy } from '../../../program/conditions.ts';
import { isPackageJs, type Library, type Link } from '../../../program/library.ts';
import { resolveUri } from '../../../program/uris.ts';
import type { Condition } from '../../../syntax/declaration-ast.ts';
import type { Draft } from '../../draft.ts';
import { isLegacyUri } from '../mapping/legacy.ts';
import { opened } from '../setting.ts';
import { isOwn } from '../survey/libraries.ts';

const MODERN = 'dart.library.js_interop';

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

/** Whether Wasm's own branch is no implementation: it is the default again, or it throws and has no way to JavaScript. */
function isStub(draft: Draft, { from, directive }: Link, { uri }: Condition): boolean {
  if (uri === directive.uri) return true;
  const resolved = resolveUri(uri, from.path, from.package, draft.project.packages);
  const libraries = 'path' in resolved ? draft.world([resolved.path]).names.program.libraries : [];
  const reachesJs = libraries.some(({ links }) => links.some(({ sdkName }) => sdkName?.startsWith('js_interop')));
  return libraries.length > 0 && !reachesJs && libraries[0].files[0].unit.tokens.findWord('throw').length > 0;
}

/** None if it is written in an unusual way. */
function removalOf({ files: [main] }: Library, { from, to }: Condition): Edit[] {
  const text = main.unit.tokens.bytes.toString('latin1');
  const head = /\s*if\s*\(\s*$/.exec(text.slice(0, from));
  const tail = /^\s*\)\s*(['"]).*?\1/.exec(text.slice(to));
  return head && tail ? [{ from: head.index, to: to + tail[0].length, text: '' }] : [];
}

/** `library` is seen under dart2js's conditions. `isClean` says whether a file brings no legacy library into a Wasm build. */
function conditionEdits(
  draft: Draft,
  library: Library,
  moved: ReadonlySet<string>,
  isClean: (path: string) => boolean,
): Edit[] {
  return library.links.flatMap((link) => {
    if (!link.condition || !opensMovedCode(link, moved, isClean)) return [];
    const edit = { from: link.condition.from, to: link.condition.to, text: MODERN };
    const modern = link.directive.conditions.find(({ name }) => name === MODERN);
    if (!modern) return [edit];
    const removal = isStub(draft, link, modern) ? removalOf(library, modern) : [];
    return removal.length > 0 ? [edit, ...removal] : [];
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
    const edits = conditionEdits(start, library, moved, isClean);
    const result = edits.length > 0 ? opened(draft, library) : undefined;
    if (result && !('reason' in result)) draft = result.edit(library.path, edits);
  }
  return draft;
}
