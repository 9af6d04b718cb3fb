// Replaces a template's start-up code, as a whole, with the tag for the bootstrap.
import type { AnyNode } from 'acorn';
import type { ScriptTag } from '../../site/page/markup.ts';
import type { JavaScriptStart, Page } from '../../site/page/page.ts';
import { variableNameOf } from '../../site/page/page-code.ts';
import { fileNameOf } from '../../site/page/urls.ts';
import { isTemplateCode, isVersionDeclaration, mentions, namesDeclaredBy } from './template-code.ts';
import { commentBefore, insertionAfter, removal, type TextEdit } from './text-edits.ts';

const TEMPLATE_COMMENT = /installs service_worker\.js|flutter initialization|injected by flutter build/;

function bootstrapTag({ attributes }: ScriptTag): string {
  const nonce = attributes.get('nonce');
  // A deferred start waits for the scripts before it, and must go on doing so.
  return `<script src="flutter_bootstrap.js"${nonce ? ` nonce="${nonce}"` : ''} ${attributes.has('defer') ? 'defer' : 'async'}></script>`;
}

function statementsOf(tag: ScriptTag, { loaded: { code } }: Page): AnyNode[] {
  const { file, from } = tag.content;
  const program = code.nodes.find(
    (node) =>
      node.type === 'Program' && node.start >= from && node.end <= tag.content.to && code.scriptOf(node).file === file,
  );
  return program?.type === 'Program' ? program.body : [];
}

/** The template's statements, less those that the team's code needs. */
function removableStatements(page: Page): AnyNode[] {
  const { code } = page.loaded;
  const isStartUp = (statement: AnyNode): boolean =>
    isVersionDeclaration(statement) ||
    ['register', 'scriptLoaded', 'loadEntrypoint'].some((name) => mentions(statement, name, code));
  let statements = page.markup.scripts
    .flatMap((tag) => statementsOf(tag, page))
    .filter((one) => isStartUp(one) && isTemplateCode(one, code));
  for (let count = -1; count !== statements.length;) {
    count = statements.length;
    const removed = new Set(statements);
    const goes = (node: AnyNode): boolean => code.ancestorsOf(node).some((parent) => removed.has(parent));
    statements = statements.filter((one) => namesDeclaredBy(one).every((name) => code.mentionsOf(name).every(goes)));
  }
  return statements;
}

/** Undefined if the team has changed the code that starts the app. */
export function removeTemplate(start: JavaScriptStart, page: Page): TextEdit[] | undefined {
  const { code } = page.loaded;
  const removed = new Set(removableStatements(page));
  const goes = (node: AnyNode): boolean => code.ancestorsOf(node).some((parent) => removed.has(parent));
  if (start.node && !goes(start.node)) return undefined;
  const needsLoader = code.nodes.some((node) => variableNameOf(node) === '_flutter' && !goes(node));
  if (needsLoader && start.kind === 'loadEntrypoint') return undefined;
  return page.markup.scripts.flatMap((tag, index, tags): TextEdit[] => {
    const statements = statementsOf(tag, page);
    const going = statements.filter((one) => removed.has(one));
    const isStart =
      start.place.file === tag.place.file && start.place.from >= tag.place.from && start.place.to <= tag.place.to;
    const isLoader = !needsLoader && fileNameOf(tag.attributes.get('src') ?? '') === 'flutter.js';
    // The old code waited for the page to load, and so for every script on it.
    const hasLaterScript = tags.some(
      ({ attributes, isModule }, other) =>
        fileNameOf(attributes.get('src') ?? '') !== 'flutter.js' &&
        (other > index || isModule || attributes.has('defer')),
    );
    const waits = start.kind !== 'tag' && hasLaterScript;
    const replacement = waits ? bootstrapTag(tag).replace(' async>', ' defer>') : bootstrapTag(tag);
    const goesWhole = isLoader || tag === start.tag || (going.length > 0 && going.length === statements.length);
    const places = goesWhole ? [tag.place] : going.map((one) => code.placeOf(one));
    const comments = places
      .flatMap((place) => commentBefore(place) ?? [])
      .filter(({ text }) => TEMPLATE_COMMENT.test(text));
    if (goesWhole && isStart) return [...comments.map(removal), { ...tag.place, text: replacement }];
    return [...[...comments, ...places].map(removal), ...(isStart ? [insertionAfter(tag.place, replacement)] : [])];
  });
}
