// The first step for one library: typed against the old libraries, it is written anew for the new ones.

import type { Edit } from '../../../../rules/fix.ts';
import type { Library, SourceFile } from '../../../program/library.ts';
import type { Expression } from '../../../syntax/ast.ts';
import type { ClassInfo } from '../../../types/class-info.ts';
import { MemberCode, membersOf, namesDeclaredBy } from '../../member-code.ts';
import type { Counterparts } from '../mapping/counterparts.ts';
import { edited } from '../text/edits.ts';
import { chooseWebImport, importsOf, type WebImport, withNewImports } from '../text/imports.ts';
import { primary } from '../text/snippet.ts';
import { commentLines, indentAt, todoComment } from '../text/todos.ts';
import { type Helper, WEB, Writer } from '../text/writer.ts';
import { aliasEdits, classEdits, legacySupertypeOf, signatureEdits } from './declarations.ts';
import { DeclaringClasses } from './declaring-classes.ts';
import { rewriteNode } from './expressions.ts';
import { type LibraryPlan, Rewriter } from './rewriter.ts';
import { keptListenerOf, offeredTo, planListeners } from './values/listeners.ts';
import { pass } from './values/pass.ts';
import { sharedCollection } from './values/shared-collections.ts';

/** A library after the first step, with what the later steps need to know of it. */
export interface Rewritten {
  path: string;
  /** By file. */
  texts: Map<string, string>;
  web: WebImport;
  quote: string;
  notes: Set<string>;
  /** What was added to it, in any step. */
  helpers: Helper[];
  /** The `dart:` libraries that it imports only for those. */
  addedImports: string[];
  declaringClasses: LibraryPlan['declaringClasses'];
}

export interface Setting {
  types: Counterparts;
  webVersion: string;
  textOf(file: SourceFile): string;
}

export function newPlan(setting: Setting, library: Library, quote: string): LibraryPlan {
  return {
    writer: new Writer(setting.types, library, setting.webVersion, quote),
    isMoving: setting.types.moving.has(library),
    usesLegacy: false,
    held: new Map(),
    stored: new Map(),
    jsNumbers: new Set(),
    looksUpListeners: false,
    declaringClasses: new DeclaringClasses(),
    textOf: setting.textOf,
  };
}

export function commentsAbove(
  plan: LibraryPlan,
  { node, scope }: Pick<ClassInfo, 'scope'> & { node: Pick<ClassInfo['node'], 'start' | 'metadata'> },
  comments: readonly string[],
): Edit[] {
  const at = scope.file.unit.tokens.starts[node.metadata[0]?.start ?? node.start];
  return comments.length > 0
    ? [{ from: at, to: at, text: commentLines(comments, indentAt(plan.textOf(scope.file), at)) }]
    : [];
}

export function codeEdits(rewriter: Rewriter): Edit[] {
  const { code, plan } = rewriter;
  const { starts, ends } = code.file.unit.tokens;
  const edits = code.roots.flatMap((root) => {
    // In an initializer list, a closure's `=>` would start the constructor's body.
    if (code.member.node.kind === 'constructor' && root.kind === 'assignment') {
      const value = rewriter.settled(root.value);
      if (root.value.kind !== 'function' && /^\([^()]*\) =>/.test(value.text))
        rewriter.forced.set(root.value, primary(`(${value.text})`));
    }
    const text = rewriter.child(root);
    return text === rewriter.textOf(root) ? [] : { from: starts[root.start], to: ends[root.end - 1], text };
  });
  return [...commentsAbove(plan, code.member, rewriter.pending), ...edits];
}

function memberEdits(rewriter: Rewriter): Edit[] {
  const { code, plan } = rewriter;
  const { member, roots, file } = code;
  const held = plan.held.get(member);
  if (held && roots[0])
    rewriter.forced.set(roots[0], pass(rewriter, roots[0] as Expression, held.type, offeredTo(rewriter, member)));
  const kept = keptListenerOf(rewriter);
  const end = file.unit.tokens.ends[member.node.end - 1];
  const field = kept ? [{ from: end, to: end, text: `\n\n${rewriter.indentOf(member.node)}${kept}` }] : [];
  return [...codeEdits(rewriter), ...signatureEdits(plan, member), ...field];
}

export function helpersText(helpers: readonly Helper[]): string {
  const extensions = [...new Set(helpers.map(({ on }) => on))].filter(Boolean).map((on) => {
    const members = helpers.filter((one) => one.on === on).map(({ source }) => source.replace(/^(?=.)/gm, '  '));
    return `extension on ${on} {\n${members.join('\n\n')}\n}`;
  });
  return [...extensions, ...helpers.flatMap(({ on, source }) => (on ? [] : source))]
    .map((text) => `\n${text}\n`)
    .join('');
}

export function withPrefix(text: string, { prefix }: WebImport): string {
  return text.replaceAll(WEB, prefix && `${prefix}.`);
}

/** Undefined for a library that only calls others which move, and need not change for it. */
export function rewriteLibrary(setting: Setting, library: Library): Rewritten | undefined {
  const { types, textOf } = setting;
  const { world } = types;
  const [main] = library.files;
  const [first] = main.summary.directives;
  const plan = newPlan(setting, library, /['"]/.exec(textOf(main).slice(first?.from))?.[0] ?? "'");
  const rewriters = membersOf(world, library).map(
    (member) => new Rewriter(new MemberCode(member), plan, rewriteNode, sharedCollection),
  );
  const edits = new Map(library.files.map((file): [SourceFile, Edit[]] => [file, []]));
  planListeners(rewriters);
  for (const declaration of world.names.allDeclarations(library)) {
    const entity = world.entityOf(declaration);
    if (entity.entity === 'alias') edits.get(declaration.file)?.push(...aliasEdits(plan, entity));
    if (entity.entity !== 'class') continue;
    const base = legacySupertypeOf(plan, entity);
    const advice =
      base &&
      todoComment(
        `No class can implement ${base.name} any more. Use an extension type, or @JSExport with createJSInteropWrapper.`,
      );
    edits
      .get(declaration.file)
      ?.push(...commentsAbove(plan, entity, advice ? [advice] : []), ...classEdits(plan, entity));
  }
  for (const rewriter of rewriters) edits.get(rewriter.code.file)?.push(...memberEdits(rewriter));
  if (!plan.isMoving && !plan.usesLegacy && [...edits.values()].flat().length === 0) return undefined;

  const { writer } = plan;
  const helpers = helpersText(writer.helpers);
  const declared = rewriters.flatMap(({ code: { member, nodes } }) => [
    ...(member.owner ? [member.name] : []),
    ...[...('parameters' in member.node ? member.node.parameters : []), ...nodes].flatMap(namesDeclaredBy),
  ]);
  const web = chooseWebImport(
    writer,
    [helpers, ...[...edits.values()].flat().map(({ text }) => text)],
    new Set(declared),
  );
  const texts = new Map<string, string>();
  for (const [file, own] of edits) {
    const rest = (from: number): string => edited(textOf(file), own, from);
    const text = file === main ? withNewImports(writer, textOf(file), web, rest) : rest(0);
    texts.set(file.path, withPrefix(file === main && helpers ? `${text.trimEnd()}\n${helpers}` : text, web));
  }
  return {
    path: library.path,
    texts,
    web,
    quote: writer.quote,
    notes: writer.notes,
    helpers: writer.helpers,
    addedImports: [...writer.imports.keys()]
      // This one has no declarations here, so its names cannot be seen in use.
      .filter((name) => name !== 'ui_web')
      .map((name) => `dart:${name}`)
      .filter((uri) => importsOf(library).every((one) => one.uri !== uri)),
    declaringClasses: plan.declaringClasses,
  };
}
