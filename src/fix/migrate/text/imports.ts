// The imports of a library that moves: first all that it may need, and in the end only those that it uses.
import { admits, type Library } from '../../../program/library.ts';
import type { Directive } from '../../../syntax/declaration-ast.ts';
import { lookupExtensionMember } from '../../../types/extensions.ts';
import { withoutQuestion } from '../../../types/type.ts';
import type { LibraryView } from '../../draft.ts';
import { declarationsOf, nameUses } from '../../imports.ts';
import { MemberCode, membersOf } from '../../member-code.ts';
import { isDomUri, isLegacy, isLegacyUri, isWeb, PACKAGE_WEB } from '../mapping/legacy.ts';
import { ImportList } from './import-list.ts';
import { withoutStaleIgnores } from './stale-ignores.ts';
import { WEB, type Writer } from './writer.ts';

const INTEROP = ['dart:js_interop', 'dart:js_interop_unsafe'];

type Scoped = Pick<LibraryView, 'world' | 'library'>;

export function importsOf({ files: [file] }: Library): Directive[] {
  return file.summary.directives.filter(({ kind }) => kind === 'import');
}

function importText(
  { quote }: Pick<Writer, 'quote'>,
  uri: string,
  prefix: string | undefined,
  verb: string,
  names: readonly string[],
): string {
  return `import ${quote}${uri}${quote}${prefix ? ` as ${prefix}` : ''}${names.length > 0 ? ` ${verb} ${names.toSorted().join(', ')}` : ''};`;
}

/** How the library is to see `package:web`. */
export interface WebImport {
  prefix: string;
  hidden: string[];
  /** The import that it replaces listed its names. */
  shows: boolean;
}

/** `declared` holds the names of variables and members, which would hide a name or a prefix. */
export function chooseWebImport(writer: Writer, texts: readonly string[], declared: ReadonlySet<string>): WebImport {
  const { library, types } = writer;
  const view: Scoped = { world: types.world, library };
  const imports = importsOf(library);
  const model = imports.find(({ uri }) => uri === PACKAGE_WEB) ?? imports.find(({ uri }) => isDomUri(uri));
  const shows = model?.combinators.some((one) => one.shows) ?? false;
  const homesOf = (name: string): Library[] =>
    declarationsOf(view, name, '')
      .map(({ file }) => file.library)
      .filter((home) => !isLegacy(home) && !isWeb(home) && home.sdkName !== '_internal');
  const used = new Set(nameUses(view).flatMap(({ name, prefix }) => (prefix ? [] : name)));
  const wanted = texts.flatMap((text) =>
    [...text.matchAll(new RegExp(`${WEB}([\\w$]+)`, 'g'))].map((match) => match[1]),
  );
  const clashes = wanted.some((name) => homesOf(name).length > 0 || declared.has(name));
  // A class of a package that is not resolved.
  const isUnread = (name: string): boolean =>
    /^[A-Z]/.test(name) && !wanted.includes(name) && declarationsOf(view, name, '').length === 0;
  if (model && !model.prefix && !clashes) {
    const hidden = [...used].filter(
      (name) =>
        types.web &&
        types.world.names.exported(types.web, name).length > 0 &&
        (homesOf(name).some((home) => home !== library) || isUnread(name)),
    );
    return { prefix: '', hidden, shows };
  }
  const isFree = (name: string): boolean => !used.has(name) && !declared.has(name);
  const kept = model?.prefix && (model.prefix !== 'html' || model.uri === PACKAGE_WEB) ? model.prefix : undefined;
  const prefix = kept ?? ['web', 'dom'].find(isFree) ?? model?.prefix ?? 'package_web';
  return { prefix, hidden: [], shows };
}

/** `rest` is the new text after the directives. */
export function withNewImports(writer: Writer, text: string, web: WebImport, rest: (from: number) => string): string {
  const { library, types } = writer;
  const imports = importsOf(library);
  const list = new ImportList(text, library.files[0].summary.directives);
  const sourceOf = ({ from, to }: Directive): string => text.slice(from, to);
  const plain = (uri: string): Directive | undefined => imports.find((one) => one.uri === uri && !one.prefix);
  for (const uri of INTEROP) {
    const old = plain(uri);
    if (old?.combinators.length) list.rewrite(old, sourceOf(old), importText(writer, uri, '', '', []));
    if (!old) list.add(uri, importText(writer, uri, '', '', []));
  }
  for (const [sdkName, names] of writer.imports) {
    const uri = `dart:${sdkName}`;
    const isSeen = [...names].every((name) =>
      imports.some((one) => one.uri === uri && !one.prefix && admits(one, name)),
    );
    // The short names of these two would hide inherited members.
    const shown = sdkName === 'math' || sdkName === 'ui_web' ? [...names] : [];
    if (!isSeen) list.add(uri, importText(writer, uri, '', 'show', shown));
  }
  const oldWeb = imports.find(({ uri, prefix = '' }) => uri === PACKAGE_WEB && prefix === web.prefix);
  const webText = importText(writer, PACKAGE_WEB, web.prefix, 'hide', web.hidden);
  if (oldWeb && (web.shows || web.hidden.some((name) => admits(oldWeb, name))))
    list.rewrite(oldWeb, sourceOf(oldWeb), webText);
  if (!oldWeb && types.web) list.add(PACKAGE_WEB, webText);
  for (const old of imports) if (isLegacyUri(old.uri)) list.remove(old, sourceOf(old));
  return list.before(rest(list.end)).replace(/^@\w+\.JS\(/m, '@JS(');
}

/** By import URI, the names that the library takes from it, those of extensions included. */
function namesInUse(view: Scoped): Map<string, Set<string>> {
  const { world, library } = view;
  const used = new Map<string, Set<string>>();
  const note = (home: Library, name: string): void => {
    const uri = isWeb(home) ? PACKAGE_WEB : home.uri;
    used.set(uri, (used.get(uri) ?? new Set<string>()).add(name));
  };
  for (const { name, prefix } of nameUses(view))
    for (const { file } of declarationsOf(view, name, prefix)) note(file.library, name);
  for (const member of membersOf(world, library)) {
    const { facts, nodes } = new MemberCode(member);
    for (const { owner } of facts.members.values())
      if (owner?.node.kind === 'extension') note(owner.library, owner.name);
    // Inference notes no member for `[]=`.
    for (const node of nodes) {
      const receiver = node.kind === 'index' ? facts.types.get(node.target) : undefined;
      const found =
        receiver && lookupExtensionMember(world, withoutQuestion(receiver), { name: '[]=', isSetter: false, library });
      if (found?.member.owner) note(found.member.library, found.member.owner.name);
    }
  }
  if (library.files[0].unit.header.libraryMetadata.some(({ names }) => names[0] === 'JS'))
    used.set(INTEROP[0], new Set(['JS']));
  return used;
}

/** `keeps` are the imports that stay in any case, since unfinished code is going to need them. `added` are ours. */
export function withoutUnusedImports(
  view: Scoped,
  text: string,
  quote: string,
  web: WebImport,
  keeps: readonly string[],
  added: readonly string[],
): string {
  const list = new ImportList(text, view.library.files[0].summary.directives);
  const used = namesInUse(view);
  for (const directive of importsOf(view.library)) {
    const { uri, prefix, from, to } = directive;
    const names = used.get(uri);
    if (uri === 'dart:ui' && prefix && !nameUses(view).some((use) => use.prefix === prefix))
      list.remove(directive, text.slice(from, to));
    if (keeps.includes(uri) || ![...INTEROP, PACKAGE_WEB, 'dart:typed_data', ...added].includes(uri)) continue;
    if (!names) list.remove(directive, text.slice(from, to));
    else if (uri === PACKAGE_WEB && web.shows)
      list.rewrite(directive, text.slice(from, to), importText({ quote }, uri, prefix, 'show', [...names]));
  }
  const result = list.before(text.slice(list.end));
  return importsOf(view.library).some(({ uri }) => isLegacyUri(uri)) ? result : withoutStaleIgnores(result);
}
