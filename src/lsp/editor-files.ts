// The files as the editor has them. It names them by URI, perhaps through a link, while a check names them by path.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Buffers } from '../check/run-analysis.ts';
import { Documents } from '../project/documents.ts';
import { Files } from '../project/files.ts';
import { isWithin, pathOfUri } from '../project/paths.ts';
import { Pubspecs } from '../project/pubspecs.ts';
import { realPathOf } from '../project/stamps.ts';
import { canonicalFolder } from '../project/targets.ts';
import { mayBeSiteFile } from '../site/file-kinds.ts';
import { withoutByteOrderMark } from './byte-order-mark.ts';

/** Undefined for what is no file, such as an untitled buffer or an old revision in a diff. */
function givenPathOf(uri: string): string | undefined {
  return /^file:/i.test(uri) ? pathOfUri(uri, new URL('file:///')) : undefined;
}

export function isDart(file: string): boolean {
  return file.endsWith('.dart');
}

interface OpenFile {
  /** As a check of its own package names it. */
  path: string;
  /** A package config may lead to it through the same link that the editor took. */
  givenPath: string;
  document: TextDocument;
}

export class EditorFiles {
  private readonly open: Map<string, OpenFile> = new Map();
  /** The real path of each workspace folder, by the path that the editor gave. */
  private readonly realFolders: Map<string, string> = new Map();

  get folders(): string[] {
    return [...this.realFolders.values()];
  }

  get openPaths(): string[] {
    return [...this.open.values()].map((file) => file.path);
  }

  get openUris(): string[] {
    return [...this.open.keys()];
  }

  addFolder(uri: string): void {
    const given = givenPathOf(uri);
    if (given) this.realFolders.set(given, realPathOf(given));
  }

  removeFolder(uri: string): void {
    this.realFolders.delete(givenPathOf(uri) ?? '');
  }

  /** Later edits change the document in place. */
  add(document: TextDocument): void {
    const givenPath = givenPathOf(document.uri);
    if (!givenPath) return;
    const folder = canonicalFolder(path.dirname(givenPath), new Pubspecs(new Documents(new Files())));
    this.open.set(document.uri, { path: path.join(folder, path.basename(givenPath)), givenPath, document });
  }

  remove(uri: string): void {
    this.open.delete(uri);
  }

  documentAt(file: string): TextDocument | undefined {
    return [...this.open.values()].find((one) => one.path === file || one.givenPath === file)?.document;
  }

  /** The URI by which the editor knows a file, or would. */
  uriOf(file: string): string {
    const open = this.documentAt(file);
    if (open) return open.uri;
    const [given, real] = [...this.realFolders].find(([, folder]) => isWithin(folder, file)) ?? [];
    return pathToFileURL(given && real ? path.join(given, path.relative(real, file)) : file).href;
  }

  documentOf(uri: string): TextDocument | undefined {
    return this.open.get(uri)?.document;
  }

  pathOf(uri: string): string | undefined {
    return this.open.get(uri)?.path;
  }

  /** Every open file's text. */
  texts(): Map<string, string> {
    return new Map(
      [...this.open.values()].flatMap(({ path, givenPath, document }) =>
        [path, givenPath].map((name) => [name, document.getText()] as const),
      ),
    );
  }

  /** The Dart and site files whose text is not that on disk, so that merely opening a file costs no check. YAML counts once saved. */
  unsaved(): Buffers {
    const files = new Files();
    return new Map(
      [...this.texts()].filter(
        ([file, text]) => (isDart(file) || mayBeSiteFile(file)) && files.readText(file) !== withoutByteOrderMark(text),
      ),
    );
  }
}
