// Moves each app's page to today's bootstrap, and keeps the result only if a check agrees.
import path from 'node:path';
import type { Refusal } from '../../../rules/fix.ts';
import { addedItems } from '../../findings/difference.ts';
import type { Finding } from '../../findings/schema.ts';
import { Files } from '../../project/files.ts';
import { type JavaScriptStart, type Page, readPage } from '../../site/page/page.ts';
import { Site, sitesOf } from '../../site/site.ts';
import type { Draft } from '../draft.ts';
import type { Progress } from '../fixer.ts';
import { readOwnFile } from '../own-files.ts';
import { type FixScope, isInScope } from '../scope.ts';
import { rewriteStart } from './rewrite-start.ts';
import { commentBefore, insertionBefore, type TextEdit } from './text-edits.ts';

export const START_RULE = 'javascript-start';
const TODO = 'TODO(wasmcheck):';

export interface FixedPages {
  progress: Progress;
  /** By absolute path. */
  refusals: Map<string, Refusal>;
}

function filesOf(draft: Draft): Files {
  return new Files(new Map(draft.files.entries().map(([file, { text }]) => [file, text])));
}

/** Opens the files of the findings, and each app's page, so that offsets are those of the text that is edited. */
function opened(start: Draft, paths: readonly string[], refusals: Map<string, Refusal>): Draft {
  let draft = start;
  for (const file of paths) {
    if (draft.files.has(file)) continue;
    const stored = readOwnFile(draft.project, file, draft.unsavedText(file));
    if ('reason' in stored) refusals.set(file, stored);
    else draft = draft.open(file, stored);
  }
  return draft;
}

function edited(start: Draft, edits: readonly TextEdit[]): Draft | undefined {
  let draft = start;
  for (const [file, own] of Map.groupBy(edits, (edit) => edit.file)) {
    const open = draft.files.get(file.path);
    if (!open) return undefined;
    const mark = open.text.length - file.text.length;
    const byteAt = (offset: number): number => Buffer.byteLength(open.text.slice(0, mark + offset));
    draft = draft.edit(
      file.path,
      own.map(({ from, to, text }) => ({ from: byteAt(from), to: byteAt(to), text })),
    );
  }
  return draft;
}

function proved(before: Progress, site: Site, edits: readonly TextEdit[]): Progress | Refusal {
  const draft = edited(before.draft, edits);
  if (!draft) return { reason: 'The page cannot be changed. Start the app with flutter_bootstrap.js.' };
  const changed = new Site(site.app, filesOf(draft));
  const page = readPage(changed);
  const after = draft.check();
  const [added] = addedItems(
    before.report.findings,
    after.report.findings,
    ({ code, path: file }) => `${code} ${file}`,
  );
  // A warning about the host does not make it better never to load Wasm.
  if (added && (added.severity === 'error' || /^(both-builds-start|skwasm-only)$/.test(added.rule)))
    return {
      reason: `Starting the app with flutter_bootstrap.js would lead to ${added.rule} in ${added.path}. Settle that first.`,
    };
  const isSound = page?.javaScriptStarts.length === 0 && page.loads.some(({ obstacles }) => obstacles.length === 0);
  if (isSound && changed.unchecked.length <= site.unchecked.length) return { ...after, fixCount: before.fixCount + 1 };
  return { reason: 'Start the app with flutter_bootstrap.js, and let that call _flutter.loader.load().' };
}

/** Above the element or the outermost statement, where a comment is sure to be one. */
function todoFor(
  { place, node }: JavaScriptStart,
  { reason }: Refusal,
  { markup, loaded: { code } }: Page,
): TextEdit[] {
  const isInPage = place.file === markup.file;
  const statement = node && code.ancestorsOf(node).find((one) => code.parentOf(one)?.type === 'Program');
  const anchor = isInPage
    ? markup.scripts.find((tag) => tag.place.from <= place.from && place.to <= tag.place.to)?.place
    : statement && code.placeOf(statement);
  if (!anchor || commentBefore(anchor)?.text.includes(TODO)) return [];
  // The build would replace a token in a comment too.
  const text = `${TODO} ${reason.replace(/\{\{(\w+)\}\}/g, 'the $1 token')}`;
  return [insertionBefore(anchor, isInPage ? `<!-- ${text} -->` : `// ${text}`)];
}

export function fixPages(start: Progress, scope: FixScope | undefined): FixedPages {
  const { project } = start.draft;
  const pathOf = (finding: Finding): string => path.resolve(project.root, finding.path);
  const due = start.report.findings.filter(
    (one) => one.rule === START_RULE && isInScope(scope, { ...one, path: pathOf(one) }),
  );
  const refusals = new Map<string, Refusal>();
  let progress = start;
  for (const { app, webFolder } of due.length > 0 ? sitesOf(project, new Files()) : []) {
    const paths = due.filter((finding) => finding.package === app.name).map(pathOf);
    if (paths.length === 0) continue;
    progress = { ...progress, draft: opened(progress.draft, [...paths, path.join(webFolder, 'index.html')], refusals) };
    const site = new Site(app, filesOf(progress.draft));
    const page = readPage(site);
    const starts = page?.javaScriptStarts.filter(
      ({ place }) => paths.includes(place.file.path) && !refusals.has(place.file.path),
    );
    if (!page || !starts?.length) continue;
    const edits = rewriteStart(starts[0], page);
    const outcome = 'reason' in edits ? edits : proved(progress, site, edits);
    if (!('reason' in outcome)) {
      progress = outcome;
      continue;
    }
    for (const { place } of starts) refusals.set(place.file.path, outcome);
    const todos = new Map(
      starts.flatMap((one) => todoFor(one, outcome, page)).map((todo) => [`${todo.from} ${todo.file.path}`, todo]),
    );
    progress = { ...progress, ...edited(progress.draft, [...todos.values()])?.check() };
  }
  return { progress, refusals };
}
